package prn.verif.internal.rtl;

import static prn.engine.internal.describe.Flags.ACK_LANES;
import static prn.engine.internal.describe.Flags.END_TICKS;
import static prn.engine.internal.describe.Flags.ENGINE;
import static prn.engine.internal.describe.Flags.PAIRS;
import static prn.engine.internal.describe.Flags.SEED;

import java.util.Optional;
import prn.engine.internal.describe.EngineKind;
import prn.engine.internal.describe.RunDescription;
import prn.engine.internal.describe.Timing;
import prn.engine.internal.machine.Plan;
import prn.engine.internal.run.Run;
import prn.engine.internal.watch.RunControl;
import prn.fpga.internal.cosim.Comparison;
import prn.fpga.internal.cosim.Cosimulation;
import prn.fpga.internal.cosim.Rtl;
import prn.fpga.internal.wire.CoreSize;
import prn.models.internal.Phold;
import prn.reduction.internal.Afa2p;
import prn.sim.Model;

/** What writes to the ports during a comparison. The same seed gives the same writes in the same cycles. */
public enum Stimulus {
    /** Random vectors under every operator, with every overlap of operations that the hardware can be given. */
    RANDOM,
    /** PHOLD under Time Warp on the cycle engine, a pair on every port, with as many ack lanes as fit. */
    AFA2P;

    private static final int LPS_PER_PAIR = 16;

    /** Twenty ticks between an LP's events. With time so coarse, acknowledgments tie and the choice of tag matters. */
    private static final double MEAN = 20e-6;

    /** The timing of hosts that are fast for their network, so that few cycles pass with nothing new in the tree. */
    private static final Timing BUSY = new Timing(5000, 200, 500, 3000, 100, 300, Timing.DEFAULT.minorCycleNs());

    /** Returns why this stimulus cannot drive hardware of the given size, or nothing if it can. */
    public Optional<String> obstacle(CoreSize size) {
        return this == AFA2P && (size.elements() < Afa2p.elements(1) || !size.isFullWidth())
                ? Optional.of("AFA2P needs " + Afa2p.elements(1) + " elements with 64-bit values and tags")
                : Optional.empty();
    }

    /** Drives the model and the RTL until the comparison is over. */
    public void drive(Rtl rtl, Comparison comparison, long seed) {
        if (this == AFA2P) {
            runPhold(rtl, comparison, seed);
        } else {
            Cosimulation.driveAtRandom(rtl, comparison, seed);
        }
    }

    private static void runPhold(Rtl rtl, Comparison comparison, long seed) {
        int pairs = rtl.size().ports();
        RunDescription run = BUSY.applyTo(RunDescription.DEFAULT)
                .with(ENGINE, EngineKind.CYCLE)
                .with(PAIRS, pairs)
                .with(ACK_LANES, (rtl.size().elements() - Afa2p.elements(0)) / 2)
                .with(SEED, seed)
                .with(END_TICKS, Model.NEVER);
        Plan plan = Plan.plain(new Phold(LPS_PER_PAIR * pairs, 1, 0.25, MEAN / 10, MEAN), run);
        RunControl control = new RunControl();
        comparison.whenOver(control::stop);
        Run.execute(plan.servedBy(shape -> Cosimulation.asNetwork(rtl, comparison, shape.operators())), control);
    }
}
