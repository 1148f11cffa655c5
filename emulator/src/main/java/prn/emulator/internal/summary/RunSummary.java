package prn.emulator.internal.summary;

import static prn.engine.internal.describe.Flags.ENGINE;
import static prn.engine.internal.describe.Flags.PAIRS;
import static prn.engine.internal.describe.Flags.SEED;
import static prn.engine.internal.describe.Flags.THREADING;
import static prn.text.internal.Formats.count;
import static prn.text.internal.Formats.time;
import static prn.text.internal.Formats.word;

import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.HdrHistogram.Histogram;
import org.jspecify.annotations.Nullable;
import prn.engine.internal.describe.EngineKind;
import prn.engine.internal.describe.Flags;
import prn.engine.internal.describe.Placement;
import prn.engine.internal.describe.ThreadLayout;
import prn.engine.internal.describe.Timing;
import prn.engine.internal.machine.Plan;
import prn.engine.internal.machine.Policy;
import prn.engine.internal.machine.ThreadPlan;
import prn.engine.internal.meter.EarlyGvt;
import prn.engine.internal.meter.Measurements;
import prn.engine.internal.meter.Quantity;
import prn.engine.internal.result.EmulatedTimes;
import prn.engine.internal.result.RunResult;
import prn.engine.internal.result.StatisticsText;
import prn.host.internal.HostCounters;
import prn.models.internal.trace.Trace;
import prn.models.internal.trace.TraceModel;
import prn.network.Shape;
import prn.sim.Model;
import prn.text.internal.Formats;
import prn.text.internal.Histograms;
import prn.text.internal.Json;
import prn.text.internal.Table;

/** A finished run, for people and for programs. */
public record RunSummary(Plan plan, int lps, RunResult result, boolean checked, List<String> warnings) {
    private static final int LIST_ITEMS_SHOWN = 16;

    /** What the public API's result also is, so that a report can get at all that was measured. */
    public interface Source {
        RunSummary details();
    }

    /** Notes the model's size now, since the model may be given other parameters later. */
    public RunSummary(Plan plan, RunResult result, boolean checked, List<String> warnings) {
        this(plan, plan.model().lps(), result, checked, warnings);
    }

