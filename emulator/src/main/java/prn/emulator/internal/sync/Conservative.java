package prn.emulator.internal.sync;

import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLongArray;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import prn.engine.internal.describe.RunDescription;
import prn.engine.internal.describe.Setting;
import prn.engine.internal.machine.Algorithm;
import prn.engine.internal.machine.Plan;
import prn.engine.internal.machine.Policy;
import prn.engine.internal.machine.SyncScheme;
import prn.gvt.GvtAgent;
import prn.host.internal.HostProbe;
import prn.host.internal.HostView;
import prn.host.internal.SyncPolicy;
import prn.reduction.ReductionAlgorithm;
import prn.reduction.internal.channel.ReductionOptions;
import prn.sim.Model;

/**
 * TR-93-07 Figure 2, with lookahead: an event runs only below min(η′ + lookahead, υ′), so nothing is ever undone. η′ is
 * AFA2P's clock, which a waiting host sets to its next event's time. All times are {@link FineTime}.
 *
 * <p>With {@link TargetReductions} a host may also run below what its predecessors promise. A next event's time is no
 * promise, since an earlier event may yet arrive. So a port promises a lookahead beyond the lesser of that and its own
 * bound, as a null message would.
 */
final class Conservative implements SyncScheme {
    static final Policy POLICY = new Policy() {
        @Override
        public String name() {
            return "conservative";
        }

        @Override
        public List<Setting<?>> flags() {
            return Predecessors.FLAGS;
        }

        @Override
        public Map<Algorithm.Trait, String> needs() {
            return TargetReductions.NEEDS;
        }

        @Override
        public boolean rollsBack() {
            return false;
        }

        @Override
        public void check(RunDescription run, Model model) {
            Predecessors.check(run, model);
        }

        @Override
        public SyncScheme scheme(Plan plan, BooleanSupplier stopping) {
            return new Conservative(plan);
        }
    };

    private final FineTime fine;
    private final Predecessors predecessors;
    private final AtomicLongArray safeBelow;

    private Conservative(Plan plan) {
        fine = new FineTime(plan.model());
        predecessors = Predecessors.of(plan, Predecessors.Source.ALL);
        safeBelow = new AtomicLongArray(plan.pairs());
    }

    @Override
    public SyncPolicy policy(int pair, HostProbe probe) {
        return new SyncPolicy() {
            @Override
            public boolean mayExecute(HostView host, long time) {
                return fine.refine(time, host.nextEventDepth()) < safeBelow.get(pair);
            }
        };
    }

    @Override
    public ReductionAlgorithm extend(Function<ReductionOptions, ReductionAlgorithm> factory, ReductionOptions options) {
        ReductionAlgorithm algorithm = factory.apply(new ReductionOptions(
                options.lanes(),
                options.fifoSize(),
                pair -> fine.coarsened(options.probes().apply(pair))));
        return new TargetReductions(algorithm, predecessors, new TargetReductions.Rule() {
            @Override
            public long offer(int pair, long clock, long unreceived) {
                return Math.min(Math.min(fine.reach(clock), fine.reachInTicks(safeBelow.get(pair))), unreceived);
            }

            @Override
            public void hear(int pair, long clock, long unreceived, long ofPredecessors) {
                safeBelow.accumulateAndGet(
                        pair, Math.max(Math.min(fine.reach(clock), unreceived), ofPredecessors), Math::max);
            }
        });
    }

    @Override
    public GvtAgent wrap(GvtAgent agent, HostView host) {
        return fine.between(agent, host, 0);
    }
}
