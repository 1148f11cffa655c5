package prn.engine.internal.cycle;

import static prn.engine.internal.cycle.Calendar.NEVER;

import java.util.Objects;
import prn.engine.internal.describe.Timing;
import prn.engine.internal.machine.Machine;
import prn.engine.internal.meter.Meter;
import prn.reduction.Auxiliary;

/** Steps the auxiliary processors of an algorithm that has them. A processor acts at the end of its step. */
final class AuxiliarySteps implements Coprocessors {
    private final Machine machine;
    private final Timing timing;
    private final Calendar calendar;
    private final Meter meter;
    private final PortReaders readers;

    AuxiliarySteps(Emulation emulation, PortReaders readers) {
        this.readers = readers;
        machine = emulation.machine();
        timing = emulation.timing();
        calendar = emulation.calendar();
        meter = emulation.meter();
    }

    @Override
    public void step(int pair) {
        long nowNs = calendar.nowNs();
        long entryNs = meter.oldestEntryNs(pair);
        boolean entryReady = entryNs == NEVER || entryNs + timing.fifoLatencyNs() + timing.apStepNs() <= nowNs;
        boolean worked = Objects.requireNonNull(machine.auxiliary(pair)).step(entryReady ? 1 : 0);
        long nextNs = worked && !readers.areFiltered() ? nowNs : entryReadyNs(pair, NEVER);
        calendar.setCoprocessor(pair, nextNs == NEVER ? NEVER : nextNs + timing.apStepNs());
        if (worked) {
            meter.readable(pair, machine.host(pair).agent().gvt());
            calendar.wakeHost(pair);
        }
        readers.updateAwaited(pair);
    }

    /** Lets a sleeping auxiliary processor read the outputs that it has missed, before its host reads GVT. */
    @Override
    public void beforeHostStep(int pair) {
        Auxiliary auxiliary = machine.auxiliary(pair);
        if (readers.areFiltered() && auxiliary != null && calendar.isCoprocessorAsleep(pair)) {
            auxiliary.step(0);
        }
    }

    @Override
    public void hostWorked(int pair) {
        if (machine.auxiliary(pair) != null) {
            calendar.wakeCoprocessor(pair, entryReadyNs(pair, calendar.nowNs()) + timing.apStepNs());
        }
    }

    /** Returns when the oldest entry of a pair's FIFO has crossed it, or {@code otherwiseNs} if the FIFO is empty. */
    private long entryReadyNs(int pair, long otherwiseNs) {
        long entryNs = meter.oldestEntryNs(pair);
        return entryNs == NEVER ? otherwiseNs : Math.max(calendar.nowNs(), entryNs + timing.fifoLatencyNs());
    }
}
