package prn.verif.internal.checkers;

import prn.reduction.internal.Afa2p;
import prn.sim.Model;
import prn.verif.internal.world.Claim;
import prn.verif.internal.world.Move;
import prn.verif.internal.world.Watcher;
import prn.verif.internal.world.World;

/** Lemma 2's invariant, on the vectors in the IN registers. */
final class InvariantChecker implements Watcher {
    private final World world;
    private long potential;

    InvariantChecker(World world) {
        this.world = world;
    }

    @Override
    public void written(int writer) {
        potential = Model.NEVER;
        for (int pair = 0; pair < world.pairs(); pair++) {
            potential = Math.min(potential, Afa2p.gvt(world.presented(pair)));
        }
    }

    @Override
    public void afterMove(Move move) {
        if (potential > world.trueGvt()) {
            world.report(
                    Claim.LEMMA_2,
                    "no port presents less than " + World.show(potential) + ", but true GVT is " + world.trueGvt());
        }
    }
}
