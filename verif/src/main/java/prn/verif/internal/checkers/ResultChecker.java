package prn.verif.internal.checkers;

import java.util.Objects;
import prn.host.internal.SequentialKernel;
import prn.host.internal.Workload;
import prn.sim.ModelException;
import prn.verif.internal.world.Claim;
import prn.verif.internal.world.ScriptModel;
import prn.verif.internal.world.Watcher;
import prn.verif.internal.world.World;

/**
 * Checks that a finished run ends with the sequential kernel's digest or failure, and has produced the same output
 * before that.
 */
public final class ResultChecker implements Watcher {
    private final World world;

    public ResultChecker(World world) {
        this.world = world;
    }

    @Override
    public void atEnd() {
        if (!world.isFinished()) {
            return;
        }
        ScriptModel reference = new ScriptModel(world.setup().script());
        String expected = ending(reference);
        ModelException failure = world.failure();
        String ending = failure != null
                ? describe(failure)
                : "the digest " + world.machine().settle().digest();
        if (!ending.equals(expected)) {
            world.report(Claim.RESULTS, "the run ends with " + ending + ", but the sequential one with " + expected);
        } else if (!world.model().output().equals(reference.output())) {
            world.report(
                    Claim.RESULTS,
                    "the " + world.model().output().size() + " commit actions are not the sequential run's "
                            + reference.output().size() + ", in their order");
        }
    }

    private static String ending(ScriptModel model) {
        try {
            SequentialKernel sequential = new SequentialKernel(new Workload(model, 1, model.endTime()));
            sequential.run(Long.MAX_VALUE);
            return "the digest " + sequential.outcome().digest();
        } catch (ModelException failure) {
            return describe(failure);
        }
    }

    private static String describe(ModelException failure) {
        return "\"" + Objects.requireNonNull(failure.getMessage()) + "\"";
    }
}
