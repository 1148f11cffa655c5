package prn.fpga.internal.cosim;

import java.util.SplittableRandom;

/**
 * How a stretch of random edges behaves. Each number is a probability per edge. A probability that stays at 0 or 1 for
 * a while starves or floods one side of a register, which a steady mixture never does.
 *
 * @param commit the chance that ports with a whole vector commit
 * @param together the chance that a write or commit is on several ports
 * @param everywhere the chance that those several ports are all the ports
 * @param disorder the chance that a write is to any element, not to the first one missing
 * @param select the chance that the reader turns to an element
 */
record Pace(
        double tick,
        double write,
        double commit,
        double take,
        double together,
        double everywhere,
        double disorder,
        double select) {
    static final Pace BUSY = new Pace(0.5, 0.8, 0.5, 0.4, 0.5, 0.3, 0.3, 0.8);
    static final Pace IDLE = new Pace(0, 0, 0, 0, 0, 0, 0, 0.8);

    /** As many vectors as the ports can be given. */
    static final Pace FLOOD = new Pace(0.05, 1, 1, 0.5, 1, 1, 0, 0.8);

    /** Brings out what the registers hold, and replaces none of it. */
    static final Pace DRAINING = new Pace(0.5, 0, 0, 0.2, 0, 0, 0, 0.8);

    /**
     * A tick on every edge and new vectors, of which the reader takes none. {@link #READING} is the same with a take on
     * every edge.
     */
    static final Pace UNREAD = new Pace(1, 1, 1, 0, 0.5, 0.5, 0, 0.8);

    static final Pace READING = new Pace(1, 1, 1, 1, 0.5, 0.5, 0, 0.8);

    /** The reader watches one element. */
    static final Pace PARKED = new Pace(0.5, 0.8, 0.5, 0.4, 0.5, 0.3, 0.3, 0);

    static Pace any(SplittableRandom random) {
        return new Pace(
                oneOf(random, 0, 0.02, 0.05, 0.1, 0.1, 0.2, 0.2, 0.5, 0.9, 1),
                oneOf(random, 0, 0.05, 0.5, 0.9, 1, 1, 1),
                oneOf(random, 0, 0.05, 0.3, 0.7, 1, 1),
                oneOf(random, 0, 0.01, 0.1, 0.3, 0.5, 1),
                oneOf(random, 0, 0, 0.1, 0.5, 1),
                oneOf(random, 0, 0.3, 0.3, 0.9),
                oneOf(random, 0, 0.3, 1),
                oneOf(random, 0, 0.8, 0.8, 0.8));
    }

    private static double oneOf(SplittableRandom random, double... chances) {
        return chances[random.nextInt(chances.length)];
    }
}
