package prn.engine.internal.watch;

import java.time.Duration;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import prn.engine.internal.machine.RunProgress;
import prn.host.internal.Activity;
import prn.host.internal.RunState;
import prn.host.internal.Workload;

/** Says where a run is when it does not get on: in an event that does not end, or at a GVT that does not move. */
final class Watchdog {
    private static final long LOOK_NS = 250_000_000;
    private static final long STOP_NS = 50_000;
    /** If more passes between two looks, the whole process has stood still, which is no fault of the run's. */
    private static final long LONGEST_GAP_NS = 1_000_000_000;

    private static final Duration LONG_CALL = Duration.ofSeconds(5);
    /** Another node's death is known before this, and is the better explanation. */
    private static final Duration LONG_STANDSTILL = Duration.ofSeconds(15);

    private static final Set<Watchdog> WATCHING = ConcurrentHashMap.newKeySet();

    /** Who hears of warnings and of progress, and who hears if one of those throws. */
    record Audience(Consumer<String> warnings, Consumer<RunProgress> follower, Consumer<RuntimeException> failed) {}

    private final Workload workload;
    private final RunState runState;
    private final Audience audience;
    private final BooleanSupplier mayStandStill;
    private final Set<Integer> warnedHosts = new HashSet<>();
    private final Thread thread = new Thread(this::keepLooking, "prn-watchdog");
    private Map<Activity, Long> sinceNs = Map.of();
    private IntFunction<Thread> threadOfHost;
    private @Nullable Supplier<RunProgress> source;
    private @Nullable RunProgress progress;
    private long progressNs;
    private long lookedNs;
    private boolean warnedOfStandstill;
    private volatile boolean stopped;

    /** Watches a run that the calling thread is about to carry out. */
    Watchdog(Workload workload, RunState runState, Audience audience, BooleanSupplier mayStandStill) {
        this.mayStandStill = mayStandStill;
        this.workload = workload;
        this.runState = runState;
        this.audience = audience;
        Thread caller = Thread.currentThread();
        threadOfHost = host -> caller;
    }

    static List<ModelCall> allCalls() {
        return WATCHING.stream()
                .flatMap(each -> each.calls(System.nanoTime()).stream())
                .toList();
    }

    void start() {
        WATCHING.add(this);
        thread.setDaemon(true);
        thread.start();
    }

    /**
     * Waits for the thread, since it refers to the machine, and the caller may need that memory to report a failure.
     */
    void stop() {
        WATCHING.remove(this);
        stopped = true;
        LockSupport.unpark(thread);
        while (thread.isAlive()) {
            LockSupport.parkNanos(STOP_NS);
        }
    }

    private void keepLooking() {
        for (LockSupport.parkNanos(LOOK_NS); !stopped; LockSupport.parkNanos(LOOK_NS)) {
            try {
                look(System.nanoTime()).ifPresent(audience.follower());
            } catch (OutOfMemoryError e) {
                // Whatever filled the heap is the run's to report, or to drop.
            } catch (RuntimeException | Error e) {
                audience.failed().accept(e instanceof RuntimeException thrown ? thrown : new IllegalStateException(e));
                return;
            }
        }
    }

    synchronized void follow(Supplier<RunProgress> progressSource) {
        source = progressSource;
    }

    synchronized void hostsMoveTo(IntFunction<Thread> threads) {
        threadOfHost = threads;
    }

    /** Warns once of each thing that has lasted too long, and returns how far the run has got. */
    synchronized Optional<RunProgress> look(long nowNs) {
        long suspendedNs = Math.max(0, nowNs - lookedNs - LONGEST_GAP_NS);
        lookedNs = nowNs;
        progressNs += suspendedNs;
        Map<Activity, Long> before = sinceNs;
        sinceNs = new HashMap<>();
        for (Activity activity : runState.activities()) {
            Long beganNs = before.get(activity);
            sinceNs.put(activity, beganNs == null ? nowNs : beganNs + suspendedNs);
            ModelCall call = call(activity, nowNs);
            if (call.age().compareTo(LONG_CALL) >= 0 && warnedHosts.add(activity.host())) {
                audience.warnings()
                        .accept(call.describe() + "; if it loops, remember that a speculative event may meet a state"
                                + " that no sequential run has");
            }
        }
        RunProgress latest = source == null ? null : source.get();
        if (latest == null || !latest.equals(progress) || mayStandStill.getAsBoolean()) {
            progress = latest;
            progressNs = nowNs;
        } else if (nowNs - progressNs >= LONG_STANDSTILL.toNanos() && warnedHosts.isEmpty() && !warnedOfStandstill) {
            warnedOfStandstill = true;
            audience.warnings()
                    .accept("GVT has stood at " + workload.show(latest.gvt()) + " for " + LONG_STANDSTILL.toSeconds()
                            + " s; if the algorithm is your own, prn verify may show why");
        }
        return Optional.ofNullable(latest);
    }

    synchronized List<ModelCall> calls(long nowNs) {
        return runState.activities().stream().map(each -> call(each, nowNs)).toList();
    }

    private ModelCall call(Activity activity, long nowNs) {
        return new ModelCall(
                workload.place(activity.lp(), activity.time()),
                activity.what(),
                threadOfHost.apply(activity.host()),
                Duration.ofNanos(nowNs - sinceNs.getOrDefault(activity, nowNs)));
    }
}
