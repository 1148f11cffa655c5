package prn.emulator.internal.cycle;

import prn.emulator.internal.meter.Quantity;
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
    private final AuxiliarySteps readers;
    private StateVector output;
    private StateVector spare;

    NetworkSteps(Emulation emulation, ClockedNetwork network, AuxiliarySteps readers) {
        this.emulation = emulation;
        this.network = network;
        this.readers = readers;
        calendar = emulation.calendar();
        minorCycleNs = emulation.timing().minorCycleNs();
        output = new StateVector(network.shape().elements());
        spare = new StateVector(output.elements());
    }

    void step() {
        network.advance(calendar.nowNs() / minorCycleNs - network.cycle());
        schedule();
        if (network.readOutput(spare)) {
            StateVector before = output;
            output = spare;
            spare = before;
            readers.outputChanged(before, output);
        }
    }

    /** Brings the network up to the present before a write, which the input cycle of that minor cycle still takes. */
    void write(int pair, Port port, StateVector vector) {
        network.advance(Math.max(0, calendar.nowNs() / minorCycleNs - network.cycle()));
        port.write(vector);
        if (emulation.machine().auxiliary(pair) == null) {
            // A host that works the port itself needs as long for it as an auxiliary processor.
            emulation.hostNetwork().occupyHost(emulation.timing().apStepNs());
            emulation.held().add(emulation.timing().apStepNs());
        }
        Shape shape = network.shape();
        long done = network.cycle() + Math.floorMod(-network.cycle(), shape.elements()) + shape.reductionCycles();
        emulation.meter().record(Quantity.REDUCTION_LATENCY, done * minorCycleNs - calendar.nowNs());
        schedule();
    }

    private void schedule() {
        long cycle = network.quietUntil();
        calendar.setNetwork(cycle == ClockedNetwork.FOR_EVER ? Calendar.NEVER : cycle * minorCycleNs);
    }
}
