package prn.emulator.internal.check;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.function.Supplier;
import prn.emulator.Engine;
import prn.emulator.StopReason;
import prn.emulator.internal.Run;
import prn.emulator.internal.RunControl;
import prn.emulator.internal.RunResult;
import prn.emulator.internal.Settings;
import prn.sim.Model;
import prn.sim.ModelException;

/** {@code prn run --check}: a sequential run in which every event runs twice, and a parallel run that must agree. */
public final class ModelCheck {
    private ModelCheck() {}

    /**
     * Returns the result of the run that the settings ask for, which is the last and the only one with output.
     *
     * @param classes those whose static fields must not change, beside the model's own
     * @throws ModelException naming the first event that differs
     */
    public static RunResult run(Model model, List<Class<?>> classes, Settings settings, RunControl control) {
        Transcript transcript = new Transcript();
        ByteArrayOutputStream printed = new ByteArrayOutputStream();
        Repeater repeater = new Repeater(model, classes, printed, transcript);
        RunResult twice = quietly(printed, () -> new Run(repeater, like(settings, Engine.SEQUENTIAL)).execute(control));
        repeater.finish();
        if (twice.stopReason() == StopReason.INTERRUPTED) {
            return twice;
        }
        if (settings.engine == Engine.SEQUENTIAL || settings.pairs == 1) {
            quietly(
                    printed,
                    () -> new Run(new Follower(model, transcript, false), like(settings, Engine.CYCLE))
                            .execute(control));
        }
        RunResult result = new Run(new Follower(model, transcript, true), settings).execute(control);
        if (result.stopReason() != StopReason.INTERRUPTED && !result.digest().equals(twice.digest())) {
            throw new ModelException(
                    "the model " + Rule.HIDDEN.brokenIn("its final state", "the digests of two runs differ"), null);
        }
        return quietly(printed, () -> {
            repeater.compareResultsOfCopies();
            return result;
        });
    }

    private static RunResult quietly(ByteArrayOutputStream printed, Supplier<RunResult> run) {
        PrintStream standardOut = System.out;
        System.setOut(new PrintStream(printed, true, StandardCharsets.UTF_8));
        try {
            return run.get();
        } catch (ModelException e) {
            throw e.getCause() instanceof Transcript.Full full ? new IllegalArgumentException(full.getMessage(), e) : e;
        } finally {
            System.setOut(standardOut);
        }
    }

    private static Settings like(Settings settings, Engine engine) {
        Settings other = new Settings();
        other.engine = engine;
        other.seed = settings.seed;
        other.endTime = settings.endTime;
        return other;
    }
}
