package prn.emulator.internal.sync;

import static prn.engine.internal.describe.Flags.CANCELLATION;
import static prn.engine.internal.describe.Flags.ENGINE;
import static prn.engine.internal.describe.Flags.HISTORY;
import static prn.engine.internal.describe.Flags.PAIRS;
import static prn.engine.internal.describe.Flags.SEED;

import java.util.Comparator;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.agrona.collections.LongArrayList;
import prn.engine.internal.describe.EngineKind;
import prn.engine.internal.describe.RunDescription;
import prn.engine.internal.describe.Timing;
import prn.engine.internal.machine.Instrument;
import prn.engine.internal.machine.Plan;
import prn.engine.internal.run.Run;
import prn.engine.internal.watch.RunControl;
import prn.host.internal.HostProbe;
import prn.host.internal.Partition;
import prn.sim.Model;

/**
 * Kodukula's offline oracles. For each window they try lengths from the unit to the maximum, and count each host's
 * rollbacks by running the window's committed events on the cycle engine. First fit takes the last length before the
 * first that cannot be afforded; best fit takes the longest that can. Lengths go up by a quarter at a time.
 */
final class WindowOracle {
    private final EventGraph graph;
    private final Partition partition;
    private final RunDescription trial;
    private final WindowTuning tuning;

    WindowOracle(Plan plan, WindowTuning tuning) {
        this.tuning = tuning;
        graph = new EventGraph(plan.workload());
        partition = plan.partition();
        trial = Timing.of(plan.description())
                .applyTo(plan.description().keeping(List.of(PAIRS, SEED, CANCELLATION)::contains))
                .with(ENGINE, EngineKind.CYCLE)
                .with(HISTORY, plan.history());
    }

    /** Returns the ends of the windows. */
    long[] ends(boolean bestFit, BooleanSupplier stopping) {
        LongArrayList ends = new LongArrayList();
        for (int first = 0;
                first < graph.size() && !stopping.getAsBoolean();
                first = graph.firstAt(ends.getLong(ends.size() - 1), first)) {
            ends.addLong(end(first, bestFit ? longestAffordable(first) : lastBeforeUnaffordable(first)));
        }
        return ends.toLongArray();
    }

    private int lastBeforeUnaffordable(int first) {
        return lengths().takeWhile(units -> affords(first, units)).max().orElse(1);
    }

    private int longestAffordable(int first) {
        return lengths()
                .boxed()
                .sorted(Comparator.reverseOrder())
                .filter(units -> affords(first, units))
                .findFirst()
                .orElse(1);
    }

    private IntStream lengths() {
        return IntStream.concat(
                IntStream.iterate(1, units -> units < tuning.maxUnits(), units -> units + 1 + units / 4),
                IntStream.of(tuning.maxUnits()));
    }

    private long end(int first, int units) {
        return graph.time(first) + Math.min(units * tuning.unit(), Model.NEVER - graph.time(first));
    }

    private boolean affords(int first, int units) {
        int last = graph.firstAt(end(first, units), first);
        if (!graph.crossesHosts(first, last, partition)) {
            return true;
        }
        EventGraph.Slice slice = graph.new Slice(first, last);
        RunControl control = new RunControl();
        Plan plan = Plan.plain(slice, trial).partitionedBy((workload, hosts) -> slice.placedAs(partition));
        Instrument counter = new Instrument() {
            @Override
            public HostProbe hostProbe(int pair) {
                return new HostProbe() {
                    private int rollbacks;

                    @Override
                    public void rolledBack(int lp, long time, int events) {
                        if (!tuning.affords(units, ++rollbacks)) {
                            control.stop();
                        }
                    }
                };
            }
        };
        Run.execute(plan.watchedBy(counter), control);
        return !control.shouldStop();
    }
}
