package prn.network.internal;

import prn.network.Shape;
import prn.network.StateVector;

/** Measures a reduction cycle on the model, rather than trusting the formula. */
public final class ReductionTimer {
    private ReductionTimer() {}

    /** Presents a vector to a fresh network, and counts the minor cycles until the output shows it. */
    public static long minorCycles(ClockedNetwork network) {
        Shape shape = network.shape();
        StateVector vector = new StateVector(shape.elements());
        vector.set(shape.elements() - 1, 0, 1);
        network.port(0).write(vector);
        while (!network.port(shape.ports() - 1).read(vector)) {
            network.advance(1);
        }
        return network.cycle();
    }
}
