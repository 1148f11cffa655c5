package prn.emulator.internal.gvt;

import static prn.engine.internal.describe.Flags.ENGINE;
import static prn.engine.internal.describe.Flags.SEED;

import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import prn.engine.internal.aggregate.AggregatingEndpoint;
import prn.engine.internal.describe.Feature;
import prn.engine.internal.describe.NodeTiming;
import prn.engine.internal.describe.Placement;
import prn.engine.internal.describe.RunDescription;
import prn.engine.internal.describe.Setting;
import prn.engine.internal.describe.Timing;
import prn.engine.internal.machine.Algorithm;
import prn.gvt.GvtHost;
import prn.gvt.internal.HostTree;
import prn.gvt.internal.Reducer;
import prn.gvt.internal.SevenOClock;
import prn.host.internal.Nodes;
import prn.network.Shape;

/** The flags of the algorithms that work in rounds. */
public final class Rounds {
    public static final Setting<Duration> PERIOD = Setting.optional(
                    "gvt-period",
                    Duration.class,
                    "Between rounds of a periodic algorithm; Tgvt (default 1ms emulated, 10us at modern timing, 50us on threads)")
            .atLeast(1e-7)
            .needing(Feature.TIMED_ROUNDS);
    public static final Setting<Integer> FAN_OUT = Setting.optional(
                    "gvt-fan-out",
                    Integer.class,
                    "Of the tree on the host network (default: the fewest levels, up to 32 wide, or 8 at modern timing)")
            .within(2, Shape.MAX_PORTS)
            .needing(Feature.SEVERAL_HOSTS);
    static final Setting<Long> NGVT = Setting.of(
                    "ngvt", 1000L, "speedes: events or messages after which a host asks for GVT")
            .within(1, Integer.MAX_VALUE);
    static final Setting<Duration> MAX_SEND_DELTA = Setting.optional(
            "max-send-delta",
            Duration.class,
            "seven-oclock: bound on a message's transit (default: latency + --aggregate-wait + 2 skews + 50us, or half an event at modern timing; 100ms between processes)");
    static final Setting<Duration> SKEW = Setting.of(
                    "clock-skew", Duration.ofNanos(1000), "seven-oclock: how far a clock is off at most; modern 100ns")
            .needing(Feature.MODELLED_CLOCKS);
    static final Setting<Double> DRIFT = Setting.of(
                    "clock-drift", 1.0, "seven-oclock: how fast or slow it runs at most")
            .labelled("PPM")
            .within(0, 100_000)
            .needing(Feature.MODELLED_CLOCKS);

    private static final long THREADS_PERIOD_NS = 50_000;

    /** A message between processes may wait for a time slice, a collector, or a lost packet. */
    private static final Duration BETWEEN_PROCESSES = Duration.ofMillis(100);

    private static final long MODERN_SKEW_NS = 100;

    private Rounds() {}

    /**
     * Returns an algorithm as it is verified: its rounds back to back, on the deepest tree that few hosts make, unless
     * other values of its flags are given.
     */
    public static Algorithm forVerification(Algorithm algorithm, Map<Setting<?>, Object> given) {
        if (algorithm.flags().isEmpty()) {
            return algorithm;
        }
        RunDescription usual = RunDescription.DEFAULT
                .with(PERIOD, algorithm.has(Algorithm.Trait.NEEDS_PAUSES) ? "1us" : "0")
                .with(FAN_OUT, 2)
                .with(NGVT, Long.MAX_VALUE)
                .with(MAX_SEND_DELTA, "500ns")
                .with(SKEW, "100ns")
                .with(DRIFT, 0.0);
        Map<Setting<?>, Object> values = new HashMap<>(usual.settings());
        values.putAll(given);
        RunDescription tuning = new RunDescription(usual.model(), null, values, Map.of());
        return new Algorithm(
                algorithm.name(),
                algorithm.traits(),
                List.of(),
                (run, options) -> algorithm.factory().create(tuning, options),
                run -> algorithm.maxDelayNs().applyAsLong(tuning));
    }

    static long periodNs(RunDescription run) {
        return run.find(PERIOD)
                .map(Duration::toNanos)
                .orElse(run.get(ENGINE).isEmulated() ? 10 * Timing.scaleNs(run) : THREADS_PERIOD_NS);
    }

    /** A level of the tree costs a latency, and a child a message time, so the widest is about their ratio. */
    public static int fanOut(RunDescription run) {
        int widest = isModern(run) ? 8 : 32;
        Nodes nodes = Placement.nodes(run);
        int hosts = Math.max(nodes.count(), nodes.sizeOf(0));
        int levels = 1;
        while (HostTree.fanOutFor(hosts, levels) > widest) {
            levels++;
        }
        return run.find(FAN_OUT).orElse(HostTree.fanOutFor(hosts, levels));
    }

    /** Returns the fan-outs worth trying, which fill trees of one to five levels evenly. */
    public static List<Integer> fanOuts(int hosts) {
        return IntStream.rangeClosed(1, 5)
                .mapToObj(levels -> HostTree.fanOutFor(hosts, levels))
                .distinct()
                .toList();
    }

    private static boolean isModern(RunDescription run) {
        return run.get(ENGINE).isEmulated() && run.get(Timing.ERA) == Timing.Era.MODERN;
    }

    static Reducer tree(RunDescription run, GvtHost host) {
        return new HostTree(host, fanOut(run), unused -> {});
    }

    static SevenOClock.Clocks clocks(RunDescription run) {
        Duration measured = run.find(Placement.CLOCK_ERROR).orElse(null);
        if (measured != null) {
            long deltaNs = run.find(MAX_SEND_DELTA).orElse(BETWEEN_PROCESSES).toNanos();
            return new SevenOClock.Clocks(deltaNs + 2 * measured.toNanos(), 0, 0, 0);
        }
        long skewNs =
                isModern(run) && !run.has(SKEW) ? MODERN_SKEW_NS : run.get(SKEW).toNanos();
        long driftMarginNs =
                (isModern(run) ? Math.max(Timing.scaleNs(run), Timing.of(run).eventNs()) : Timing.DEFAULT.eventNs())
                        / 2;
        long latencyNs = run.get(ENGINE).isEmulated()
                ? Math.max(Timing.of(run).networkLatencyNs(), NodeTiming.of(run).withinNs())
                : 0;
        long deltaNs = run.find(MAX_SEND_DELTA)
                .map(Duration::toNanos)
                .orElse(latencyNs + 2 * skewNs + AggregatingEndpoint.longestWaitNs(run) + driftMarginNs);
        return new SevenOClock.Clocks(deltaNs, skewNs, run.get(DRIFT), run.get(SEED));
    }

    /** Returns how soon Seven O'Clock assumes that a message is received. */
    static long maxDelayNs(RunDescription run) {
        SevenOClock.Clocks clocks = clocks(run);
        return clocks.maxSendDeltaNs() - 2 * clocks.skewNs();
    }
}
