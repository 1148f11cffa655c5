package prn.cluster.internal;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.concurrent.CompletableFuture;
import prn.cluster.internal.mesh.Frame;
import prn.cluster.internal.mesh.Mesh;
import prn.host.internal.Input;
import prn.live.internal.steering.LiveNode;
import prn.live.internal.steering.LocalLiveNode;

/** Has this process's hosts do what node 0's {@link RemoteLiveNode} asks, and tells that how they stand. */
final class LiveNodeServer {
    private static final int PIECE_BYTES = 1 << 16;

    /** A busy node's frontier moves with every step. */
    private static final long FRONTIER_EVERY_NS = 100_000;

    private final Mesh mesh;
    private final LocalLiveNode liveNode;
    private LiveNode.ClockHold reportedHold = LiveNode.ClockHold.none(0);
    private long toldFrontier;
    private long toldAtNs = System.nanoTime();

    /** Takes a liveNode whose machine is made before node 0 sends anything. */
    LiveNodeServer(Mesh mesh, LocalLiveNode liveNode) {
        this.mesh = mesh;
        this.liveNode = liveNode;
        mesh.on(
                Frame.ORDER,
                (from, body) ->
                        liveNode.obey(new LiveNode.Limits(body.getLong(), body.getLong() == 1, body.getLong())));
        mesh.on(
                Frame.INJECT,
                (from, body) -> answer(body.getLong(), liveNode.inject((int) body.getLong(), input(body))));
        mesh.on(
                Frame.QUERY,
                (from, body) -> answer(body.getLong(), liveNode.query((int) body.getLong(), body.getLong())));
        mesh.on(Frame.SURVEY, (from, body) -> answer(body.getLong(), liveNode.survey(body.getLong())));
    }

    /** Begins to tell node 0, which must be ready to hear. */
    void begin() {
        mesh.add(this::tellStanding);
    }

    private static Input input(ByteBuffer body) {
        return new Input(
                body.getLong(), (int) body.getLong(), (int) body.getLong(), body.getLong(), body.getLong(), (int)
                        body.getLong());
    }

    private void answer(long number, CompletableFuture<String> answer) {
        CompletableFuture<?> unused = answer.thenAccept(text -> mesh.locked(() -> {
            byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
            for (int done = 0; done < bytes.length; done += PIECE_BYTES) {
                int length = Math.min(PIECE_BYTES, bytes.length - done);
                mesh.frame(0, Frame.ANSWER, Long.BYTES + length).putLong(number).put(bytes, done, length);
            }
            mesh.frame(0, Frame.ANSWER, Long.BYTES).putLong(number);
        }));
    }

    private boolean tellStanding(long nowNs) {
        LiveNode.ClockHold clockHold = liveNode.clockHold();
        long frontier = liveNode.frontier();
        boolean isNews = (clockHold.holdNumber() != 0 && !clockHold.equals(reportedHold))
                || (frontier > toldFrontier && nowNs - toldAtNs >= FRONTIER_EVERY_NS);
        if (isNews) {
            reportedHold = clockHold;
            toldFrontier = frontier;
            toldAtNs = nowNs;
            long[] words = {
                frontier,
                clockHold.holdNumber(),
                clockHold.host(),
                clockHold.clock(),
                clockHold.isOfAll() ? 1 : 0,
                clockHold.isWork() ? 1 : 0
            };
            Words.put(mesh.frame(0, Frame.STANDING, words.length * Long.BYTES), words);
        }
        return isNews;
    }
}
