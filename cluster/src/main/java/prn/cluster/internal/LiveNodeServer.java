package prn.cluster.internal;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.concurrent.CompletableFuture;
import prn.cluster.internal.mesh.Frame;
import prn.cluster.internal.mesh.Mesh;
import prn.host.internal.Input;
import prn.live.internal.steering.LiveNode;
import prn.live.internal.steering.LocalLiveNode;

/**
 * Passes the requests of node 0's {@link RemoteLiveNode} to this process's hosts, and reports their frontier and least
 * clock to node 0.
 */
final class LiveNodeServer {
    private static final int PIECE_BYTES = 1 << 16;

    /** The least interval between reports of the frontier, which on a busy node moves with every step. */
    private static final long FRONTIER_EVERY_NS = 100_000;

    private final Mesh mesh;
    private final LocalLiveNode liveNode;
    private LiveNode.ClockHold reportedHold = LiveNode.ClockHold.none(0);
    private long toldFrontier;
    private long toldAtNs = System.nanoTime();

    /** Registers the frame handlers. The machine of {@code liveNode} must be built before node 0 sends any request. */
    LiveNodeServer(Mesh mesh, LocalLiveNode liveNode) {
        this.mesh = mesh;
        this.liveNode = liveNode;
        mesh.on(
                Frame.LIMITS,
                (from, body) ->
                        liveNode.setLimits(new LiveNode.Limits(body.getLong(), body.getLong() == 1, body.getLong())));
        mesh.on(
                Frame.INJECT,
                (from, body) -> answer(body.getLong(), liveNode.inject((int) body.getLong(), input(body))));
        mesh.on(
                Frame.QUERY,
                (from, body) -> answer(body.getLong(), liveNode.query((int) body.getLong(), body.getLong())));
        mesh.on(Frame.SNAPSHOT, (from, body) -> answer(body.getLong(), liveNode.snapshot(body.getLong())));
    }

    /** Starts reporting to node 0, which must be ready to receive the reports. */
    void begin() {
        mesh.add(this::reportHoldAndFrontier);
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

    private boolean reportHoldAndFrontier(long nowNs) {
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
            Words.put(mesh.frame(0, Frame.HOLD_AND_FRONTIER, words.length * Long.BYTES), words);
        }
        return isNews;
    }
}
