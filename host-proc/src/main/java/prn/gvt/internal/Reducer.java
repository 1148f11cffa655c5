package prn.gvt.internal;

/**
 * A sum, a minimum and a maximum over all hosts, computed without blocking. Each host contributes to one reduction, and
 * learns its result, before it contributes to the next.
 */
public interface Reducer {
    default void contribute(long toSum, long toMinimum) {
        contribute(toSum, toMinimum, 0);
    }

    /** Adds this host's values to the next reduction. The value for the maximum must not be negative. */
    void contribute(long toSum, long toMinimum, long toMaximum);

    /** Returns true once, when the result of the reduction that this host has contributed to is in. */
    boolean poll();

    long sum();

    long minimum();

    long maximum();

    /** Passes on a control message, for a reducer that uses the host network. */
    default void control(int kind, long a, long b, long c) {}
}
