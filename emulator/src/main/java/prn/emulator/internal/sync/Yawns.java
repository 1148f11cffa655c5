package prn.emulator.internal.sync;

import java.util.Map;
import java.util.function.BooleanSupplier;
import prn.emulator.internal.gvt.Algorithms;
import prn.engine.internal.machine.Algorithm;
import prn.engine.internal.machine.Plan;
import prn.engine.internal.machine.Policy;
import prn.engine.internal.machine.SyncScheme;
import prn.gvt.GvtAgent;
import prn.host.internal.HostProbe;
import prn.host.internal.HostView;
import prn.host.internal.SyncPolicy;
import prn.sim.Model;

/**
 * Conservative windows by all-reduce. A host runs its events below GVT + lookahead, and then joins the round that gives
 * the next GVT. All times are {@link FineTime}.
 *
 * <p>A round ends with every message of the windows before it received. Should a host send after joining one, that
 * message counts as if it were a lookahead earlier, so the next window does not reach past it either.
 */
final class Yawns implements SyncScheme {
    static final Policy POLICY = new Policy() {
        @Override
        public String name() {
            return "yawns";
        }

        @Override
        public Map<Algorithm.Trait, String> needs() {
            return Map.of(
                    Algorithm.Trait.ON_DEMAND,
                    "ends each window with an all-reduce, and %s has none that hosts can call for");
        }

        @Override
        public Algorithm usualAlgorithm() {
            return Algorithms.MATTERN_TREE;
        }

        @Override
        public boolean rollsBack() {
            return false;
        }

        @Override
        public boolean pacesRounds(Algorithm algorithm) {
            return true;
        }

        @Override
        public SyncScheme scheme(Plan plan, BooleanSupplier stopping) {
            return new Yawns(plan.model(), plan.pairs());
        }
    };

    private final FineTime fine;

    /** By pair, the agent that knows GVT in fine time. */
    private final GvtAgent[] agents;

    private Yawns(Model model, int pairs) {
        agents = new GvtAgent[pairs];
        fine = new FineTime(model);
    }

    @Override
    public GvtAgent wrap(GvtAgent agent, HostView host) {
        agents[host.id()] = agent;
        return fine.between(agent, host, fine.lookahead());
    }

    @Override
    public SyncPolicy policy(int pair, HostProbe probe) {
        return new SyncPolicy() {
            @Override
            public boolean mayExecute(HostView host, long time) {
                return fine.refine(time, host.nextEventDepth()) < fine.reach(agents[pair].gvt());
            }

            @Override
            public boolean pacesRounds() {
                return true;
            }
        };
    }
}
