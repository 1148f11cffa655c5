package prn.live.internal.steering;

import java.util.function.Consumer;
import prn.sim.Model;
import prn.text.internal.Formats;
import prn.text.internal.Values;

/**
 * Maps the wall clock to the virtual time that GVT should have reached. A run that falls behind tries to catch up; a
 * run that was held does not.
 */
final class Pace {
    private static final long TOLERATED_NS = 250_000_000;

    private final double unitsPerSecond;
    private final double ticksPerNs;
    private final Consumer<String> warnings;
    private long fromTick;
    private long fromNs;
    private long warnAtNs = TOLERATED_NS;
    private volatile long behindNs;
    private volatile long mostBehindNs;

    Pace(double unitsPerSecond, long ticksPerUnit, Consumer<String> warnings) {
        this.unitsPerSecond = unitsPerSecond;
        this.warnings = warnings;
        ticksPerNs = unitsPerSecond * (double) ticksPerUnit / 1e9;
    }

    void restart(long tick, long nowNs) {
        fromTick = tick;
        fromNs = nowNs;
    }

    long timeAt(long nowNs) {
        return fromTick + Math.min((long) ((double) (nowNs - fromNs) * ticksPerNs), Model.NEVER - fromTick);
    }

    /**
     * Records how far GVT is behind the wall clock. Warns when that is too far, and again whenever it has grown
     * tenfold.
     */
    void compare(long gvt, long nowNs) {
        long behind =
                (long) Math.max(0, (double) (nowNs - fromNs) - Math.max(0, (double) (gvt - fromTick) + 1) / ticksPerNs);
        behindNs = behind;
        mostBehindNs = Math.max(mostBehindNs, behind);
        if (behind > warnAtNs) {
            warnAtNs = 10 * behind;
            warnings.accept("the run cannot keep up with --pace " + Values.text(unitsPerSecond) + ": GVT is "
                    + Formats.time((double) behind) + " behind the wall clock");
        }
    }

    long behindNs() {
        return behindNs;
    }

    long mostBehindNs() {
        return mostBehindNs;
    }
}
