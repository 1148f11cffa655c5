package prn.emulator.internal.sync;

import java.util.Arrays;
import java.util.function.Function;
import java.util.function.Supplier;
import prn.engine.internal.machine.SyncScheme;
import prn.gvt.internal.Reducer;
import prn.host.internal.HostProbe;
import prn.host.internal.HostView;
import prn.host.internal.SyncPolicy;
import prn.reduction.ReductionAlgorithm;
import prn.reduction.internal.PrnReducer;
import prn.reduction.internal.WithBarrier;
import prn.reduction.internal.channel.ReductionOptions;
import prn.sim.Model;

/**
 * Time Warp within a window, and a barrier on the reduction network between windows. A host reaches the barrier when
 * GVT has passed the window's end, so nothing in the window can still be undone. The next one begins at GVT, which
 * skips any stretch without events.
 */
final class TimeWindows implements SyncScheme {
    private final Supplier<WindowRule> rules;
    private final WithBarrier.Link[] links;

    /** How long a host's arrival at the barrier takes to reach its auxiliary processor. */
    private final long crossingNs;

    TimeWindows(int pairs, Supplier<WindowRule> rules, long crossingNs) {
        this.crossingNs = crossingNs;
        this.rules = rules;
        links = new WithBarrier.Link[pairs];
        Arrays.setAll(links, pair -> new WithBarrier.Link());
    }

    @Override
    public ReductionAlgorithm extend(Function<ReductionOptions, ReductionAlgorithm> factory, ReductionOptions options) {
        return new WithBarrier(factory.apply(options), pair -> links[pair]);
    }

    @Override
    public SyncPolicy policy(int pair, HostProbe probe) {
        return new PairWindow(rules.get(), new PrnReducer(links[pair]), probe);
    }

    private final class PairWindow implements SyncPolicy {
        private final WindowRule rule;
        private final Reducer barrier;
        private final HostProbe probe;
        private long start;
        private long end;
        private boolean waiting;
        private long arrivesNs = Long.MAX_VALUE;

        PairWindow(WindowRule rule, Reducer barrier, HostProbe probe) {
            this.rule = rule;
            this.barrier = barrier;
            this.probe = probe;
        }

        @Override
        public boolean step(HostView host) {
            if (waiting && barrier.poll()) {
                waiting = false;
                end = barrier.minimum();
                probe.window(Math.max(1, end - start));
                return true;
            }
            if (waiting || host.gvt() < end || host.gvt() == Model.NEVER) {
                arrivesNs = Long.MAX_VALUE;
                return false;
            }
            arrivesNs = Math.min(arrivesNs, host.nowNs() + crossingNs);
            if (host.nowNs() < arrivesNs) {
                return false;
            }
            arrivesNs = Long.MAX_VALUE;
            if (end > start) {
                rule.ended(end - start);
            }
            start = host.gvt();
            barrier.contribute(0, start + Math.min(rule.lengthFrom(start), Model.NEVER - start));
            waiting = true;
            return true;
        }

        @Override
        public boolean mayExecute(HostView host, long time) {
            return time < end;
        }

        @Override
        public long wakeAtNs() {
            return arrivesNs;
        }

        @Override
        public void rolledBack(long time, int events) {
            rule.rolledBack(time - start);
        }
    }
}
