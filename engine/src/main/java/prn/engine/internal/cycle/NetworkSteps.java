package prn.engine.internal.cycle;

import java.util.ArrayDeque;
import prn.engine.internal.describe.NodeTiming;
import prn.engine.internal.machine.Algorithm;
import prn.engine.internal.machine.Instrument;
import prn.engine.internal.machine.Plan;
import prn.engine.internal.meter.Quantity;
import prn.network.Port;
import prn.network.Shape;
import prn.network.StateVector;
import prn.network.internal.ClockedNetwork;

/** Keeps the reduction network's clock in step with emulated time. */
final class NetworkSteps {
    private final Emulation emulation;
    private final ClockedNetwork network;
    private final Calendar calendar;
    private final long minorCycleNs;
    private final PortReaders readers;
    /** Whether hosts or their managers use the ports directly, with no auxiliary processor. */
    private final boolean direct;

    /** How long a vector spends on the links. The way back from the tree is charged on the way there. */
    private final long linksNs;

    private final ArrayDeque<Write> onLinks = new ArrayDeque<>();
    private final Instrument[] instruments;
    private StateVector output;
    private StateVector spare;

    private record Write(long arrivalNs, Port port, StateVector vector) {}

    NetworkSteps(Emulation emulation, ClockedNetwork network, PortReaders readers) {
        this.emulation = emulation;
        this.network = network;
        this.readers = readers;
        calendar = emulation.calendar();
        minorCycleNs = emulation.timing().minorCycleNs();
        direct = emulation.machine().auxiliary(0) == null;
        Plan plan = emulation.plan();
        instruments = plan.instruments().toArray(Instrument[]::new);
        linksNs = (plan.algorithm().has(Algorithm.Trait.IN_SWITCHES)
                        ? 0
                        : NodeTiming.of(plan.description()).rootNs())
                + emulation.timing().portLatencyNs()
                + (direct ? emulation.timing().fifoLatencyNs() : 0);
        output = new StateVector(network.shape().elements());
        spare = new StateVector(output.elements());
    }

    void step() {
        network.advance(calendar.nowNs() / minorCycleNs - network.cycle());
        while (!onLinks.isEmpty() && onLinks.peek().arrivalNs() <= calendar.nowNs()) {
            Write arrived = onLinks.remove();
            enter(arrived.port(), arrived.vector());
        }
        schedule();
        if (network.readOutput(spare)) {
            StateVector before = output;
            output = spare;
            spare = before;
            for (Instrument instrument : instruments) {
                instrument.networkOutput(output);
            }
            readers.outputChanged(before, output);
        }
    }

    void write(int pair, Port port, StateVector vector) {
        if (direct) {
            // Writing a port takes as long as an auxiliary processor's step, and no less than a write to the FIFO.
            emulation.spendOnGvt(
                    pair,
                    Math.max(emulation.timing().apStepNs(), emulation.timing().fifoWriteNs()));
        }
        if (linksNs == 0) {
            network.advance(Math.max(0, calendar.nowNs() / minorCycleNs - network.cycle()));
            enter(port, vector);
        } else {
            StateVector copy = new StateVector(vector.elements());
            copy.copyFrom(vector);
            onLinks.add(new Write(calendar.nowNs() + linksNs, port, copy));
        }
        schedule();
    }

    /**
     * Writes a vector into its port, and records the reduction latency. The network must have been advanced to the
     * present. An input cycle in the current minor cycle still takes the vector.
     */
    private void enter(Port port, StateVector vector) {
        port.write(vector);
        Shape shape = network.shape();
        long done = network.cycle() + Math.floorMod(-network.cycle(), shape.elements()) + shape.reductionCycles();
        emulation.meter().record(Quantity.REDUCTION_LATENCY, linksNs + done * minorCycleNs - calendar.nowNs());
    }

    private void schedule() {
        long cycle = network.quietUntil();
        long arrivalNs = onLinks.isEmpty() ? Calendar.NEVER : onLinks.peek().arrivalNs();
        calendar.setNetwork(
                Math.min(arrivalNs, cycle == ClockedNetwork.FOR_EVER ? Calendar.NEVER : cycle * minorCycleNs));
    }
}
