package prn.cluster.internal;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.stream.LongStream;
import prn.cluster.internal.mesh.Frame;
import prn.cluster.internal.mesh.Mesh;
import prn.host.internal.Input;
import prn.live.internal.steering.LiveNode;

/**
 * Node 0's proxy for the hosts of another process in a live run. Calls become frames for that process's
 * {@link LiveNodeServer}.
 */
final class RemoteLiveNode implements LiveNode {
    private final Mesh mesh;
    private final int node;

    /** The unanswered questions, by number. The mesh's lock guards this map and {@link #questions}. */
    private final Map<Long, Awaited> awaited = new HashMap<>();

    private long questions;
    private volatile ClockHold clockHold = ClockHold.none(0);
    private volatile long frontier;

    private record Awaited(ByteArrayOutputStream pieces, CompletableFuture<String> answer) {}

    private RemoteLiveNode(Mesh mesh, int node) {
        this.mesh = mesh;
        this.node = node;
    }

    /** Creates a proxy for each of the other nodes, in node order. */
    static List<RemoteLiveNode> all(Mesh mesh) {
        List<RemoteLiveNode> all = Arrays.stream(mesh.others())
                .mapToObj(node -> new RemoteLiveNode(mesh, node))
                .toList();
        mesh.on(Frame.HOLD_AND_FRONTIER, (from, body) -> all.get(from - 1).receiveHoldAndFrontier(body));
        mesh.on(Frame.ANSWER, (from, body) -> all.get(from - 1).receiveAnswer(body));
        return all;
    }

    @Override
    public void setLimits(Limits limits) {
        send(Frame.LIMITS, limits.limit(), limits.waitsForEvents() ? 1 : 0, limits.holdNumber());
    }

    @Override
    public ClockHold clockHold() {
        return clockHold;
    }

    @Override
    public long frontier() {
        return frontier;
    }

    @Override
    public CompletableFuture<String> inject(int host, Input input) {
        return ask(
                Frame.INJECT, host, input.time(), input.lp(), input.kind(), input.value(), input.extra(), input.rank());
    }

    @Override
    public CompletableFuture<String> query(int lp, long gvt) {
        return ask(Frame.QUERY, lp, gvt);
    }

    @Override
    public CompletableFuture<String> snapshot(long gvt) {
        return ask(Frame.SNAPSHOT, gvt);
    }

    private CompletableFuture<String> ask(Frame kind, long... words) {
        CompletableFuture<String> answer = new CompletableFuture<>();
        mesh.locked(() -> {
            awaited.put(++questions, new Awaited(new ByteArrayOutputStream(), answer));
            send(
                    kind,
                    LongStream.concat(LongStream.of(questions), LongStream.of(words))
                            .toArray());
        });
        return answer;
    }

    private void send(Frame kind, long... words) {
        mesh.locked(() -> Words.put(mesh.frame(node, kind, words.length * Long.BYTES), words));
    }

    private void receiveHoldAndFrontier(ByteBuffer body) {
        frontier = body.getLong();
        clockHold = new ClockHold(
                body.getLong(), (int) body.getLong(), body.getLong(), body.getLong() == 1, body.getLong() == 1);
    }

    /** Receives a piece of an answer. An empty piece ends the answer. */
    private void receiveAnswer(ByteBuffer body) {
        long number = body.getLong();
        Mesh.require(awaited.containsKey(number));
        if (body.hasRemaining()) {
            Objects.requireNonNull(awaited.get(number)).pieces().writeBytes(Mesh.rest(body));
        } else {
            Awaited whole = Objects.requireNonNull(awaited.remove(number));
            whole.answer().complete(whole.pieces().toString(StandardCharsets.UTF_8));
        }
    }
}
