package prn.fpga.internal.cosim;

import java.util.List;
import prn.network.Operator;
import prn.network.internal.ReductionNetwork;

/** The two ways to drive the model and some RTL in lockstep: with random inputs, or as the network of a simulation. */
public final class Cosimulation {
    private Cosimulation() {}

    /** Drives both with random inputs until the comparison is over. */
    public static void driveAtRandom(Rtl rtl, Comparison comparison, long seed) {
        Lockstep lockstep = new Lockstep(rtl, comparison);
        if (rtl.overlaps()) {
            comparison.measure(new Coverage(rtl.size()));
            new RandomEdges(rtl.size(), comparison, lockstep::edge, seed).run();
        } else {
            new RandomVectors(lockstep, seed).run();
        }
    }

    /** Returns a network for an engine to use, which gives every write and every clock edge to both. */
    public static ReductionNetwork asNetwork(Rtl rtl, Comparison comparison, List<Operator> operators) {
        return new Sequencer(new Lockstep(rtl, comparison), operators);
    }
}
