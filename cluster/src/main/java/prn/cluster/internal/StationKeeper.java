package prn.cluster.internal;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.locks.LockSupport;
import prn.cluster.internal.mesh.Frame;
import prn.cluster.internal.mesh.Mesh;
import prn.emulator.internal.live.LocalStation;
import prn.emulator.internal.live.Station;
import prn.host.internal.Input;

/** Has this process's hosts do what node 0's {@link RemoteStation} asks, and tells that how they stand. */
final class StationKeeper {
    private static final int PIECE_BYTES = 1 << 16;

    /** A busy node's frontier moves with every step. */
    private static final long FRONTIER_EVERY_NS = 100_000;

    private final Mesh mesh;
    private final LocalStation station;
    private Station.Grip toldGrip = Station.Grip.none(0);
    private long toldFrontier;
    private long toldAtNs = System.nanoTime();

    /** Takes a station whose machine is made before node 0 sends anything. */
    StationKeeper(Mesh mesh, LocalStation station) {
        this.mesh = mesh;
        this.station = station;
        mesh.on(
                Frame.ORDER,
                (from, body) -> station.obey(new Station.Order(body.getLong(), body.getLong() == 1, body.getLong())));
        mesh.on(
                Frame.INJECT,
                (from, body) -> answer(body.getLong(), station.inject((int) body.getLong(), input(body))));
        mesh.on(
                Frame.QUERY,
                (from, body) -> answer(body.getLong(), station.query((int) body.getLong(), body.getLong())));
        mesh.on(Frame.SURVEY, (from, body) -> answer(body.getLong(), station.survey(body.getLong())));
    }

    /** Begins to tell node 0, which must be ready to hear. */
    void begin() {
        mesh.add(this::tellStanding);
    }

    /** Has the calling thread sleep for a moment, if GVT is held. */
    void napIfHeld() {
        if (station.isAtLimit()) {
            LockSupport.parkNanos(LocalStation.NAP_NS);
        }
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
        Station.Grip grip = station.grip();
        long frontier = station.frontier();
        boolean isNews = (grip.catching() != 0 && !grip.equals(toldGrip))
                || (frontier > toldFrontier && nowNs - toldAtNs >= FRONTIER_EVERY_NS);
        if (isNews) {
            toldGrip = grip;
            toldFrontier = frontier;
            toldAtNs = nowNs;
            long[] words = {
                frontier, grip.catching(), grip.host(), grip.clock(), grip.isOfAll() ? 1 : 0, grip.isWork() ? 1 : 0
            };
            Words.put(mesh.frame(0, Frame.STANDING, words.length * Long.BYTES), words);
        }
        return isNews;
    }
}
