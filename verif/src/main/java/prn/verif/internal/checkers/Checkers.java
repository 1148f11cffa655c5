package prn.verif.internal.checkers;

import java.util.List;
import java.util.Set;
import prn.network.internal.FastNetwork;
import prn.verif.internal.world.Claim;
import prn.verif.internal.world.World;

/** Sets the checkers that suit an algorithm to watch a world. */
public final class Checkers {
    private Checkers() {}

    /** Attaches only the checkers that judge a state without its history, as a search that merges states requires. */
    public static void attachMemoryless(World world) {
        world.watch(new SafetyChecker(world));
        if (world.runsAfa2p()) {
            world.watch(new InvariantChecker(world));
        }
    }

    /** Attaches every checker that applies. */
    public static void attach(World world) {
        attachMemoryless(world);
        world.watch(new ProgressChecker(world));
        world.watch(new LivelockChecker(world));
        world.watch(new ResultChecker(world));
        FastNetwork network = world.network();
        if (network != null) {
            world.watch(new NetworkChecker(world, network));
        }
        if (world.runsAfa2p()) {
            world.watch(new TrackingChecker(world));
            world.watch(new FifoChecker(world));
            world.watch(new ClockChecker(world));
            world.watch(new SenderChecker(world));
            world.watch(new ReceiverChecker(world));
        }
    }

    /** Returns the claims that are checked in a world, except for the paper's literal wordings. */
    public static Set<Claim> claimsFor(World world) {
        Set<Claim> claims = Claim.of(Claim.Kind.OUTCOME);
        if (!world.setup().isConservative()) {
            claims.remove(Claim.NO_ROLLBACK);
        }
        if (world.runsAfa2p()) {
            claims.addAll(Claim.of(Claim.Kind.MECHANISM));
            return claims;
        }
        claims.addAll(List.of(Claim.NON_DECREASING, Claim.CONVERGES));
        if (world.network() != null) {
            claims.addAll(List.of(Claim.P2, Claim.P3, Claim.P4));
        }
        return claims;
    }
}
