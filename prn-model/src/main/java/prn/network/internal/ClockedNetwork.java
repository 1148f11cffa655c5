package prn.network.internal;

import prn.network.StateVector;

/** A network that its driver clocks. Input cycles begin at the minor cycles that the element count divides. */
public interface ClockedNetwork extends ReductionNetwork {
    /** What {@link #quietUntil} returns when the output will stay as it is until a port writes. */
    long FOR_EVER = Long.MAX_VALUE;

    /** Returns the number of minor cycles run so far. */
    long cycle();

    /** Runs this many minor cycles. */
    void advance(long cycles);

    /**
     * Returns a cycle count, above {@link #cycle}, before which no vector is taken in and the output does not change. A
     * driver need not look at the network again until then, unless a port writes.
     */
    long quietUntil();

    /**
     * Reads the output for the driver, as {@link prn.network.Port#read} does for a processor. It uses a reader of its
     * own, so every port still sees the output as new.
     */
    boolean readOutput(StateVector into);

    /** Runs through the next input cycle, and on until its result is in the OUT registers. */
    @Override
    default boolean step() {
        if (quietUntil() == FOR_EVER) {
            return false;
        }
        advance(Math.floorMod(-cycle(), shape().elements()) + (long) shape().reductionCycles());
        return true;
    }
}
