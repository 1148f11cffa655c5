package prn.cli.internal.run;

import static prn.emulator.internal.text.Formats.count;
import static prn.emulator.internal.text.Formats.time;
import static prn.emulator.internal.text.Formats.word;

import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.HdrHistogram.Histogram;
import org.jspecify.annotations.Nullable;
import prn.emulator.Engine;
import prn.emulator.StopReason;
import prn.emulator.internal.Emulated;
import prn.emulator.internal.RunResult;
import prn.emulator.internal.Settings;
import prn.emulator.internal.SyncChoice;
import prn.emulator.internal.meter.Distribution;
import prn.emulator.internal.meter.EarlyGvt;
import prn.emulator.internal.meter.Measurements;
import prn.emulator.internal.text.Formats;
import prn.emulator.internal.text.Json;
import prn.emulator.internal.text.Table;
import prn.host.internal.HostCounters;
import prn.models.internal.trace.Trace;
import prn.models.internal.trace.TraceModel;
import prn.network.internal.Shape;
import prn.sim.Model;

/** A finished run, for people and for programs. */
public record RunSummary(Scenario scenario, RunResult result, boolean checked) {
    private static final int LIST_ITEMS_SHOWN = 16;

    public Map<String, @Nullable Object> json() {
        Settings settings = scenario.settings();
        HostCounters counters = result.counters();
        boolean parallel = settings.engine != Engine.SEQUENTIAL;
        Map<String, @Nullable Object> json = Json.object(
                "model",
                scenario.name(),
                "lps",
                scenario.model().lps(),
                "seed",
                settings.seed,
                "engine",
                word(settings.engine),
                "threading",
                settings.engine == Engine.THREADS ? word(settings.threading) : null,
                "pairs",
                parallel ? Integer.valueOf(settings.pairs) : null,
                "gvt",
                parallel ? settings.gvt.name() : null,
                "sync",
                parallel ? settings.sync.name() : null,
                "digest",
                result.digest(),
                "stopReason",
                word(result.stopReason()),
                "committedBefore",
                committedBefore(),
                "committedEvents",
                counters.committed,
                "processedEvents",
                counters.processed,
                "rollbacks",
                counters.rollbacks,
                "efficiency",
                result.efficiency(),
                "ties",
                counters.ties,
                "remoteEvents",
                counters.remote,
                "remoteShare",
                remoteShare(),
                "messages",
                counters.messages,
                "antimessages",
                counters.antimessages,
                "controlMessages",
                counters.controlMessages,
                "lateMessages",
                counters.lateMessages,
                "peakHistory",
                counters.peakHistory,
                "wallSeconds",
                result.wallSeconds(),
                "eventsPerSecond",
                result.eventsPerSecond());
        Measurements measured = result.measurements();
        if (measured != null) {
            json.put("timeBase", timeBase());
            json.put("violations", measured.violations());
            EarlyGvt first = measured.firstViolation();
            if (first != null) {
                json.put(
                        "firstViolation",
                        Json.object(
                                "atNs",
                                first.atNs(),
                                "host",
                                first.host(),
                                "gvt",
                                inUnits(first.gvt()),
                                "trueGvt",
                                inUnits(first.trueGvt())));
            }
            json.put("preemptions", measured.preemptions());
            for (Distribution distribution : Distribution.values()) {
                json.put(distribution.key(), statistics(measured.histogram(distribution)));
            }
        }
        Emulated emulated = result.emulated();
        if (emulated != null) {
            json.put("emulatedNs", emulated.elapsedNs());
            json.put("hostGvtNs", emulated.hostGvtNs());
            Shape shape = emulated.network();
            json.put(
                    "prn",
                    shape == null
                            ? null
                            : Json.object(
                                    "ports", shape.ports(),
                                    "elements", shape.elements(),
                                    "minorCycleNs", settings.timing.minorCycleNs(),
                                    "reductionCycleNs", emulated.reductionCycleNs()));
        }
        if (scenario.model() instanceof TraceModel replay) {
            Trace trace = replay.trace();
            json.put(
                    "trace",
                    Json.object(
                            "packets",
                            trace.packets(),
                            "endpoints",
                            trace.endpoints(),
                            "spanNs",
                            trace.spanNs(),
                            "skipped",
                            trace.skipped()));
        }
        if (!result.board().isEmpty()) {
            json.put("board", result.board());
        }
        if (checked) {
            json.put("check", Json.object("passed", result.stopReason() != StopReason.INTERRUPTED));
        }
        json.put("results", result.modelResults());
        return json;
    }

    /** Returns a histogram's count, mean, median, 99th percentile and maximum; all are 0 if it is empty. */
    public static Map<String, @Nullable Object> statistics(Histogram histogram) {
        return Json.object(
                "count", histogram.getTotalCount(),
                "mean", histogram.getMean(),
                "p50", histogram.getValueAtPercentile(50),
                "p99", histogram.getValueAtPercentile(99),
                "max", histogram.getMaxValue());
    }

