package prn.study.internal.results;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleFunction;
import org.HdrHistogram.Histogram;
import prn.emulator.internal.meter.Distribution;

/**
 * One number that a run yields.
 *
 * @param key its name in JSON and CSV
 * @param needsSteadyState whether, in a saturated run, it says no more than how long the run was
 */
public record Metric(String key, String label, Unit unit, boolean needsSteadyState) {
    public static final Metric GVT_LAG = of(Distribution.GVT_LAG, Statistic.MEAN);
    public static final Metric GVT_LAG_P99 = of(Distribution.GVT_LAG, Statistic.P99);
    public static final Metric ACK_LATENCY = of(Distribution.ACK_LATENCY, Statistic.MEAN);
    public static final Metric FIFO_WAIT = of(Distribution.FIFO_WAIT, Statistic.MEAN);
    public static final Metric REDUCTION_LATENCY = of(Distribution.REDUCTION_LATENCY, Statistic.MEAN);
    public static final Metric BATCH_SIZE = of(Distribution.BATCH_SIZE, Statistic.MEAN);
    public static final Metric PREEMPTIONS = new Metric("preemptions", "Preemptions", Unit.NUMBER, false);
    public static final Metric EFFICIENCY = new Metric("efficiency", "Efficiency", Unit.FRACTION, false);
    public static final Metric PEAK_HISTORY = new Metric("peakHistory", "Peak history", Unit.NUMBER, false);
    public static final Metric RUN_TIME = new Metric("runTimeNs", "Run time", Unit.NS, false);
    public static final Metric COMMITTED = new Metric("committedEvents", "Committed events", Unit.NUMBER, false);
    public static final Metric ROLLBACKS = new Metric("rollbacks", "Rollbacks", Unit.NUMBER, false);
    public static final Metric MESSAGE_RATE = new Metric("messagesPerSecond", "Messages/s", Unit.PER_SECOND, false);
    public static final Metric MESSAGES = new Metric("hostMessages", "Host messages", Unit.NUMBER, false);
    public static final Metric CONTROL_MESSAGES = new Metric("controlMessages", "GVT messages", Unit.NUMBER, false);
    public static final Metric HOST_GVT_TIME = new Metric("hostGvtNs", "Host GVT time", Unit.NS, false);
    public static final Metric HOST_GVT_SHARE = new Metric("hostGvtShare", "Host time on GVT", Unit.FRACTION, false);
    public static final Metric REDUCTION_CYCLE = new Metric("reductionCycleNs", "Reduction cycle", Unit.NS, false);

    /** What is taken from a histogram. */
    public enum Statistic {
        MEAN("Mean", Histogram::getMean),
        P50("P50", histogram -> (double) histogram.getValueAtPercentile(50)),
        P99("P99", histogram -> (double) histogram.getValueAtPercentile(99)),
        MAX("Max", histogram -> (double) histogram.getMaxValue());

        private final String word;

        @SuppressWarnings("ImmutableEnumChecker") // The functions have no state.
        private final ToDoubleFunction<Histogram> function;

        Statistic(String word, ToDoubleFunction<Histogram> function) {
            this.word = word;
            this.function = function;
        }

        double of(Histogram histogram) {
            return histogram.getTotalCount() == 0 ? Double.NaN : function.applyAsDouble(histogram);
        }
    }

    public static Metric of(Distribution distribution, Statistic statistic) {
        return new Metric(
                distribution.key().replaceFirst("(Ns)?$", statistic.word + "$1"),
                distribution.label()
                        + (statistic == Statistic.MEAN ? "" : " " + statistic.word.toLowerCase(Locale.ROOT)),
                distribution.isTime() ? Unit.NS : Unit.NUMBER,
                true);
    }

    public static List<Metric> all() {
        List<Metric> all = new ArrayList<>();
        for (Distribution distribution : Distribution.values()) {
            for (Statistic statistic : Statistic.values()) {
                all.add(of(distribution, statistic));
            }
        }
        all.addAll(List.of(
                PREEMPTIONS,
                EFFICIENCY,
                PEAK_HISTORY,
                RUN_TIME,
                COMMITTED,
                ROLLBACKS,
                MESSAGE_RATE,
                MESSAGES,
                CONTROL_MESSAGES,
                HOST_GVT_TIME,
                HOST_GVT_SHARE,
                REDUCTION_CYCLE));
        return all;
    }
}
