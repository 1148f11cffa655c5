package prn.engine.internal.threads;

import static prn.engine.internal.describe.Flags.METERED;
import static prn.engine.internal.describe.Flags.WARM_UP;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import prn.engine.internal.describe.Placement;
import prn.engine.internal.describe.RunDescription;
import prn.engine.internal.describe.ThreadLayout;
import prn.engine.internal.machine.Machine;
import prn.engine.internal.machine.Plan;
import prn.engine.internal.machine.ThreadPlan;
import prn.engine.internal.meter.Meter;
import prn.engine.internal.result.EngineResult;
import prn.engine.internal.watch.RunControl;
import prn.engine.internal.watch.Steering;
import prn.host.internal.RunState;
import prn.network.internal.ReductionNetwork;
import prn.reduction.Auxiliary;
import prn.reduction.internal.OutputFilter;

/** Drives a machine with real threads: decides which thread steps what, and when the run is over. */
public final class ThreadsEngine {
    private static final int ALL_ENTRIES = Integer.MAX_VALUE;

    /** About how long the JIT compiler needs for the code that runs most, once in the life of a JVM. */
    private static final Duration WARM_UP_TIME = Duration.ofMillis(600);

    private static final AtomicBoolean JVM_IS_COLD = new AtomicBoolean(true);

    private final StepThreads threads;
    private final boolean forSpeed;
    private final List<HostTask> hosts;
    private final @Nullable Auxiliary[] auxiliaries;
    private final @Nullable ReductionNetwork network;
    private final Peers peers;
    private final int batch;
    private final AtomicInteger hostsLeft;
    private final AtomicBoolean clocking = new AtomicBoolean();

    private ThreadsEngine(Machine machine, ThreadPlan threadPlan, Peers peers) {
        this.peers = peers;
        forSpeed = threadPlan.forSpeed();
        threads = new StepThreads(threadPlan.processes());

        batch = threadPlan.batch();
        hostsLeft = new AtomicInteger(machine.pairs());
        network = machine.network();
        hosts = IntStream.range(0, machine.pairs())
                .mapToObj(pair -> new HostTask(pair, machine.host(pair), this::hostFinished))
                .toList();
        auxiliaries = new Auxiliary[machine.pairs()];
        Arrays.setAll(auxiliaries, machine::auxiliary);
        switch (threadPlan.layout()) {
            case POOL -> addWorkers(threadPlan, machine.algorithm() instanceof OutputFilter filter ? filter : null);
            case INLINE ->
                hosts.forEach(task -> threads.add("host-" + task.host().id(), () -> stepInline(task)));
            default -> addThreads(threadPlan.layout() == ThreadLayout.DEDICATED);
        }
    }

    /** Runs the pairs that this process has, and returns what they have committed. */
    public static EngineResult run(Plan plan, RunState runState, RunControl control, Peers peers) {
        Meter meter = plan.get(METERED) ? new Meter(plan.get(WARM_UP), true) : null;
        GvtGuard guard = new GvtGuard(plan);
        ThreadPlan threadPlan = plan.threadPlan();
        Machine.Surroundings surroundings = new Machine.Surroundings(
                peers.hostNetwork(),
                peers.clockNs(),
                threadPlan.batch(),
                meter == null ? List.of(guard) : List.of(guard, meter),
                runState,
                control::shouldStop);
        RunDescription run = plan.description();
        try (Machine machine =
                new Machine(plan, surroundings, Placement.firstPairHere(run), Placement.pairsHere(run))) {
            int threads = new ThreadsEngine(machine, threadPlan, peers).work(machine, guard, control);
            long gvt = peers.end(guard);
            guard.inspect(machine);
            return new EngineResult(
                    machine.settle(gvt),
                    threads,
                    meter == null ? null : meter.finish(),
                    null,
                    machine.networkStatistics());
        }
    }

    /** Steps the machine until the run is over or stopped, and returns the number of threads in all processes. */
    private int work(Machine machine, GvtGuard guard, RunControl control) {
        int allThreads = peers.begin(machine, guard, threads.size(), threads::stop);
        control.hostsMoveTo(host -> hosts.get(host - hosts.get(0).host().id()).thread());
        threads.alsoDo(peers::step);
        Steering steering = control.steering();
        if (steering != null) {
            threads.alsoDo(steering::serve);
        }
        if (JVM_IS_COLD.getAndSet(false) && forSpeed) {
            threads.startLastLate(WARM_UP_TIME);
        }
        threads.work(control, peers::isPauseDue, () -> peers.pause(false));
        peers.pause(true);
        return allThreads;
    }

    private void addThreads(boolean forAuxiliaries) {
        List<Auxiliary> shared = new ArrayList<>();
        for (HostTask task : hosts) {
            int pair = task.host().id();
            threads.add("host-" + pair, () -> task.step(batch));
            Auxiliary auxiliary = auxiliaries[task.pair()];
            if (auxiliary != null && forAuxiliaries) {
                threads.add("aux-" + pair, () -> auxiliary.step(ALL_ENTRIES));
            } else if (auxiliary != null) {
                shared.add(auxiliary);
            }
        }
        if (network != null || !shared.isEmpty()) {
            Auxiliary[] all = shared.toArray(Auxiliary[]::new);
            threads.add("network", () -> stepNetworkAfter(all));
        }
    }

    /**
     * Adds the workers of a pool. Each queue gets a block of consecutive hosts, since these tend to be neighbours in
     * the model.
     */
    private void addWorkers(ThreadPlan threadPlan, @Nullable OutputFilter filter) {
        AuxiliaryScheduler auxiliaryScheduler = new AuxiliaryScheduler(auxiliaries, network, filter);
        for (int index = 0; index < threadPlan.queues(); index++) {
            List<HostTask> block = List.copyOf(hosts.subList(
                    index * hosts.size() / threadPlan.queues(), (index + 1) * hosts.size() / threadPlan.queues()));
            LtsfQueue queue = new LtsfQueue(block.size());
            for (int worker = 0; worker < threadPlan.workers() / threadPlan.queues(); worker++) {
                threads.add("worker-" + threads.size(), new Worker(queue, block, auxiliaryScheduler, batch));
            }
        }
    }

    private boolean stepInline(HostTask task) {
        boolean worked = task.step(batch);
        Auxiliary auxiliary = auxiliaries[task.pair()];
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
            peers.hostsFinished();
        }
    }
}
