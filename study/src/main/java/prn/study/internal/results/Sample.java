package prn.study.internal.results;

import static prn.engine.internal.describe.Flags.SEED;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Base64;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.DataFormatException;
import org.HdrHistogram.Histogram;
import org.jspecify.annotations.Nullable;
import prn.engine.internal.describe.Placement;
import prn.engine.internal.machine.Algorithm;
import prn.engine.internal.machine.Plan;
import prn.engine.internal.meter.CloseUp;
import prn.engine.internal.meter.Measurements;
import prn.engine.internal.meter.Quantity;
import prn.engine.internal.meter.Timeline;
import prn.engine.internal.result.EmulatedTimes;
import prn.engine.internal.result.RunResult;
import prn.engine.internal.result.StatisticsText;
import prn.host.internal.HostCounters;
import prn.sim.Model;
import prn.storage.internal.output.Output;
import prn.text.internal.Hashes;
import prn.text.internal.Json;
import prn.text.internal.JsonObject;

/** One measured run. It is held in the form in which it is saved, so a resumed study cannot differ from a whole one. */
public record Sample(JsonObject json) {
    public static Sample of(Plan plan, RunResult result) {
        Measurements measured = result.measurements();
        Map<String, @Nullable Object> json = Json.object(
                "seed",
                plan.get(SEED),
                "pairs",
                plan.pairs(),
                "digest",
                result.digest(),
                "emulated",
                result.emulated() != null,
                "threads",
                result.threads(),
                "cores",
                Runtime.getRuntime().availableProcessors(),
                "violations",
                result.violations(),
                "saturated",
                measured != null && measured.timeline().isSaturated(),
                "onPrn",
                plan.algorithm().has(Algorithm.Trait.ON_PRN),
                "sharedMemory",
                // Between nodes, even a shared-memory algorithm sends messages.
                plan.algorithm().has(Algorithm.Trait.IN_SHARED_MEMORY) && Placement.count(plan.description()) == 1,
                "inSwitches",
                plan.algorithm().has(Algorithm.Trait.IN_SWITCHES),
                "rollsBack",
                plan.policy().rollsBack(),
                "metrics",
                metrics(plan, result));
        if (measured != null && measured.firstViolation() != null) {
            json.put("firstViolation", measured.firstViolation().describe(plan.workload()));
        }
        plan.description()
                .find(Output.FILE)
                .ifPresent(file -> json.putAll(
                        Json.object("output", file.toString(), "outputHash", Hashes.ofFile(file.toString()))));
        Map<String, String> histograms = new LinkedHashMap<>();
        json.put("histograms", histograms);
        if (measured != null) {
            measured.histograms().forEach((kind, histogram) -> histograms.put(kind.key(), encode(histogram)));
            // Keep the timeline as text: parsed, it would be the bulk of a large study's memory.
            json.put("timeline", Json.line(timeline(measured, plan.model())));
        }
        return new Sample(Json.parse(Json.line(json)));
    }

    public long seed() {
        return json.whole("seed");
    }

    public long pairs() {
        return json.whole("pairs");
    }

    public String digest() {
        return json.text("digest");
    }

    public boolean isOnPrn() {
        return json.flag("onPrn");
    }

    /**
     * Returns whether the run is only a yardstick, because its algorithm needs hardware that the machine lacks: shared
     * memory on the cycle engine's cluster, or reducing switches on threads.
     */
    public boolean isReferenceOnly() {
        return json.flag(isEmulated() ? "sharedMemory" : "inSwitches");
    }

    public boolean needsSharedMemory() {
        return json.flag("sharedMemory");
    }

    /** Returns whether its policy is optimistic, and so needs a history. */
    public boolean rollsBack() {
        return json.flag("rollsBack");
    }

    public boolean isEmulated() {
        return json.flag("emulated");
    }

    public String timeBase() {
        return isEmulated() ? "emulated" : "wall-clock";
    }

    public long threads() {
        return json.whole("threads");
    }

    public long cores() {
        return json.whole("cores");
    }

    public boolean isOversubscribed() {
        return threads() > cores();
    }

    /** Returns where Criterion 1 was first broken, if it was. */
    public Optional<String> firstViolation() {
        return json.has("firstViolation") ? Optional.of(json.text("firstViolation")) : Optional.empty();
    }

    public Optional<String> output() {
        return json.has("output") ? Optional.of(json.text("output")) : Optional.empty();
    }

    /** Returns whether the run's output file, if it has one, is as the run left it. */
    public boolean isOutputIntact() {
        return output().map(file -> Hashes.ofFile(file).equals(json.text("outputHash")))
                .orElse(true);
    }

    Stream<String> modelKeys() {
        return json.object("metrics").map().keySet().stream()
                .map(String::valueOf)
                .filter(key -> key.startsWith(Metric.RESULTS) || key.startsWith(Metric.STATISTICS));
    }

    public long violations() {
        return json.whole("violations");
    }

    public boolean isSaturated() {
        return json.flag("saturated");
    }

    /** Returns a metric's value, or NaN if this run did not measure it, or could not because it was saturated. */
    public double value(Metric metric) {
        JsonObject metrics = json.object("metrics");
        boolean known = metrics.has(metric.key()) && !(metric.needsSteadyState() && isSaturated());
        return known ? metrics.number(metric.key()) : Double.NaN;
    }

