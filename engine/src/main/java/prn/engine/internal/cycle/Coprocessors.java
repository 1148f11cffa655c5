package prn.engine.internal.cycle;

import prn.host.internal.HostCounters;

/** Steps what works beside each host on the GVT algorithm: an auxiliary processor, or a {@linkplain Managers manager thread}. */
interface Coprocessors {
    /** Steps one pair's, and puts its next step into the calendar. */
    void step(int pair);

    /** Comes before each step of a host. */
    default void beforeHostStep(int pair) {}

    /** Learns that a host's step did something, which may have left work for its coprocessor. */
    void hostWorked(int pair);

    /** Returns how many cache lines a host has moved to its coprocessor so far, beside the entries of a FIFO. */
    default long linesMoved(HostCounters counters) {
        return 0;
    }
}
