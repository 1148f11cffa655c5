package prn.emulator.internal.threads;

import static prn.emulator.internal.describe.Flags.METERED;
import static prn.emulator.internal.describe.Flags.WARM_UP;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import prn.emulator.internal.describe.ThreadLayout;
import prn.emulator.internal.live.Helm;
import prn.emulator.internal.machine.Machine;
import prn.emulator.internal.machine.Plan;
import prn.emulator.internal.machine.Staffing;
import prn.emulator.internal.meter.Meter;
import prn.emulator.internal.result.EngineResult;
import prn.emulator.internal.watch.RunControl;
import prn.host.internal.RunState;
import prn.host.internal.SharedMemoryNetwork;
import prn.network.internal.ReductionNetwork;
import prn.reduction.Auxiliary;
import prn.reduction.internal.OutputFilter;

/** Drives a machine with real threads: decides which thread steps what, and when the run is over. */
public final class ThreadsEngine {
    private static final int ALL_ENTRIES = Integer.MAX_VALUE;

    /** About how long the compiler needs for the code that runs most, once in the life of a JVM. */
    private static final Duration WARM_UP_TIME = Duration.ofMillis(600);

    private static final AtomicBoolean JVM_IS_COLD = new AtomicBoolean(true);

    private final Crew crew;
    private final List<HostDuty> hosts;
    private final @Nullable Auxiliary[] auxiliaries;
    private final @Nullable ReductionNetwork network;
    private final Staffing staffing;
    private final Runnable finished;
    private final int batch;
    private final AtomicInteger hostsLeft;
    private final AtomicBoolean clocking = new AtomicBoolean();

    /** The rest of a run, of which the machine is only one process's part. */
    public interface Outside {
        /** Moves things to and fro, and returns whether there were any. Every thread calls it after each of its steps. */
        boolean step();

        /** Learns that the hosts here have nothing left to commit. They are stepped until the engine is stopped. */
        void hostsFinished();
    }

    public ThreadsEngine(Machine machine, Staffing staffing, @Nullable Outside outside) {
        this.staffing = staffing;
        crew = new Crew(staffing.processes());
        finished = outside == null ? crew::stop : outside::hostsFinished;
        batch = staffing.batch();
        hostsLeft = new AtomicInteger(machine.pairs());
        network = machine.network();
        hosts = IntStream.range(0, machine.pairs())
                .mapToObj(pair -> new HostDuty(pair, machine.host(pair), this::hostFinished))
                .toList();
        auxiliaries = new Auxiliary[machine.pairs()];
        Arrays.setAll(auxiliaries, machine::auxiliary);
        switch (staffing.layout()) {
            case POOL -> addWorkers(staffing, machine.algorithm() instanceof OutputFilter filter ? filter : null);
            case INLINE -> hosts.forEach(duty -> crew.add("host-" + duty.host().id(), () -> stepInline(duty)));
            default -> addThreads(staffing.layout() == ThreadLayout.DEDICATED);
        }
        if (outside != null) {
            crew.alsoDo(outside::step);
        }
    }

    public static EngineResult run(Plan plan, RunState runState, RunControl control) {
        AtomicLong startNs = new AtomicLong(System.nanoTime());
        Meter meter = plan.get(METERED) ? new Meter(plan.get(WARM_UP), true) : null;
        GvtGuard guard = new GvtGuard(plan);
        Staffing staffing = plan.staffing();

        Machine.Surroundings surroundings = new Machine.Surroundings(
                new SharedMemoryNetwork(plan.pairs(), SharedMemoryNetwork.capacityFor(plan.pairs())),
                () -> System.nanoTime() - startNs.get(),
                staffing.batch(),
                meter == null ? List.of(guard) : List.of(guard, meter),
                runState,
                control::shouldStop);
        try (Machine machine = new Machine(plan, surroundings)) {
            control.reportFrom(machine::progress);
            ThreadsEngine engine = new ThreadsEngine(machine, staffing, null);

            Runnable save = () -> {
                // The hosts' clock stands still too, or a pause would make every message late.
                long pausedNs = System.nanoTime();
                control.save(machine::cut);
                startNs.addAndGet(System.nanoTime() - pausedNs);
            };
            engine.work(control, control::isSaveDue, save);
            save.run();
            guard.inspect(machine);
            return new EngineResult(
                    machine.settle(),
                    engine.threads(),
                    meter == null ? null : meter.finish(),
                    null,
                    machine.networkStatistics());
        }
    }

    /** Runs until the end, or until it is stopped. Whenever a save is due, it is made while all threads rest. */
    public void work(RunControl control, BooleanSupplier saveDue, Runnable save) {
        control.hostsMoveTo(host -> hosts.get(host - hosts.get(0).host().id()).thread());
        Helm helm = control.helm();
        if (helm != null) {
            crew.alsoDo(() -> {
                boolean served = helm.step();
                if (!served && helm.station().isAtLimit()) {
                    helm.nap();
                }
                return served;
            });
        }
        if (JVM_IS_COLD.getAndSet(false) && staffing.forSpeed() && crew.fillsTheCores()) {
            crew.startLastLate(WARM_UP_TIME);
        }
        crew.work(control, saveDue, save);
    }

    /** Ends the work. During a save, no thread takes another step. */
    public void stop() {
        crew.stop();
    }

    public int threads() {
        return crew.size();
    }

    private void addThreads(boolean forAuxiliaries) {
        List<Auxiliary> shared = new ArrayList<>();
        for (HostDuty duty : hosts) {
            int pair = duty.host().id();
            crew.add("host-" + pair, () -> duty.step(batch));
            Auxiliary auxiliary = auxiliaries[duty.pair()];
            if (auxiliary != null && forAuxiliaries) {
                crew.add("aux-" + pair, () -> auxiliary.step(ALL_ENTRIES));
            } else if (auxiliary != null) {
                shared.add(auxiliary);
            }
        }
        if (network != null || !shared.isEmpty()) {
            Auxiliary[] all = shared.toArray(Auxiliary[]::new);
            crew.add("network", () -> stepNetworkAfter(all));
        }
    }

    /** Each queue has a block of hosts, since neighbours in number tend to be neighbours in the model. */
    private void addWorkers(Staffing staffing, @Nullable OutputFilter filter) {
        Backstage backstage = new Backstage(auxiliaries, network, filter);
        for (int index = 0; index < staffing.queues(); index++) {
            List<HostDuty> block = List.copyOf(hosts.subList(
                    index * hosts.size() / staffing.queues(), (index + 1) * hosts.size() / staffing.queues()));
            LtsfQueue queue = new LtsfQueue(block.size());
            for (int worker = 0; worker < staffing.workers() / staffing.queues(); worker++) {
                crew.add("worker-" + crew.size(), new Worker(queue, block, backstage, batch));
            }
        }
    }

    private boolean stepInline(HostDuty duty) {
        boolean worked = duty.step(batch);
        Auxiliary auxiliary = auxiliaries[duty.pair()];
        worked |= auxiliary != null && auxiliary.step(ALL_ENTRIES);
        if (network != null && !clocking.get() && clocking.compareAndSet(false, true)) {
            worked |= network.step();
            clocking.setRelease(false);
        }
        return worked;
    }

    private boolean stepNetworkAfter(Auxiliary[] shared) {
        boolean worked = false;
        for (Auxiliary auxiliary : shared) {
            worked |= auxiliary.step(ALL_ENTRIES);
        }
        return (network != null && network.step()) || worked;
    }

    private void hostFinished() {
        if (hostsLeft.decrementAndGet() == 0) {
            finished.run();
        }
    }
}
