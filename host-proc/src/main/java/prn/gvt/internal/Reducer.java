package prn.gvt.internal;

/**
 * A reduction over all hosts that never blocks. Each host contributes to one, and learns its result, before the next.
 */
public interface Reducer {
    void contribute(long toSum, long toMinimum);

    /** Returns true once, when the result of the reduction that this host has contributed to is in. */
    boolean poll();

    long sum();

    long minimum();

    /** Passes on a control message, for a reducer that uses the host network. */
    default void control(int kind, long a, long b, long c) {}
}
