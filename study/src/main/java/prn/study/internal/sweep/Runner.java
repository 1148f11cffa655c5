package prn.study.internal.sweep;

import static prn.engine.internal.describe.Flags.ENGINE;
import static prn.engine.internal.describe.Flags.SEED;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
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
import prn.emulator.internal.code.CompiledSources;
import prn.emulator.internal.launch.Launch;
import prn.emulator.internal.launch.LaunchOptions;
import prn.emulator.internal.plan.IdleFlag;
import prn.emulator.internal.plan.LoadedParts;
import prn.emulator.internal.plan.Planner;
import prn.engine.internal.describe.RunDescription;
import prn.engine.internal.machine.Plan;
import prn.engine.internal.result.RunResult;
import prn.engine.internal.watch.RunControl;
import prn.storage.internal.output.Output;
import prn.study.internal.results.Point;
import prn.study.internal.results.Sample;
import prn.text.internal.Shell;
import prn.text.internal.Warnings;

/**
 * Carries out runs, and saves each as it ends. Those in emulated time share the cores; those in wall-clock time have
 * the machine to themselves, one after another. The first failure stops them all.
 */
final class Runner {
    private static final int MAX_RUNS = 20_000;
    private static final long JIT_WARM_UP_MS = 1000;

    private final StudySettings settings;
    private final IdleOptions idle = new IdleOptions();
    private final CompiledSources sources = new CompiledSources();
    private final WarmUp warmUp;
    private final RunStore store;
    private final Consumer<String> warnings;
    private final Map<RunDescription, Sample> finished = new ConcurrentHashMap<>();
    private final Set<RunControl> running = ConcurrentHashMap.newKeySet();
    private final AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();
    private final AtomicInteger planned = new AtomicInteger();
    private volatile boolean stopped;
    private int reused;

    Runner(StudySettings settings, Consumer<String> warnings) {
        this.settings = settings;
        this.warnings = warnings;
        warmUp = WarmUp.parse(settings.warmUp());
        store = new RunStore(settings.folder().resolve("runs"), warmUp, sources, warnings);
    }

    /** Returns the points of which every seed has run: all of them, unless the study was stopped. Before any runs, it hands over the options that have had no effect in all points so far. */
    List<Point> run(List<Variant> variants, List<Long> seeds, Consumer<IdleOptions> checked) {
        if ((long) variants.size() * seeds.size() > MAX_RUNS) {
            throw new IllegalArgumentException("a study has at most " + MAX_RUNS + " runs, points times seeds");
        }
        // Every point is checked before any runs, so that a mistake in the last does not wait for the others.
        Set<RunDescription> toRun = new LinkedHashSet<>();

        for (Variant variant : variants) {
            List<RunDescription> open = seeded(variant, seeds)
                    .filter(run -> !stopped && !isFinished(run))
                    .toList();
            if (!stopped) {
                idle.add(
                        variant.run(),
                        check(open.isEmpty() ? variant.seeded(seeds.get(0)) : open.get(0), !open.isEmpty()));
            }
            toRun.addAll(open);
        }
        checked.accept(idle);
        store.open();
        planned.set(finished.size() + toRun.size());
        runAll(toRun.stream().filter(run -> run.get(ENGINE).isEmulated()).toList(), settings.jobs(), false);
        runAll(toRun.stream().filter(run -> !run.get(ENGINE).isEmulated()).toList(), 1, true);

        List<Point> points = new ArrayList<>();
        for (Variant variant : variants) {
            List<Sample> samples = seeded(variant, seeds)
                    .map(finished::get)
                    .filter(Objects::nonNull)
                    .toList();
            if (samples.size() == seeds.size()) {
                points.add(new Point(variant.options(), variant.run().arguments(), samples));
            }
        }
        return points;
    }

    /** Checks a run, in full if it is still to be run, and returns its flags that have no effect. */
    private List<IdleFlag> check(RunDescription run, boolean isToRun) {
        LoadedParts parts = new LoadedParts(run, sources, false, warnings);
        if (isToRun) {
            metered(Planner.plan(parts, warnings));
        } else {
            Planner.prepare(parts);
        }
        return IdleFlag.in(parts);
    }

    /** Checks a run, and loads a model of its own for it. */
    Plan plan(RunDescription run) {
        return Planner.plan(new LoadedParts(run, sources, false, warnings), warnings);
    }

    /** Stops the runs that are under way, and starts no more. Any thread may call it. */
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

    int plannedRuns() {
        return planned.get();
    }

    private boolean isFinished(RunDescription run) {
        if (!settings.fresh() && !finished.containsKey(run)) {
            store.find(run).ifPresent(saved -> {
                finished.put(run, saved);
                reused++;
            });
        }
        return finished.containsKey(run);
    }

    private Plan metered(Plan plan) {
        return plan.meteredFrom(warmUp.ticks(plan.workload(), warnings));
    }

    private void runAll(List<RunDescription> runs, int jobs, boolean wallClock) {
        ExecutorService pool = Executors.newFixedThreadPool(jobs);
        try {
            Set<RunDescription> rehearsed = new HashSet<>();
            for (RunDescription run : runs) {
                if (wallClock
                        && rehearsed.add(
                                run.keeping(setting -> !setting.equals(SEED) && !setting.equals(Output.FILE)))) {
                    pool.execute(() -> attempt(run, true));
                }
                pool.execute(() -> attempt(run, false));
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
    private void attempt(RunDescription run, boolean rehearsal) {
        RunControl control = new RunControl();

        running.add(control);
        try {
            if (stopped) {
                return;
            }
            LoadedParts parts = new LoadedParts(run, sources, false, warnings);
            Plan plan = metered(Planner.plan(parts, warnings));
            if (rehearsal) {
                CompletableFuture.delayedExecutor(JIT_WARM_UP_MS, TimeUnit.MILLISECONDS)
                        .execute(control::stop);
            }
            RunResult result =
                    new Launch(run, parts, LaunchOptions.NONE, control, new Warnings(warnings)).execute(plan);
            if (!rehearsal && !result.isInterrupted()) {
                Sample sample = Sample.of(plan, result);
                store.save(run, sample);
                finished.put(run, sample);
            }
        } catch (RuntimeException | Error e) {
            if (failure.compareAndSet(null, e)) {
                warnings.accept("this run failed: "
                        + Shell.command(Stream.concat(Stream.of("run"), run.arguments().stream())
                                .toList()));
            }
            stop();
        } finally {
            running.remove(control);
        }
    }

    private static Stream<RunDescription> seeded(Variant variant, List<Long> seeds) {
        return seeds.stream().map(variant::seeded);
    }
}
