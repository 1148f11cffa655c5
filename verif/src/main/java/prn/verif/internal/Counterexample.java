package prn.verif.internal;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import prn.engine.internal.machine.Algorithm;
import prn.text.internal.Table;
import prn.verif.internal.world.Claim;
import prn.verif.internal.world.Move;
import prn.verif.internal.world.Setup;
import prn.verif.internal.world.Violation;

/** A machine, a workload and a schedule under which a claim fails. For a stall, a fair schedule follows the moves. */
public record Counterexample(Claim claim, Setup setup, List<Move> moves) {
    /** Runs the counterexample again, and narrates its steps. */
    public Replay replay(Algorithm gvt) {
        Trial trial = new Trial(setup, gvt, Set.of(claim));
        Narrator narrator = new Narrator(trial.world());
        trial.world().watch(narrator);
        Optional<Violation> violation = trial.play(moves);
        List<Violation> all = trial.world().violations().stream()
                .filter(other -> other.claim() == claim || other.claim().kind() != Claim.Kind.LITERAL)
                .toList();
        return new Replay(violation.isPresent(), all, narrator.table(), trial.vacuousMoves());
    }

    /**
     * The result of running a counterexample: whether its claim fails, all the claims that fail, and the steps.
     *
     * @param vacuousMoves how many moves named a message or an auxiliary processor that was not there
     */
    public record Replay(boolean reproduced, List<Violation> violations, Table steps, int vacuousMoves) {}
}
