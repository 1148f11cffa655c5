package prn.reduction.internal;

import java.util.function.IntConsumer;
import prn.network.StateVector;

/**
 * Lets an engine leave auxiliary processors asleep through an output that would only give them a new GVT. With a
 * thousand ports, waking all of them for each acknowledgment is nearly all the cost of an emulation.
 */
public interface OutputFilter {
    /** Returns the GVT that an output stands for. */
    long gvtOf(StateVector output);

    /** Passes to {@code concerned} the number of every port whose state vector may change because the output did. */
    void forEachConcerned(StateVector before, StateVector after, int ports, IntConsumer concerned);
}
