package prn.engine.internal.cycle;

import java.util.SplittableRandom;
import prn.engine.internal.describe.Flags;
import prn.engine.internal.describe.Timing;
import prn.engine.internal.machine.Algorithm;
import prn.engine.internal.machine.Machine;
import prn.engine.internal.meter.Meter;
import prn.host.internal.Host;
import prn.host.internal.HostCounters;
import prn.host.internal.Message;

/** Steps hosts. A host acts at the start of its step, and is then busy for what the step cost. */
final class HostSteps {
    private final Machine machine;
    private final Timing timing;
    private final Calendar calendar;
    private final DelayNetwork hostNetwork;
    private final Meter meter;
    private final HeldTime held;
    private final Coprocessors coprocessors;
    private final PortReaders readers;
    private final Emulation emulation;
    private final boolean preempts;
    private final boolean sharesMemory;
    private long sharedGvt;

    HostSteps(Emulation emulation, Coprocessors coprocessors, PortReaders readers, long seed) {
        this.coprocessors = coprocessors;
        this.readers = readers;
        this.emulation = emulation;
        preempts = emulation.plan().get(Flags.PREEMPT);
        sharesMemory = emulation.plan().algorithm().has(Algorithm.Trait.IN_SHARED_MEMORY);
        machine = emulation.machine();
        timing = emulation.timing();
        calendar = emulation.calendar();
        hostNetwork = emulation.hostNetwork();
        meter = emulation.meter();
        held = emulation.held();

        // Stagger the starts. Hosts that all began at 0 would finish every event in the same nanosecond, unlike real
        // ones.
        SplittableRandom random = new SplittableRandom(seed);
        for (int pair = 0; pair < machine.pairs(); pair++) {
            calendar.setHost(pair, random.nextLong(timing.eventNs()), 0);
        }
    }

    /** Steps a host, and returns whether it executed an event or read a higher GVT. */
    boolean step(int pair) {
        Host host = machine.host(pair);
        coprocessors.beforeHostStep(pair);
        HostCounters counters = host.counters();
        long executedBefore = counters.processed + counters.coasted;
        long undoneBefore = counters.undone;
        long gvtBefore = host.gvt();
        long linesBefore = linesMoved(counters);

        hostNetwork.beginHostStep(calendar.nowNs());
        boolean worked = host.step();

        long executed = counters.processed + counters.coasted - executedBefore;
        boolean fetchedGvt = host.gvt() > gvtBefore && (sharesMemory || emulation.hasCoprocessor(pair));
        emulation.spendHostTime(timing.sharedMemoryNs() * (linesMoved(counters) - linesBefore + (fetchedGvt ? 1 : 0)));
        long freeNs = freeAfter(executed, counters.undone - undoneBefore);
        calendar.setHost(pair, freeNs, worked ? freeNs : host.wakeAtNs());
        calendar.setArrival(hostNetwork.nextArrivalNs());
        readers.hostStepped(pair, worked);
        if (worked) {
            coprocessors.hostWorked(pair);
        }
        held.stepped(pair, host.agent(), calendar.nowNs(), freeNs);
        if (machine.network() == null) {
            publishSharedGvt(pair);
        }
        return executed > 0 || host.gvt() > gvtBefore;
    }

    /** Delivers the next message of the host network. */
    void deliver() {
        Message arrived = hostNetwork.deliverNext();
        if (arrived != null) {
            wakeFor(arrived);
        }
        calendar.setArrival(hostNetwork.nextArrivalNs());
    }

    private long linesMoved(HostCounters counters) {
        return counters.sharedAccesses + coprocessors.linesMoved(counters);
    }

    private void wakeFor(Message arrived) {
        int pair = arrived.to();
        long nowNs = calendar.nowNs();
        long eventEndsNs = calendar.hostFreeNs(pair);
        if (preempts && nowNs < eventEndsNs && machine.host(pair).preemptFor(arrived)) {
            // Only the event is cut short, and not the work that came before it in the step.
            long freeNs = Math.max(nowNs, eventEndsNs - timing.eventNs()) + timing.undoNs();
            calendar.setHost(pair, freeNs, freeNs);
        }
        calendar.wakeHost(pair);
    }

    /**
     * Returns when a host will have finished with its messages, and with the events that it has executed and undone.
     */
    private long freeAfter(long executed, long undone) {
        return Math.max(calendar.nowNs() + 1, hostNetwork.hostNs())
                + executed * timing.eventNs()
                + undone * timing.undoNs();
    }

    /**
     * Tells the meter of a new GVT in shared memory, where one host's step can make it readable to the others, even if
     * they are busy.
     */
    private void publishSharedGvt(int stepped) {
        long neighbours = machine.host((stepped + 1) % machine.pairs()).agent().gvt();
        if (neighbours > sharedGvt) {
            sharedGvt = neighbours;
            for (int pair = 0; pair < machine.pairs(); pair++) {
                meter.readable(pair, machine.host(pair).agent().gvt());
            }
        }
    }
}
