package prn.cli.internal.run;

import java.util.List;
import java.util.function.Supplier;
import prn.cli.internal.Interruption;
import prn.emulator.internal.Run;
import prn.emulator.internal.RunControl;
import prn.emulator.internal.RunResult;
import prn.emulator.internal.Settings;
import prn.emulator.internal.check.ModelCheck;
import prn.host.internal.Workload;
import prn.sim.Model;

/**
 * A run that is ready to go: the model under the name that the user gave, the settings, and the user's classes that go
 * with the model.
 */
public record Scenario(String name, Model model, Settings settings, Supplier<List<Class<?>>> classes) {
    /** Runs it, stopping early on Ctrl-C. */
    public RunResult run(RunControl control) {
        return Interruption.duringRun(control, () -> new Run(model, settings).execute(control));
    }

    /** Runs it as {@link #run} does, once the model has proved fit for that. */
    RunResult check(RunControl control) {
        return Interruption.duringRun(control, () -> ModelCheck.run(model, classes.get(), settings, control));
    }

    public Workload workload() {
        return settings.workload(model);
    }
}
