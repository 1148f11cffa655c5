package prn.emulator.internal.threads;

import static prn.emulator.internal.describe.Flags.BATCH;
import static prn.emulator.internal.describe.Flags.METERED;
import static prn.emulator.internal.describe.Flags.THREADING;
import static prn.emulator.internal.describe.Flags.WARM_UP;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import prn.emulator.internal.describe.ThreadLayout;
import prn.emulator.internal.machine.Machine;
import prn.emulator.internal.machine.Plan;
import prn.emulator.internal.meter.Meter;
import prn.emulator.internal.result.EngineResult;
import prn.emulator.internal.watch.RunControl;
import prn.host.internal.Commons;
import prn.host.internal.Host;
import prn.host.internal.SharedMemoryNetwork;
import prn.network.internal.ReductionNetwork;
import prn.reduction.Auxiliary;

/** Drives a machine with real threads: decides which thread steps what, and when the run is over. */
public final class ThreadsEngine {
    private static final int ALL_ENTRIES = Integer.MAX_VALUE;

    private final Crew crew = new Crew();
    private final List<Thread> hostThreads = new ArrayList<>();
    private final AtomicInteger hostsLeft;
    private final AtomicBoolean clocking = new AtomicBoolean();

    private ThreadsEngine(Machine machine, ThreadLayout threading) {
        hostsLeft = new AtomicInteger(machine.pairs());
        ReductionNetwork network = machine.network();
        List<Auxiliary> shared = new ArrayList<>();
        for (int pair = 0; pair < machine.pairs(); pair++) {
            BooleanSupplier host = new HostDuty(machine.host(pair));
            Auxiliary auxiliary = machine.auxiliary(pair);
            hostThreads.add(crew.add(
                    "host-" + pair, threading == ThreadLayout.INLINE ? inline(host, auxiliary, network) : host));
            if (auxiliary != null && threading == ThreadLayout.DEDICATED) {
                crew.add("aux-" + pair, () -> auxiliary.step(ALL_ENTRIES));
            } else if (auxiliary != null) {
                shared.add(auxiliary);
            }
        }
        if ((network != null || !shared.isEmpty()) && threading != ThreadLayout.INLINE) {
            Auxiliary[] auxiliaries = shared.toArray(Auxiliary[]::new);
            crew.add("network", () -> stepAll(auxiliaries, network));
        }
    }

    public static EngineResult run(Plan plan, Commons commons, RunControl control) {
        AtomicLong startNs = new AtomicLong(System.nanoTime());
        Meter meter = plan.get(METERED) ? new Meter(plan.get(WARM_UP), true) : null;
        GvtGuard guard = new GvtGuard(plan);
        int ringSize = Integer.highestOneBit(Math.max(16, 2048 / plan.pairs()));
        Machine.Surroundings surroundings = new Machine.Surroundings(
                new SharedMemoryNetwork(plan.pairs(), ringSize),
                () -> System.nanoTime() - startNs.get(),
                plan.get(BATCH),
                meter == null ? List.of(guard) : List.of(guard, meter),
                commons,
                control::shouldStop);
        try (Machine machine = new Machine(plan, surroundings)) {
            control.reportFrom(machine::progress);
            ThreadsEngine engine = new ThreadsEngine(machine, plan.get(THREADING));
            control.hostsMoveTo(engine.hostThreads::get);
            Runnable save = () -> {
                // The hosts' clock stands still too, or a pause would make every message late.
                long pausedNs = System.nanoTime();
                control.save(machine::cut);
                startNs.addAndGet(System.nanoTime() - pausedNs);
            };
            engine.crew.work(control, save);
            save.run();
            guard.inspect(machine);
            return new EngineResult(
                    machine.settle(),
                    engine.crew.size(),
                    meter == null ? null : meter.finish(),
                    null,
                    machine.networkStatistics());
        }
    }

    private BooleanSupplier inline(
            BooleanSupplier host, @Nullable Auxiliary auxiliary, @Nullable ReductionNetwork network) {
        return () -> {
            boolean worked = host.getAsBoolean();
            worked |= auxiliary != null && auxiliary.step(ALL_ENTRIES);
            if (network != null && !clocking.get() && clocking.compareAndSet(false, true)) {
                worked |= network.step();
                clocking.setRelease(false);
            }
            return worked;
        };
    }

    private static boolean stepAll(Auxiliary[] auxiliaries, @Nullable ReductionNetwork network) {
        boolean worked = false;
        for (Auxiliary auxiliary : auxiliaries) {
            worked |= auxiliary.step(ALL_ENTRIES);
        }
        return (network != null && network.step()) || worked;
    }

    /** Steps a host, and ends the run when it is the last to finish. */
    private final class HostDuty implements BooleanSupplier {
        private final Host host;
        private boolean done;

        HostDuty(Host host) {
            this.host = host;
        }

        @Override
        public boolean getAsBoolean() {
            boolean worked = host.step();
            if (!done && host.isDone()) {
                done = true;
                if (hostsLeft.decrementAndGet() == 0) {
                    crew.stop();
                }
            }
            return worked;
        }
    }
}
