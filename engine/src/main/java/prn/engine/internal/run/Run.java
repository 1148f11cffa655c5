package prn.engine.internal.run;

import static prn.engine.internal.describe.Flags.ENGINE;

import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BiFunction;
import java.util.function.DoubleSupplier;
import prn.engine.internal.cycle.CycleEngine;
import prn.engine.internal.machine.Plan;
import prn.engine.internal.machine.RunProgress;
import prn.engine.internal.result.EngineResult;
import prn.engine.internal.result.RunResult;
import prn.engine.internal.threads.NoPeers;
import prn.engine.internal.threads.ThreadsEngine;
import prn.engine.internal.watch.RunControl;
import prn.host.internal.RunState;
import prn.host.internal.SequentialKernel;
import prn.host.internal.Workload;
import prn.network.internal.ReductionNetwork;
import prn.text.internal.Failure;

/** Carries out a plan, on the engine that it names. */
public final class Run {
    private static final int SEQUENTIAL_SLICE = 4096;

    private Run() {}

    public static RunResult execute(Plan plan, RunControl control) {
        return execute(plan, new RunState(plan.workload()), control);
    }

    /** Carries out a plan with a {@link RunState} that may have an output, and a cut to resume from. */
    public static RunResult execute(Plan plan, RunState runState, RunControl control) {
        return watch(plan, runState, control, (timed, seconds) -> {
            EngineResult result = switch (plan.get(ENGINE)) {
                case THREADS ->
                    ThreadsEngine.run(timed, runState, control, new NoPeers(plan.pairs(), control, System::nanoTime));
                case CYCLE -> CycleEngine.run(timed, runState, control);
                case SEQUENTIAL -> runSequentially(plan.workload(), runState, control);
            };
            return RunResult.of(result, seconds.getAsDouble(), Map.of());
        });
    }

    /**
     * Has a driver carry out a plan, under the watchdog and against the wall clock.
     *
     * @param driver takes the plan, and a stopwatch that gives the run's time so far in seconds
     */
    public static RunResult watch(
            Plan plan, RunState runState, RunControl control, BiFunction<Plan, DoubleSupplier, RunResult> driver) {
        AtomicLong startNs = new AtomicLong(System.nanoTime());
        // Finding a board, or compiling a virtual one, is no part of the run's time.
        Plan timed = plan.servedBy(shape -> {
            long beforeNs = System.nanoTime();
            ReductionNetwork made = plan.network().apply(shape);
            startNs.addAndGet(System.nanoTime() - beforeNs);
            return made;
        });
        control.begin(plan.workload(), runState);
        try {
            return driver.apply(timed, () -> (System.nanoTime() - startNs.get()) / 1e9);
        } catch (IllegalArgumentException e) {
            throw Failure.ofRunning(e);
        } finally {
            control.end();
        }
    }

    private static EngineResult runSequentially(Workload workload, RunState runState, RunControl control) {
        SequentialKernel kernel = new SequentialKernel(workload, runState);
        control.reportFrom(() -> new RunProgress(kernel.gvt(), kernel.counters().committed));
        boolean more = true;
        while (more && !control.shouldStop()) {
            more = kernel.run(SEQUENTIAL_SLICE);
            if (control.isSaveDue() && !control.shouldStop()) {
                control.save(kernel::cut);
            }
        }
        if (more) {
            control.save(kernel::cut);
        }
        return new EngineResult(kernel.outcome(), 1, null, null, Map.of());
    }
}
