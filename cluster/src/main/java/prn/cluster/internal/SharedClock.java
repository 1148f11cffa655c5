package prn.cluster.internal;

import java.util.function.LongSupplier;
import prn.cluster.internal.mesh.Frame;
import prn.cluster.internal.mesh.Mesh;

/**
 * Node 0's clock, as every node reads it. A node asks node 0 for the time, and assumes that the answer dates from
 * halfway through the round trip, so it is off by at most half a round trip (Bauer et al., <i>Seven-O'Clock</i>, §2.2).
 * The node keeps asking, and uses whichever answer is the most exact once drift is allowed for.
 */
final class SharedClock implements LongSupplier {
    private static final int FIRST_SAMPLES = 8;
    private static final long SAMPLE_EVERY_NS = 100_000_000;

    /** Two clocks are taken to drift apart by at most one part in this many. */
    private static final long DRIFT = 10_000;

    private final Mesh mesh;
    private volatile long offsetNs;
    private volatile long skippedNs;
    private volatile long errorNs;
    private volatile int samples;
    private long sampledNs;
    private long askAtNs = System.nanoTime();
    private boolean asking;

    SharedClock(Mesh mesh) {
        this(mesh, System.nanoTime());
    }

    /** Takes the value of {@link System#nanoTime} at which it reads 0, until it has measured. */
    SharedClock(Mesh mesh, long zeroNs) {
        this.mesh = mesh;
        offsetNs = -zeroNs;
        mesh.on(
                Frame.PING,
                (from, body) -> mesh.frame(from, Frame.PONG, 2 * Long.BYTES)
                        .putLong(body.getLong())
                        .putLong(System.nanoTime() + offsetNs));
        mesh.on(Frame.PONG, (from, body) -> sample(body.getLong(), body.getLong(), System.nanoTime()));
    }

    /**
     * Starts sampling node 0's clock, waits for the first samples, and returns the bound on the error in nanoseconds.
     */
    long measure() {
        if (mesh.node() != 0) {
            mesh.add(this::ask);
            mesh.await(() -> samples >= FIRST_SAMPLES);
        }
        return errorNs;
    }

    private boolean ask(long nowNs) {
        if (!asking && nowNs - askAtNs >= 0) {
            asking = true;
            mesh.frame(0, Frame.PING, Long.BYTES).putLong(nowNs);
        }
        return false;
    }

    @SuppressWarnings("NonAtomicVolatileUpdate") // Under the mesh's lock.
    private void sample(long askedNs, long answer, long nowNs) {
        long halfNs = (nowNs - askedNs) / 2;
        if (samples == 0 || halfNs < errorNs + (nowNs - sampledNs) / DRIFT) {
            offsetNs = answer - askedNs - halfNs;
            errorNs = halfNs;
            sampledNs = nowNs;
        }
        samples = Math.min(FIRST_SAMPLES, samples + 1);
        askAtNs = nowNs + (samples < FIRST_SAMPLES ? 0 : SAMPLE_EVERY_NS);
        asking = false;
    }

    /**
     * Takes a pause of all hosts out of the clock, since it would make every message seem late. Every node must do the
     * same.
     */
    @SuppressWarnings("NonAtomicVolatileUpdate") // Only one thread calls this.
    void skip(long ns) {
        skippedNs += ns;
    }

    @Override
    public long getAsLong() {
        return System.nanoTime() + offsetNs - skippedNs;
    }
}
