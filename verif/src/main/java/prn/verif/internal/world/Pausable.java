package prn.verif.internal.world;

import java.util.function.BooleanSupplier;
import java.util.function.Function;
import prn.engine.internal.machine.Plan;
import prn.engine.internal.machine.Policy;
import prn.engine.internal.machine.SyncScheme;
import prn.gvt.GvtAgent;
import prn.host.internal.HostProbe;
import prn.host.internal.HostView;
import prn.host.internal.SyncPolicy;
import prn.reduction.ReductionAlgorithm;
import prn.reduction.internal.channel.ReductionOptions;

/** Wraps a policy so that no host executes events while the world is paused. */
record Pausable(Policy policy, BooleanSupplier paused) implements Policy {
    @Override
    public String name() {
        return policy.name();
    }

    @Override
    public SyncScheme scheme(Plan plan, BooleanSupplier stopping) {
        SyncScheme scheme = policy.scheme(plan, stopping);
        return new SyncScheme() {
            @Override
            public SyncPolicy policy(int pair, HostProbe probe) {
                return new Held(scheme.policy(pair, probe), paused);
            }

            @Override
            public ReductionAlgorithm extend(
                    Function<ReductionOptions, ReductionAlgorithm> factory, ReductionOptions options) {
                return scheme.extend(factory, options);
            }

            @Override
            public GvtAgent wrap(GvtAgent agent, HostView host) {
                return scheme.wrap(agent, host);
            }
        };
    }

    private record Held(SyncPolicy policy, BooleanSupplier paused) implements SyncPolicy {
        @Override
        public boolean mayExecute(HostView host, long time) {
            return !paused.getAsBoolean() && policy.mayExecute(host, time);
        }

        @Override
        public boolean step(HostView host) {
            return policy.step(host);
        }

        @Override
        public boolean mayRelease(long sendTime, long time) {
            return policy.mayRelease(sendTime, time);
        }

        @Override
        public void executing(HostView host, long time) {
            policy.executing(host, time);
        }

        @Override
        public void rolledBack(long time, int events) {
            policy.rolledBack(time, events);
        }

        @Override
        public long wakeAtNs() {
            return policy.wakeAtNs();
        }

        @Override
        public boolean pacesRounds() {
            return policy.pacesRounds();
        }

        @Override
        public long longestNextWindow() {
            return policy.longestNextWindow();
        }

        @Override
        public void agreed(long wish) {
            policy.agreed(wish);
        }
    }
}
