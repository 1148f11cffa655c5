package prn.emulator.internal;

import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;
import prn.host.internal.Commons;
import prn.host.internal.SequentialKernel;
import prn.host.internal.Workload;
import prn.network.internal.ReductionNetwork;
import prn.network.internal.Shape;
import prn.sim.Model;

/** One run of a model on the engine that its settings name. */
public final class Run {
    private static final int SEQUENTIAL_SLICE = 4096;

    private final Workload workload;
    private final Settings settings;

    public Run(Model model, Settings settings) {
        settings.validate();
        this.settings = settings;
        workload = settings.workload(model);
    }

    public Workload workload() {
        return workload;
    }

    public RunResult execute() {
        return execute(new RunControl());
    }

    public RunResult execute(RunControl control) {
        AtomicLong startNs = new AtomicLong(System.nanoTime());
        // Finding a board, or compiling a virtual one, is no part of the run's time.
        Function<Shape, ReductionNetwork> network = settings.network;
        settings.network = shape -> {
            long beforeNs = System.nanoTime();
            ReductionNetwork made = network.apply(shape);
            startNs.addAndGet(System.nanoTime() - beforeNs);
            return made;
        };
        settings.stopping = control::shouldStop;
        Commons commons = new Commons(workload);
        control.begin(workload, commons);
        try {
            EngineResult result = switch (settings.engine) {
                case THREADS -> ThreadsEngine.run(workload, settings, commons, control);
                case CYCLE -> CycleEngine.run(workload, settings, commons, control);
                case SEQUENTIAL -> runSequentially(commons, control);
            };
            return RunResult.of(result, (System.nanoTime() - startNs.get()) / 1e9);
        } finally {
            settings.network = network;
            control.end();
        }
    }

    private EngineResult runSequentially(Commons commons, RunControl control) {
        SequentialKernel kernel = new SequentialKernel(workload, commons);
        control.reportFrom(() -> new Progress(kernel.gvt(), kernel.counters().committed));
        boolean more = true;
        while (more && !control.shouldStop()) {
            more = kernel.run(SEQUENTIAL_SLICE);
        }
        return new EngineResult(kernel.outcome(), 1, null, null, Map.of());
    }
}
