package prn.emulator.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import prn.emulator.Threading;
import prn.emulator.internal.meter.Meter;
import prn.host.internal.Commons;
import prn.host.internal.Host;
import prn.host.internal.SharedMemoryNetwork;
import prn.host.internal.Workload;
import prn.network.internal.ReductionNetwork;
import prn.reduction.Auxiliary;

/** Drives a machine with real threads: decides which thread steps what, and when the run is over. */
final class ThreadsEngine {
    private static final int ALL_ENTRIES = Integer.MAX_VALUE;

    private final Crew crew = new Crew();
    private final List<Thread> hostThreads = new ArrayList<>();
    private final AtomicInteger hostsLeft;
    private final AtomicBoolean clocking = new AtomicBoolean();

    private ThreadsEngine(Machine machine, Threading threading) {
        hostsLeft = new AtomicInteger(machine.pairs());
        ReductionNetwork network = machine.network();
        List<Auxiliary> shared = new ArrayList<>();
        for (int pair = 0; pair < machine.pairs(); pair++) {
            BooleanSupplier host = new HostDuty(machine.host(pair));
            Auxiliary auxiliary = machine.auxiliary(pair);
            hostThreads.add(
                    crew.add("host-" + pair, threading == Threading.INLINE ? inline(host, auxiliary, network) : host));
            if (auxiliary != null && threading == Threading.DEDICATED) {
                crew.add("aux-" + pair, () -> auxiliary.step(ALL_ENTRIES));
            } else if (auxiliary != null) {
                shared.add(auxiliary);
            }
        }
        if (network != null && threading != Threading.INLINE) {
            Auxiliary[] auxiliaries = shared.toArray(Auxiliary[]::new);
            crew.add("network", () -> stepAll(auxiliaries, network));
        }
    }

    static EngineResult run(Workload workload, Settings settings, Commons commons, RunControl control) {
        long startNs = System.nanoTime();
        Meter meter = settings.metered ? new Meter(settings.warmUpTime, true) : null;
        GvtGuard guard = new GvtGuard(workload, settings.gvt);
        int ringSize = Integer.highestOneBit(Math.max(16, 2048 / settings.pairs));
        Machine.Surroundings surroundings = new Machine.Surroundings(
                new SharedMemoryNetwork(settings.pairs, ringSize),
                () -> System.nanoTime() - startNs,
                settings.batch,
                meter == null ? List.of(guard) : List.of(guard, meter),
                commons);
        try (Machine machine = new Machine(workload, settings, surroundings)) {
            control.reportFrom(machine::progress);
            ThreadsEngine engine = new ThreadsEngine(machine, settings.threading);
            control.hostsMoveTo(engine.hostThreads::get);
            engine.crew.work(control);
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

    private static boolean stepAll(Auxiliary[] auxiliaries, ReductionNetwork network) {
        boolean worked = false;
        for (Auxiliary auxiliary : auxiliaries) {
            worked |= auxiliary.step(ALL_ENTRIES);
        }
        return network.step() || worked;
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
