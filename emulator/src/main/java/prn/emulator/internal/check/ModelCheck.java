package prn.emulator.internal.check;

import static prn.engine.internal.describe.Flags.ENGINE;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.function.Supplier;
import prn.engine.internal.describe.EngineKind;
import prn.engine.internal.describe.RunDescription;
import prn.engine.internal.machine.Plan;
import prn.engine.internal.result.RunResult;
import prn.engine.internal.run.Run;
import prn.engine.internal.watch.RunControl;
import prn.host.internal.RunState;
import prn.sim.Model;
import prn.sim.ModelException;

/** {@code prn run --check}: a sequential run in which every event runs twice, and a parallel run that must agree. */
public final class ModelCheck {
    private ModelCheck() {}

    /**
     * Checks a model, and returns the result of the run that the plan asks for. That run comes last, and is the only
     * one with output.
     *
     * @param classes the classes whose static fields must not change, beside the model's own
     * @param runState the state of the last run
     * @throws ModelException naming the first event that differs
     */
    public static RunResult run(Plan plan, List<Class<?>> classes, RunState runState, RunControl control) {
        Model model = plan.model();
        Transcript transcript = new Transcript();
        ByteArrayOutputStream printed = new ByteArrayOutputStream();
        Repeater repeater = new Repeater(model, classes, printed, transcript);
        RunResult twice = quietly(printed, () -> Run.execute(like(plan, repeater, EngineKind.SEQUENTIAL), control));
        repeater.finish();
        if (twice.isInterrupted()) {
            return twice;
        }
        if (!plan.get(ENGINE).isParallel() || plan.pairs() == 1) {
            quietly(
                    printed,
                    () -> Run.execute(like(plan, new Follower(model, transcript, false), EngineKind.CYCLE), control));
        }
        RunResult result = Run.execute(plan.withModel(new Follower(model, transcript, true)), runState, control);
        if (!result.isInterrupted() && !result.digest().equals(twice.digest())) {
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

    private static Plan like(Plan plan, Model model, EngineKind engine) {
        return Plan.plain(model, RunDescription.DEFAULT.with(ENGINE, engine))
                .doing(plan.withModel(model).workload());
    }
}
