package prn.cli.internal.run;

import java.time.Duration;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import prn.cli.internal.code.GvtCatalog;
import prn.cli.internal.code.UserCode;
import prn.emulator.Engine;
import prn.emulator.internal.GvtKind;
import prn.emulator.internal.GvtTuning;
import prn.emulator.internal.Settings;
import prn.gvt.internal.HostTree;
import prn.gvt.internal.SevenOClock;
import prn.network.internal.Shape;

/** The flags that choose and tune the GVT algorithm. */
final class GvtOptions {
    private static final long CYCLE_PERIOD_NS = 1_000_000;
    private static final long THREADS_PERIOD_NS = 50_000;

    /** Room in the default max_send_delta_t for the clocks to drift apart. */
    private static final long DRIFT_MARGIN_NS = 50_000;

    @Option(
            names = "--gvt",
            paramLabel = "NAME",
            description =
                    "afa2p (default), afa, prn-count, speedes-prn, speedes, samadi, mattern, allreduce, seven-oclock, fujimoto, or your own: a .java file, or a class in --jar.")
    @Nullable
    String name;

    @Option(
            names = "--gvt-period",
            paramLabel = "TIME",
            description = "Between rounds of a periodic algorithm; Tgvt (default 1ms emulated, 50us on threads).")
    @Nullable
    Duration period;

    @Option(
            names = "--gvt-fan-out",
            paramLabel = "N",
            description = "Of the tree on the host network (default: the fewest levels, up to 32 wide).")
    @Nullable
    Integer fanOut;

    @Option(
            names = "--ngvt",
            paramLabel = "N",
            description = "speedes: events or messages after which a host asks for GVT (default 1000).")
    int eventsPerCycle = 1000;

    @Option(
            names = "--max-send-delta",
            paramLabel = "TIME",
            description =
                    "seven-oclock: bound on a message's transit (default: latency + --aggregate-wait + 2 skews + 50us).")
    @Nullable
    Duration maxSendDelta;

    @Option(
            names = "--clock-skew",
            paramLabel = "TIME",
            description = "seven-oclock: how far a clock is off at most (default 1us).")
    Duration skew = Duration.ofNanos(1000);

    @Option(
            names = "--clock-drift",
            paramLabel = "PPM",
            description = "seven-oclock: how fast or slow it runs at most (default 1).")
    double driftPpm = 1;

    /** Sets the algorithm: the one named, or else the one that the synchronisation goes with. */
    void applyTo(Settings settings, GvtKind unnamed, long aggregateWaitNs, UserCode code) {
        boolean cycle = settings.engine == Engine.CYCLE;
        long periodNs = period != null ? period.toNanos() : cycle ? CYCLE_PERIOD_NS : THREADS_PERIOD_NS;
        Settings.requireRange("--gvt-period, in ns,", periodNs, 1000, Long.MAX_VALUE);
        Settings.requireRange("--gvt-fan-out", fanOut == null ? 2 : fanOut, 2, Shape.MAX_PORTS);
        Settings.requireRange("--ngvt", eventsPerCycle, 1, Integer.MAX_VALUE);
        if (!(driftPpm >= 0 && driftPpm <= 100_000)) {
            throw new IllegalArgumentException("--clock-drift must be from 0 to 100000 parts per million");
        }
        long deltaNs = maxSendDelta != null
                ? maxSendDelta.toNanos()
                : (cycle ? settings.timing.networkLatencyNs() : 0)
                        + 2 * skew.toNanos()
                        + aggregateWaitNs
                        + DRIFT_MARGIN_NS;
        GvtTuning tuning = new GvtTuning(
                periodNs,
                fanOut == null ? HostTree.BEST_FAN_OUT : fanOut,
                eventsPerCycle,
                new SevenOClock.Clocks(deltaNs, skew.toNanos(), driftPpm, settings.seed));
        settings.gvt = name == null ? unnamed.choice(tuning) : GvtCatalog.find(name, code, kind -> kind.choice(tuning));
    }
}
