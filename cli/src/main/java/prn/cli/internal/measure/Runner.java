package prn.cli.internal.measure;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import prn.cli.internal.ProgressBar;
import prn.cli.internal.measure.Sweep.Plan;
import prn.cli.internal.report.Shell;
import prn.cli.internal.results.Point;
import prn.cli.internal.results.Sample;
import prn.cli.internal.run.Scenario;
import prn.emulator.Engine;
import prn.emulator.StopReason;
import prn.emulator.internal.RunControl;
import prn.emulator.internal.RunResult;

/**
 * Carries out runs, and saves each as it ends. Those in emulated time share the cores; those in wall-clock time have
 * the machine to themselves, one after another. The first failure stops them all.
 */
final class Runner {
    private static final int MAX_RUNS = 20_000;
    private static final long JIT_WARM_UP_MS = 1000;

    private final StudyOptions options;
    private final WarmUp warmUp;
    private final RunStore store;
    private final Consumer<String> warnings;
    private final Map<List<String>, Sample> finished = new ConcurrentHashMap<>();
    private final Set<RunControl> running = ConcurrentHashMap.newKeySet();
    private final AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();
    private final AtomicInteger planned = new AtomicInteger();
    private volatile boolean stopped;
    private int reused;

    Runner(StudyOptions options, WarmUp warmUp, RunStore store, Consumer<String> warnings) {
        this.options = options;
        this.warmUp = warmUp;
        this.store = store;
        this.warnings = warnings;
    }

    /** Returns the points of which every seed has run: all of them, unless the study was stopped. */
    List<Point> run(List<Plan> plans, List<String> seeds) {
        if ((long) plans.size() * seeds.size() > MAX_RUNS) {
            throw new IllegalArgumentException("a study has at most " + MAX_RUNS + " runs, points times seeds");
        }
        // Every point is checked before any runs, so that a mistake in the last does not wait for the others.
        Map<List<String>, Engine> toRun = new LinkedHashMap<>();
        for (Plan plan : plans) {
            Engine engine = null;
            for (String seed : seeds) {
                List<String> arguments = withSeed(plan, seed);
                if (!stopped && !isFinished(arguments)) {
                    engine = engine == null ? prepare(arguments).settings().engine : engine;
                    toRun.put(arguments, engine);
                }
            }
        }
        store.open();
        planned.set(finished.size() + toRun.size());
        runAll(
                toRun.keySet().stream()
                        .filter(run -> toRun.get(run) == Engine.CYCLE)
                        .toList(),
                options.jobs,
                false);
        runAll(
                toRun.keySet().stream()
                        .filter(run -> toRun.get(run) != Engine.CYCLE)
                        .toList(),
                1,
                true);
        List<Point> points = new ArrayList<>();
        for (Plan plan : plans) {
            List<Sample> samples = seeds.stream()
                    .map(seed -> finished.get(withSeed(plan, seed)))
                    .filter(Objects::nonNull)
                    .toList();
            if (samples.size() == seeds.size()) {
                points.add(new Point(plan.options(), plan.arguments(), samples));
            }
        }
        return points;
    }

    /** Any thread. */
    void stop() {
        stopped = true;
        running.forEach(RunControl::stop);
    }

    boolean isStopped() {
        return stopped;
    }

    int finishedRuns() {
        return finished.size();
    }

    int reusedRuns() {
        return reused;
    }

    ProgressBar.State progress() {
        int done = finished.size();
        int all = Math.max(done, planned.get());
        return new ProgressBar.State((double) done / all, done + " of " + all + " runs");
    }

    private boolean isFinished(List<String> arguments) {
        if (!options.fresh && !finished.containsKey(arguments)) {
            store.find(arguments).ifPresent(saved -> {
                finished.put(arguments, saved);
                reused++;
            });
        }
        return finished.containsKey(arguments);
    }

    private Scenario prepare(List<String> arguments) {
        Scenario scenario = RunArguments.resolve(arguments, warnings);
        scenario.settings().metered = true;
        scenario.settings().warmUpTime = warmUp.ticks(scenario, warnings);
        return scenario;
    }

    private void runAll(List<List<String>> runs, int jobs, boolean wallClock) {
        ExecutorService pool = Executors.newFixedThreadPool(jobs);
        try {
            Set<List<String>> rehearsed = new HashSet<>();
            for (List<String> arguments : runs) {
                if (wallClock && rehearsed.add(withoutSeed(arguments))) {
                    pool.execute(() -> attempt(arguments, true));
                }
                pool.execute(() -> attempt(arguments, false));
            }
            pool.shutdown();
            pool.awaitTermination(Long.MAX_VALUE, TimeUnit.NANOSECONDS);
        } catch (InterruptedException e) {
            stop();
            awaitStop(pool);
        }
        Throwable thrown = failure.get();
        if (thrown instanceof Error error) {
            throw error;
        }
        if (thrown instanceof RuntimeException exception) {
            throw exception;
        }
    }

    /** The interruption is spent on stopping the study, whose results must still be written. */
    private static void awaitStop(ExecutorService pool) {
        try {
            pool.awaitTermination(10, TimeUnit.SECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    /** A rehearsal lets the JVM compile a point's code before its times count. It is cut short, and thrown away. */
    private void attempt(List<String> arguments, boolean rehearsal) {
        RunControl control = new RunControl(warnings);
        running.add(control);
        try {
            if (stopped) {
                return;
            }
            Scenario scenario = prepare(arguments);
            if (rehearsal) {
                CompletableFuture.delayedExecutor(JIT_WARM_UP_MS, TimeUnit.MILLISECONDS)
                        .execute(control::stop);
            }
            RunResult result = scenario.run(control);
            if (!rehearsal && result.stopReason() != StopReason.INTERRUPTED) {
                Sample sample = Sample.of(scenario.model(), scenario.settings(), result);
                store.save(arguments, sample);
                finished.put(arguments, sample);
            }
        } catch (RuntimeException | Error e) {
            if (failure.compareAndSet(null, e)) {
                warnings.accept("this run failed: "
                        + Shell.command(Stream.concat(Stream.of("run"), arguments.stream())
                                .toList()));
            }
            stop();
        } finally {
            running.remove(control);
        }
    }

    private static List<String> withoutSeed(List<String> arguments) {
        return arguments.subList(0, arguments.size() - 2);
    }

    private static List<String> withSeed(Plan plan, String seed) {
        return Stream.concat(plan.arguments().stream(), Stream.of("--seed", seed))
                .toList();
    }
}
