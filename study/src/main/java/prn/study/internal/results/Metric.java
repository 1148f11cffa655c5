package prn.study.internal.results;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleFunction;
import org.HdrHistogram.Histogram;
import prn.engine.internal.meter.Quantity;

/**
 * One number that a run yields.
 *
 * @param key its name in JSON and CSV
 * @param needsSteadyState whether it is meaningless in a saturated run, where it only reflects how long the run was
 */
public record Metric(String key, String label, Unit unit, boolean needsSteadyState) {
    static final String RESULTS = "results.";
    static final String STATISTICS = "statistics.";

    public static final Metric READ_LAG = of(Quantity.GVT_READ_LAG, Figure.MEAN);
    public static final Metric READ_LAG_P99 = of(Quantity.GVT_READ_LAG, Figure.P99);
    public static final Metric GVT_LAG = of(Quantity.GVT_LAG, Figure.MEAN);

    public static final Metric ACK_LATENCY = of(Quantity.ACK_LATENCY, Figure.MEAN);
    public static final Metric FIFO_WAIT = of(Quantity.FIFO_WAIT, Figure.MEAN);
    public static final Metric REDUCTION_LATENCY = of(Quantity.REDUCTION_LATENCY, Figure.MEAN);
    public static final Metric BATCH_SIZE = of(Quantity.BATCH_SIZE, Figure.MEAN);
    public static final Metric PREEMPTIONS = new Metric("preemptions", "Preemptions", Unit.NUMBER, false);
    public static final Metric EFFICIENCY = new Metric("efficiency", "Efficiency", Unit.FRACTION, false);
    public static final Metric PEAK_HISTORY = new Metric("peakHistory", "Peak history", Unit.NUMBER, false);
    public static final Metric RUN_TIME = new Metric("runTimeNs", "Run time", Unit.NS, false);
    public static final Metric WORK_TIME = new Metric("workTimeNs", "Run time less last round", Unit.NS, false);
    public static final Metric COMMITTED = new Metric("committedEvents", "Committed events", Unit.NUMBER, false);
    public static final Metric ROLLBACKS = new Metric("rollbacks", "Rollbacks", Unit.NUMBER, false);
    public static final Metric MESSAGE_RATE = new Metric("messagesPerSecond", "Messages/s", Unit.PER_SECOND, false);
    public static final Metric MESSAGES = new Metric("hostMessages", "Host messages", Unit.NUMBER, false);
    public static final Metric CONTROL_MESSAGES = new Metric("controlMessages", "GVT messages", Unit.NUMBER, false);
    public static final Metric HOST_GVT_TIME = new Metric("hostGvtNs", "Host GVT time", Unit.NS, false);
    public static final Metric HOST_GVT_SHARE = new Metric("hostGvtShare", "Host time on GVT", Unit.FRACTION, false);
    public static final Metric REDUCTION_CYCLE = new Metric("reductionCycleNs", "Reduction cycle", Unit.NS, false);

    /** What is taken from a histogram. */
    public enum Figure {
        MEAN("Mean", Histogram::getMean),
        P50("P50", histogram -> (double) histogram.getValueAtPercentile(50)),
        P99("P99", histogram -> (double) histogram.getValueAtPercentile(99)),
        MAX("Max", histogram -> (double) histogram.getMaxValue());

        private final String word;

        @SuppressWarnings("ImmutableEnumChecker") // The functions have no state.
        private final ToDoubleFunction<Histogram> function;

        Figure(String word, ToDoubleFunction<Histogram> function) {
            this.word = word;
            this.function = function;
        }

        double of(Histogram histogram) {
            return histogram.getTotalCount() == 0 ? Double.NaN : function.applyAsDouble(histogram);
        }
    }

    public static Metric of(Quantity quantity, Figure figure) {
        return new Metric(
                quantity.key().replaceFirst("(Ns)?$", figure.word + "$1"),
                quantity.label() + (figure == Figure.MEAN ? "" : " " + figure.word.toLowerCase(Locale.ROOT)),
                quantity.isTime() ? Unit.NS : Unit.NUMBER,
                true);
    }

    /**
     * Returns one of a model's results, or a figure of one of its statistics, by a key such as {@code results.served}.
     */
    public static Metric ofModel(String key) {
        String name = key.substring(key.indexOf('.') + 1);
        return new Metric(
                key, key.startsWith(STATISTICS) ? name.replaceFirst("\\.(\\w+)$", " $1") : name, Unit.NUMBER, false);
    }

    /** Returns the metrics that the model has reported at any of the points: its results, and then its statistics. */
    public static List<Metric> ofModel(List<Point> points) {
        return points.stream()
                .flatMap(point -> point.samples().stream())
                .flatMap(Sample::modelKeys)
                .distinct()
                .sorted(Comparator.comparing(key -> key.startsWith(STATISTICS)))
                .map(Metric::ofModel)
                .toList();
    }

    boolean isOfModel() {
        return key.startsWith(RESULTS) || key.startsWith(STATISTICS);
    }

    /** Returns the name of the statistic that this is a figure of, or "". */
    public String statisticName() {
        return key.startsWith(STATISTICS) ? key.substring(STATISTICS.length(), key.lastIndexOf('.')) : "";
    }

    public static List<Metric> all(List<Point> points) {
        List<Metric> all = new ArrayList<>();
        for (Quantity quantity : Quantity.values()) {
            for (Figure figure : Figure.values()) {
                all.add(of(quantity, figure));
            }
        }
        all.addAll(List.of(
                PREEMPTIONS,
                EFFICIENCY,
                PEAK_HISTORY,
                RUN_TIME,
                WORK_TIME,
                COMMITTED,
                ROLLBACKS,
                MESSAGE_RATE,
                MESSAGES,
                CONTROL_MESSAGES,
                HOST_GVT_TIME,
                HOST_GVT_SHARE,
                REDUCTION_CYCLE));
        all.addAll(ofModel(points));
        return all;
    }
}
