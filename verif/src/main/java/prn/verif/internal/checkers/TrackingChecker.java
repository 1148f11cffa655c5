package prn.verif.internal.checkers;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import prn.sim.Model;
import prn.verif.internal.world.Claim;
import prn.verif.internal.world.Move;
import prn.verif.internal.world.Script;
import prn.verif.internal.world.Watcher;
import prn.verif.internal.world.World;

/**
 * Checks §7.2, that computed GVT tracks true GVT. As the paper words it, the claim fails: a message that is cancelled,
 * or has run, stays in its sender's unreceived time (υ) until it is acknowledged. It can then be the least time in the
 * machine without ever having been true GVT.
 */
final class TrackingChecker implements Watcher {
    private final World world;
    private final Set<Long> eventTimes = new HashSet<>(List.of(0L, Model.NEVER));
    private final Set<Long> trueValues = new HashSet<>(List.of(0L));

    TrackingChecker(World world) {
        this.world = world;
        Script script = world.setup().script();
        long[] times = script.times();
        for (int line = 0; line < times.length; line++) {
            eventTimes.add(times[line]);
            // A host skips the rest of the instant in which an event fails.
            eventTimes.add(times[line] + (script.lines().get(line).fails() == Script.Fails.NEVER ? 0 : 1));
        }
        trueValues.add(world.trueGvt());
    }

    @Override
    public void executing(int host, int lp, long time) {
        trueValues.add(world.trueGvt());
    }

    @Override
    public void afterMove(Move move) {
        if (move.kind() == Move.Kind.HOST) {
            trueValues.add(world.trueGvt());
        } else if (move.kind().isAuxiliary()) {
            long gvt = world.computedGvt(move.index());
            if (!eventTimes.contains(gvt)) {
                world.report(Claim.TRACKS, "GVT is " + gvt + ", which is no event's time");
            }
            if (!trueValues.contains(gvt)) {
                world.report(Claim.LITERAL_TRACKS, "GVT is " + World.show(gvt) + ", which true GVT never was");
            }
        }
    }
}
