package prn.emulator.internal;

import java.util.Map;
import prn.host.internal.Commons;
import prn.host.internal.SequentialKernel;
import prn.host.internal.Workload;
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
        long startNs = System.nanoTime();
        settings.stopping = control::shouldStop;
        Commons commons = new Commons(workload);
        control.begin(workload, commons);
        try {
            EngineResult result = switch (settings.engine) {
                case THREADS -> ThreadsEngine.run(workload, settings, commons, control);
                case CYCLE -> CycleEngine.run(workload, settings, commons, control);
                case SEQUENTIAL -> runSequentially(commons, control);
            };
            return RunResult.of(result, (System.nanoTime() - startNs) / 1e9);
        } finally {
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
