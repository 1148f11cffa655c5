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

/** Another process's hosts, as node 0 deals with them in a live run. Each call is a frame for that one's {@link LiveNodeServer}. */
final class RemoteLiveNode implements LiveNode {
    private final Mesh mesh;
    private final int node;

    /** Under the mesh's lock, as is the next. */
    private final Map<Long, Awaited> awaited = new HashMap<>();

    private long questions;
    private volatile ClockHold clockHold = ClockHold.none(0);
    private volatile long frontier;

    private record Awaited(ByteArrayOutputStream pieces, CompletableFuture<String> answer) {}

    private RemoteLiveNode(Mesh mesh, int node) {
        this.mesh = mesh;
        this.node = node;
    }

    /** Makes one for each of the other nodes, in their order. */
    static List<RemoteLiveNode> all(Mesh mesh) {
        List<RemoteLiveNode> all = Arrays.stream(mesh.others())
                .mapToObj(node -> new RemoteLiveNode(mesh, node))
                .toList();
        mesh.on(Frame.STANDING, (from, body) -> all.get(from - 1).hearStanding(body));
        mesh.on(Frame.ANSWER, (from, body) -> all.get(from - 1).hearAnswer(body));
        return all;
    }

    @Override
    public void obey(Limits order) {
        send(Frame.ORDER, order.limit(), order.waitsForEvents() ? 1 : 0, order.holdNumber());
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
    public CompletableFuture<String> survey(long gvt) {
        return ask(Frame.SURVEY, gvt);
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

    private void hearStanding(ByteBuffer body) {
        frontier = body.getLong();
        clockHold = new ClockHold(
                body.getLong(), (int) body.getLong(), body.getLong(), body.getLong() == 1, body.getLong() == 1);
    }

    /** An empty piece is the last. */
    private void hearAnswer(ByteBuffer body) {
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
