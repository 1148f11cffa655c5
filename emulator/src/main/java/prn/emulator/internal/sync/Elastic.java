package prn.emulator.internal.sync;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLongArray;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.stream.Stream;
import prn.engine.internal.describe.Flags;
import prn.engine.internal.describe.RunDescription;
import prn.engine.internal.describe.Scope;
import prn.engine.internal.describe.Setting;
import prn.engine.internal.describe.Timing;
import prn.engine.internal.machine.Algorithm;
import prn.engine.internal.machine.Plan;
import prn.engine.internal.machine.Policy;
import prn.engine.internal.machine.SyncScheme;
import prn.host.internal.HostProbe;
import prn.host.internal.HostView;
import prn.host.internal.SyncPolicy;
import prn.reduction.ReductionAlgorithm;
import prn.reduction.internal.channel.ReductionOptions;
import prn.sim.Model;

/**
 * Elastic Time, after Kodukula's account (§2.3.4) of Srinivasan and Reynolds: a host is tied to its predecessors, and
 * is slowed by how far it is ahead of them. The rest is our reading. The distance is from the earliest time for which a
 * predecessor could send, as things stand, to the host's next event. The host waits in proportion to it, and the wait
 * shortens as they catch up. The host with the earliest event is never ahead, so the run goes on.
 */
public final class Elastic implements SyncScheme {
    public static final Setting<Duration> DELAY = Setting.optional(
                    "elastic-delay",
                    Duration.class,
                    "elastic: the wait before an event, for each unit window that it is ahead (default: a tenth of an event's time; 100ns on threads)")
            .scoped(Scope.PROTOCOL);

    static final Policy POLICY = new Policy() {
        @Override
        public String name() {
            return "elastic";
        }

        @Override
        public List<Setting<?>> flags() {
            return Stream.concat(Predecessors.FLAGS.stream(), Stream.of(DELAY, WindowTuning.UNIT))
                    .toList();
        }

        @Override
        public Map<Algorithm.Trait, String> needs() {
            return TargetReductions.NEEDS;
        }

        @Override
        public void check(RunDescription run, Model model) {
            Predecessors.check(run, model);
            WindowTuning.unit(run, model);
        }

        @Override
        public SyncScheme scheme(Plan plan, BooleanSupplier stopping) {
            return new Elastic(plan);
        }
    };

    private static final long THREADS_DELAY_NS = 100;
    private static final long NOT_WAITING = Long.MAX_VALUE;

    /** A host that is ages ahead waits for its predecessors, not for the clock; but that must not overflow. */
    private static final double LONGEST_WAIT_NS = 1e15;

    private final Predecessors predecessors;
    private final long lookahead;
    private final double nsPerTick;

    /** By pair, the earliest time for which a predecessor could send. It falls when one rolls back. */
    private final AtomicLongArray anchors;

    private Elastic(Plan plan) {
        predecessors = Predecessors.of(
                plan, Predecessors.areDeclared(plan.model()) ? Predecessors.Source.MODEL : Predecessors.Source.PROFILE);
        lookahead = plan.model().lookahead();
        nsPerTick = (double) delayNs(plan.description()) / WindowTuning.unit(plan.description(), plan.model());
        anchors = new AtomicLongArray(plan.pairs());
    }

    public static long delayNs(RunDescription run) {
        return run.find(DELAY)
                .map(Duration::toNanos)
                .orElse(run.get(Flags.ENGINE).isEmulated() ? Timing.of(run).eventNs() / 10 : THREADS_DELAY_NS);
    }

    @Override
    public ReductionAlgorithm extend(Function<ReductionOptions, ReductionAlgorithm> factory, ReductionOptions options) {
        return new TargetReductions(factory.apply(options), predecessors, new TargetReductions.Rule() {
            @Override
            public long offer(int pair, long clock, long unreceived) {
                return Math.min(clock + Math.min(lookahead, Model.NEVER - clock), unreceived);
            }

            @Override
            public void hear(int pair, long clock, long unreceived, long ofPredecessors) {
                anchors.set(pair, Math.max(offer(pair, clock, unreceived), ofPredecessors));
            }
        });
    }

    @Override
    public SyncPolicy policy(int pair, HostProbe probe) {
        return new SyncPolicy() {
            private long sinceNs = NOT_WAITING;
            private long untilNs = NOT_WAITING;

            @Override
            public boolean step(HostView host) {
                untilNs = NOT_WAITING;
                sinceNs = host.nextEventTime() == Model.NEVER ? NOT_WAITING : sinceNs;
                return false;
            }

            @Override
            public boolean mayExecute(HostView host, long time) {
                long ahead = time - anchors.get(pair);
                if (ahead <= 0) {
                    return true;
                }
                long nowNs = host.nowNs();
                sinceNs = Math.min(sinceNs, nowNs);
                long dueNs = sinceNs + (long) Math.min(LONGEST_WAIT_NS, nsPerTick * (double) ahead);
                untilNs = nowNs < dueNs ? dueNs : NOT_WAITING;
                return nowNs >= dueNs;
            }

            @Override
            public void executing(HostView host, long time) {
                sinceNs = NOT_WAITING;
            }

            @Override
            public long wakeAtNs() {
                return untilNs;
            }
        };
    }
}