    public Table text() {
        HostCounters counters = result.counters();
        Table table = new Table()
                .row(
                        "Model",
                        scenario.name() + ", " + count(scenario.model().lps(), "LP") + ", seed "
                                + scenario.settings().seed);
        if (scenario.model() instanceof TraceModel replay) {
            Trace trace = replay.trace();
            table.row(
                    "Trace",
                    count(trace.packets(), "packet") + " among " + count(trace.endpoints(), "endpoint") + " over "
                            + time((double) trace.spanNs()));
        }
        table.row("Machine", machine());
        table.row(
                "Stopped",
                switch (result.stopReason()) {
                    case END_TIME -> "at the end time, " + committedBefore();
                    case NO_EVENTS -> "no events left";
                    case INTERRUPTED -> "interrupted; all before time " + committedBefore() + " is committed";
                });
        table.row(
                "Committed",
                count(counters.committed, "event") + ", " + count(counters.ties, "tie") + ", "
                        + Formats.percent(remoteShare()) + " from another host");
        table.row(
                "Rollbacks",
                count(counters.rollbacks) + ", with " + count(counters.antimessages, "antimessage") + "; efficiency "
                        + Formats.percent(result.efficiency()));
        table.row(
                "Speed",
                Formats.rate(result.eventsPerSecond()) + " events/s, in " + time(result.wallSeconds() * 1e9)
                        + " wall-clock");
        addMeasurements(table);
        if (counters.lateMessages > 0) {
            table.row(
                    "Late",
                    count(counters.lateMessages, "message") + " outlived --max-send-delta, but none was below GVT");
        }
        if (!result.board().isEmpty()) {
            table.row(
                    "Board",
                    result.board().entrySet().stream()
                            .map(entry -> entry.getKey() + " " + count(entry.getValue()))
                            .collect(Collectors.joining(", ")));
        }
        if (checked) {
            table.row(
                    "Check",
                    result.stopReason() == StopReason.INTERRUPTED
                            ? "not finished"
                            : "passed: each event does the same when undone and run again, and in parallel");
        }
        result.modelResults().forEach((name, value) -> table.row(name, describe(value)));
        return table.row("Digest", result.digest());
    }

    private void addMeasurements(Table table) {
        Emulated emulated = result.emulated();
        if (emulated != null) {
            table.row(
                    "Emulated",
                    time((double) emulated.elapsedNs())
                            + (emulated.network() == null
                                    ? ""
                                    : "; reduction cycle " + count(emulated.reductionCycleNs()) + " ns"));
        }
        Measurements measured = result.measurements();
        if (measured == null) {
            return;
        }
        for (Distribution distribution : List.of(Distribution.GVT_LAG, Distribution.ACK_LATENCY)) {
            Histogram histogram = measured.histogram(distribution);
            if (histogram.getTotalCount() > 0) {
                table.row(
                        distribution.label(),
                        "mean " + time(histogram.getMean())
                                + ", p50 " + time((double) histogram.getValueAtPercentile(50))
                                + ", p99 " + time((double) histogram.getValueAtPercentile(99))
                                + ", max " + time((double) histogram.getMaxValue()) + " " + timeBase());
            }
        }
        EarlyGvt first = measured.firstViolation();
        table.row(
                "Criteria",
                first == null
                        ? "no violation"
                        : "FAILED: GVT was above true GVT " + count(measured.violations(), "time"));
        if (first != null) {
            table.row("First", first.describe(scenario.workload()));
        }
    }

    private String machine() {
        Settings settings = scenario.settings();
        String pairs = count(settings.pairs, "pair") + ", " + settings.gvt.name() + ", "
                + (settings.sync.equals(SyncChoice.TIME_WARP) ? "" : settings.sync.name() + ", ");
        return switch (settings.engine) {
            case SEQUENTIAL -> "sequential";
            case CYCLE -> pairs + "cycle engine";
            case THREADS ->
                pairs + count(result.threads(), "thread") + " (" + word(settings.threading) + ") on "
                        + count(Runtime.getRuntime().availableProcessors(), "core");
        };
    }

    private String timeBase() {
        return result.emulated() == null ? "wall-clock" : "emulated";
    }

    private double remoteShare() {
        return (double) result.counters().remote / Math.max(1, result.committedEvents());
    }

    /** Returns the time, in the model's unit, before which every event is committed; null if all are. */
    private @Nullable BigDecimal committedBefore() {
        return inUnits(Math.min(result.gvt(), scenario.workload().endTime()));
    }

    private @Nullable BigDecimal inUnits(long ticks) {
        return ticks == Model.NEVER ? null : scenario.workload().inUnits(ticks);
    }

    private static String describe(@Nullable Object value) {
        if (value != null && value.getClass().isArray()) {
            return describe(Json.asList(value));
        }
        if (value instanceof List<?> list) {
            return list.stream()
                            .limit(LIST_ITEMS_SHOWN)
                            .map(RunSummary::describe)
                            .collect(Collectors.joining("  "))
                    + (list.size() > LIST_ITEMS_SHOWN ? "  ... (--json has all " + list.size() + ")" : "");
        }
        return value instanceof Double number
                ? Formats.number(number)
                : value instanceof Long whole ? count(whole) : String.valueOf(value);
    }
}
