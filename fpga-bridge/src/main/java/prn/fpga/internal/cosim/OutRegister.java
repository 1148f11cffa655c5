package prn.fpga.internal.cosim;

import java.util.ArrayDeque;
import java.util.Collections;
import prn.fpga.internal.tools.Pins;
import prn.network.StateVector;

/**
 * Models the path of an output from the root to the reader, from one reset to the next. Vectors pass through unchanged.
 */
final class OutRegister {
    /** The extra pipeline stages: the newest output as it was at each of the last ticks. */
    private final ArrayDeque<StateVector> pipeline;

    /** The stages after the pipeline, which are one clock edge apart. */
    private StateVector reduced;

    private StateVector stored;
    private StateVector complete;
    private StateVector taken;

    /** Creates a register behind a pipeline that is {@code extraCycles} minor cycles deeper than ours. */
    OutRegister(int elements, int extraCycles) {
        reduced = new StateVector(elements);
        stored = reduced;
        complete = reduced;
        taken = reduced;
        pipeline = new ArrayDeque<>(Collections.nCopies(extraCycles, reduced));
    }

    /** Runs an edge without a reset. {@code newest} is the last output to have left our tree after that edge. */
    void edge(Pins pins, StateVector newest) {
        complete = stored;
        stored = reduced;
        if (pins.outTake) {
            taken = complete;
        }
        if (pins.tick) {
            pipeline.add(newest);
            reduced = pipeline.remove();
        }
    }

    StateVector taken() {
        return taken;
    }
}
