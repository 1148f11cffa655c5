package prn.models.internal.common;

import java.util.Locale;
import prn.sim.RunContext;

/** The time scale and the limits that the built-in models share. */
public final class Limits {
    /** Fine enough that two random times hardly ever tie. */
    public static final long TICKS_PER_UNIT = 1_000_000;

    /** The shortest and the longest time that a parameter may give, in units. */
    public static final double TICK = 1.0 / TICKS_PER_UNIT;

    public static final double LONGEST = 1e9;

    private static final int BYTES_PER_EVENT = 120;

    private Limits() {}

    public static long ticks(double units) {
        return Math.round(units * TICKS_PER_UNIT);
    }

    /** Converts a time for which 0 has a meaning of its own, so that no other may round to it. */
    public static long ticksOrZero(String flag, double units) {
        require(units == 0 || units >= TICK, flag + " must be 0, or from 0.000001 to 1e9");
        return ticks(units);
    }

    /** Returns a number of LPs that is the product of two parameters. */
    public static int lps(String what, long lps) {
        require(lps <= RunContext.MAX_LPS, what + " must be from 1 to " + RunContext.MAX_LPS + ", not " + lps);
        return (int) lps;
    }

    /** Makes the grid of the flags {@code FLAG-x} and {@code FLAG-y}, with room for so many events at each place. */
    public static Torus grid(String flag, int width, int height, int eventsEach) {
        requireRoom((double) lps(flag + "-x times " + flag + "-y", (long) width * height) * eventsEach);
        return new Torus(width, height);
    }

    /** Refuses at once a start that cannot fit, rather than after filling the heap. */
    public static void requireRoom(double events) {
        double bytes = BYTES_PER_EVENT * events;
        if (bytes > Runtime.getRuntime().maxMemory()) {
            throw new OutOfMemoryError(String.format(Locale.ROOT, "the model needs about %,.0f MB", bytes / (1 << 20)));
        }
    }

    public static void require(boolean holds, String problem) {
        if (!holds) {
            throw new IllegalArgumentException(problem);
        }
    }
}