    public Map<String, @Nullable Object> json() {

        HostCounters counters = result.counters();
        boolean parallel = plan.get(ENGINE).isParallel();
        Map<String, @Nullable Object> json = Json.object(
                "model",
                plan.description().title(),
                "lps",
                lps,
                "seed",
                plan.get(SEED),
                "engine",
                word(plan.get(ENGINE)),
                "threading",
                plan.get(ENGINE) == EngineKind.THREADS ? word(plan.threadPlan().layout()) : null,
                "pairs",
                parallel ? plan.get(PAIRS) : null,
                "gvt",
                parallel ? plan.algorithm().name() : null,
                "sync",
                parallel ? plan.policy().name() : null,
                "digest",
                result.digest(),
                "stopReason",
                result.stopReason(),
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
            json.put("acksSaturated", areAcksSaturated());
            for (Quantity quantity : Quantity.values()) {
                json.put(quantity.key(), Histograms.json(measured.histogram(quantity)));
            }
        }
        EmulatedTimes emulated = result.emulated();
        if (emulated != null) {
            json.put("emulatedNs", emulated.elapsedNs());
            json.put("hostGvtNs", emulated.hostGvtNs());
            json.put("preemptedEvents", counters.preempted);
            Shape shape = emulated.network();
            json.put(
                    "prn",
                    shape == null
                            ? null
                            : Json.object(
                                    "ports", shape.ports(),
                                    "elements", shape.elements(),
                                    "minorCycleNs",
                                            Timing.of(plan.description()).minorCycleNs(),
                                    "reductionCycleNs", emulated.reductionCycleNs()));
        }
        if (plan.model() instanceof TraceModel replay) {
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
        if (parallel && Placement.count(plan.description()) > 1) {
            json.put("processes", Placement.count(plan.description()));
        }
        if (!result.cluster().isEmpty()) {
            json.put("cluster", result.cluster());
        }
        Stream.ofNullable(result.live()).forEach(live -> json.put("live", LiveText.json(live)));
        if (checked) {
            json.put("check", Json.object("passed", !result.isInterrupted()));
        }
        json.put("results", result.modelResults());
        json.put("statistics", StatisticsText.json(result.statistics()));
        if (counters.resumed > 0) {
            json.put("resumedEvents", counters.resumed);
        }
        json.put("warnings", warnings);
        return json;
    }

    public Table text() {
        HostCounters counters = result.counters();
        Table table = new Table()
                .row("Model", plan.description().title() + ", " + count(lps, "LP") + ", seed " + plan.get(SEED));
        if (plan.model() instanceof TraceModel replay) {
            Trace trace = replay.trace();
            table.row(
                    "Trace",
                    count(trace.packets(), "packet") + " among " + count(trace.endpoints(), "endpoint") + " over "
                            + time((double) trace.spanNs()));
        }
        table.row("Machine", machine());
        table.row("Stopped", ending());
        if (counters.resumed > 0) {
            table.row("Resumed", "after " + count(counters.resumed, "event") + ", which count as committed");
        }
        table.row(
                "Committed",
                count(counters.committed, "event") + ", " + count(counters.ties, "tie") + ", "
                        + Formats.percent(remoteShare()) + " from another host");
        table.row(
                "Rollbacks",
                count(counters.rollbacks) + ", with " + count(counters.antimessages, "antimessage")
                        + (plan.get(Flags.PREEMPT) ? " and " + count(counters.preempted, "event") + " cut short" : "")
                        + "; efficiency " + Formats.percent(result.efficiency()));
        table.row(
                "Speed",
                Formats.rate(result.eventsPerSecond()) + " events/s, in " + time(result.wallSeconds() * 1e9)
                        + " wall-clock");
        if (!plan.policy().rollsBack() && counters.rollbacks > 0) {
            table.row(
                    "Missed",
                    "--predecessors left out a host that sends, so there were rollbacks; the result is right");
        }
        addMeasurements(table);
        Stream.ofNullable(result.live()).forEach(live -> LiveText.addTo(table, live, timeBase()));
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
                    result.isInterrupted()
                            ? "not finished"
                            : "passed: each event does the same when undone and run again, and in parallel");
        }
        result.modelResults().forEach((name, value) -> table.row(name, describe(value)));
        result.statistics().forEach((name, each) -> table.row(name, StatisticsText.line(each)));
        return table.row("Digest", result.digest());
    }

    private void addMeasurements(Table table) {
        EmulatedTimes emulated = result.emulated();
        if (emulated != null) {
            table.row(
                    "Emulated",
                    time((double) emulated.elapsedNs())
                            + (emulated.network() == null
                                    ? ""
                                    : "; reduction cycle " + count(emulated.reductionCycleNs()) + " ns, for "
                                            + count(emulated.network().elements(), "element")));
        }
        Measurements measured = result.measurements();
        if (measured == null) {
            return;
        }
        for (Quantity quantity : List.of(Quantity.GVT_READ_LAG, Quantity.GVT_LAG, Quantity.ACK_LATENCY)) {
            Histogram histogram = measured.histogram(quantity);
            if (histogram.getTotalCount() > 0) {
                table.row(quantity.label(), Histograms.text(histogram) + " " + timeBase());
            }
        }
        if (areAcksSaturated()) {
            table.row("Saturated", "AFA2P's acknowledgments cannot keep up with the messages, which holds GVT back");
            table.row(
                    "Remedies",
                    "--gvt prn-count needs none; --ack-lanes carries more; --partition profile sends fewer");
        }
        EarlyGvt first = measured.firstViolation();
        table.row(
                "Criteria",
                first == null
                        ? "no violation"
                        : "FAILED: GVT was above true GVT " + count(measured.violations(), "time"));
        if (first != null) {
            table.row("First", first.describe(plan.workload()));
        }
    }

    /** On threads a wait may be the scheduler's, so only a growing queue counts. */
    private boolean areAcksSaturated() {
        Measurements measured = result.measurements();
        return measured != null
                && measured.areAcksSaturated()
                && (result.emulated() != null || measured.timeline().isSaturated());
    }

    private String ending() {
        if (result.stoppedAt().isPresent()) {
            return "by the model, at time " + inUnits(result.stoppedAt().getAsLong());
        }
        if (result.isInterrupted()) {
            return (result.isStoppedByClient() ? "by a client" : "interrupted") + "; all before time "
                    + committedBefore() + " is committed";
        }
        return result.counters().reachedEnd ? "at the end time, " + committedBefore() : "no events left";
    }

    private String machine() {

        int nodes = Placement.count(plan.description());
        String where = nodes == 1
                ? ""
                : plan.get(ENGINE).isEmulated() || plan.description().has(Placement.NODES)
                        ? " on " + nodes + " nodes"
                        : " in " + nodes + " processes";
        String pairs = count(plan.pairs(), "pair") + where + ", "
                + plan.algorithm().name()
                + (plan.get(Flags.MANAGER) ? " with a manager, " : ", ")
                + (plan.policy().equals(Policy.TIME_WARP) ? "" : plan.policy().name() + ", ");
        return switch (plan.get(ENGINE)) {
            case SEQUENTIAL -> "sequential";
            case CYCLE -> pairs + "cycle engine" + (plan.get(Timing.ERA) == Timing.Era.MODERN ? ", modern timing" : "");
            case THREADS ->
                pairs + count(result.threads(), "thread") + " (" + threading() + ")"
                        + (plan.description().has(Placement.NODES)
                                ? ""
                                : " on " + count(Runtime.getRuntime().availableProcessors(), "core"));
        };
    }

    private String threading() {
        ThreadPlan threadPlan = plan.threadPlan();
        return (plan.get(THREADING) == ThreadLayout.AUTO ? "auto: " : "")
                + word(threadPlan.layout())
                + (threadPlan.layout() == ThreadLayout.POOL
                        ? ", " + count(threadPlan.queues(), "queue")
                                + (Placement.isSpread(plan.description()) ? " in each" : "")
                        : "");
    }

    private String timeBase() {
        return result.emulated() == null ? "wall-clock" : "emulated";
    }

    private double remoteShare() {
        return (double) result.counters().remote / Math.max(1, result.committedEvents() - result.counters().resumed);
    }

    /** Returns the time, in the model's unit, before which every event is committed; null if all are. */
    private @Nullable BigDecimal committedBefore() {
        return inUnits(result.committedBefore(plan.workload()));
    }

    private @Nullable BigDecimal inUnits(long ticks) {
        return ticks == Model.NEVER ? null : plan.workload().inUnits(ticks);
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