    public Histogram histogram(Quantity quantity) {
        JsonObject histograms = json.object("histograms");
        if (!histograms.has(quantity.key())) {
            return Quantity.newHistogram();
        }
        try {
            byte[] bytes = Base64.getDecoder().decode(histograms.text(quantity.key()));
            return Histogram.decodeFromCompressedByteBuffer(ByteBuffer.wrap(bytes), 0);
        } catch (DataFormatException e) {
            throw new IllegalStateException("a saved histogram is damaged", e);
        }
    }

    /** Returns the run's timeline, with virtual times in ticks; null for the sequential engine. */
    public @Nullable JsonObject timeline() {
        return json.has("timeline") ? Json.parse(json.text("timeline")) : null;
    }

    private static Map<String, Number> metrics(Plan plan, RunResult result) {
        HostCounters counters = result.counters();
        Map<String, Number> metrics = new LinkedHashMap<>();
        metrics.put(Metric.EFFICIENCY.key(), result.efficiency());
        metrics.put(Metric.PEAK_HISTORY.key(), counters.peakHistory);
        metrics.put(Metric.COMMITTED.key(), counters.committed);
        metrics.put(Metric.ROLLBACKS.key(), counters.rollbacks);
        metrics.put(Metric.MESSAGES.key(), counters.messages + counters.antimessages + counters.controlMessages);
        metrics.put(Metric.CONTROL_MESSAGES.key(), counters.controlMessages);
        EmulatedTimes emulated = result.emulated();
        long runTimeNs = emulated == null ? Math.round(result.wallSeconds() * 1e9) : emulated.elapsedNs();
        metrics.put(Metric.RUN_TIME.key(), runTimeNs);
        if (emulated != null) {
            metrics.put(Metric.HOST_GVT_TIME.key(), emulated.hostGvtNs());
            metrics.put(
                    Metric.HOST_GVT_SHARE.key(), (double) emulated.hostGvtNs() / plan.pairs() / emulated.elapsedNs());
            if (emulated.network() != null) {
                metrics.put(Metric.REDUCTION_CYCLE.key(), emulated.reductionCycleNs());
            }
        }
        Measurements measured = result.measurements();
        if (measured != null) {
            // Leave out the last GVT round, whose length does not depend on the run's. Working off a backlog does, so
            // it counts.
            boolean backlog = plan.algorithm().has(Algorithm.Trait.ACKS_IN_TURN)
                    || measured.timeline().isSaturated();
            metrics.put(Metric.WORK_TIME.key(), backlog ? runTimeNs : measured.lastEventNs());
            metrics.put(Metric.MESSAGE_RATE.key(), measured.timeline().messagesPerSecond());
            if (measured.histogram(Quantity.BATCH_SIZE).getTotalCount() > 0) {
                metrics.put(Metric.PREEMPTIONS.key(), measured.preemptions());
            }
            measured.histograms().forEach((quantity, histogram) -> {
                for (Metric.Figure figure : Metric.Figure.values()) {
                    metrics.put(Metric.of(quantity, figure).key(), figure.of(histogram));
                }
            });
        }
        addNumbers(Metric.RESULTS, result.modelResults(), metrics);
        addNumbers(Metric.STATISTICS, StatisticsText.json(result.statistics()), metrics);
        return metrics;
    }

    private static void addNumbers(String prefix, Map<?, ?> values, Map<String, Number> metrics) {
        values.forEach((name, value) -> {
            if (value instanceof Number number) {
                metrics.put(prefix + name, number);
            } else if (value instanceof Map<?, ?> inner) {
                addNumbers(prefix + name + ".", inner, metrics);
            }
        });
    }

    private static Map<String, @Nullable Object> timeline(Measurements measured, Model model) {
        Timeline timeline = measured.timeline();
        List<CloseUp.Step> steps = measured.closeUp().steps();
        return Json.object(
                "ticksPerUnit", model.ticksPerUnit(),
                "slotNs", timeline.slotNs(),
                "warmNs", timeline.warmNs(),
                "trueGvt", timeline.level(Timeline.Level.TRUE_GVT),
                "computedGvt", timeline.level(Timeline.Level.COMPUTED_GVT),
                "backlog", timeline.level(Timeline.Level.BACKLOG),
                "window", timeline.level(Timeline.Level.WINDOW),
                "undone", timeline.undone(),
                "hosts",
                        IntStream.range(0, timeline.hostRows())
                                .mapToObj(host -> Json.object(
                                        "processed", timeline.processed(host), "undone", timeline.undone(host)))
                                .toList(),
                "closeUp",
                        Json.object(
                                "atNs", steps.stream().map(CloseUp.Step::atNs).toList(),
                                "trueGvt",
                                        steps.stream()
                                                .map(CloseUp.Step::trueGvt)
                                                .toList(),
                                "computedGvt",
                                        steps.stream()
                                                .map(CloseUp.Step::computedGvt)
                                                .toList()));
    }

    private static String encode(Histogram histogram) {
        ByteBuffer buffer = ByteBuffer.allocate(histogram.getNeededByteBufferCapacity());
        int length = histogram.encodeIntoCompressedByteBuffer(buffer);
        return Base64.getEncoder().encodeToString(Arrays.copyOf(buffer.array(), length));
    }
}
