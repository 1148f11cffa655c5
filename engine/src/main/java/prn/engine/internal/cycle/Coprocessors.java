package prn.engine.internal.cycle;

import prn.host.internal.HostCounters;

/**
 * Steps the coprocessors. A coprocessor runs the GVT algorithm beside a host, and is an auxiliary processor or a
 * {@linkplain Managers manager thread}.
 */
interface Coprocessors {
    /** Steps one pair's coprocessor, and puts its next step into the calendar. */
    void step(int pair);

    /** Called before each step of a host. */
    default void beforeHostStep(int pair) {}

    /** Called after a host's step that did something, which may have left work for its coprocessor. */
    void hostWorked(int pair);

    /** Returns how many cache lines a host has moved to its coprocessor so far, not counting FIFO entries. */
    default long linesMoved(HostCounters counters) {
        return 0;
    }
}
