package prn.study.internal.compare;

import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import prn.study.internal.results.Estimate;
import prn.study.internal.results.Metric;
import prn.study.internal.results.Point;
import prn.text.internal.Formats;
import prn.text.internal.Json;

/**
 * The ratio of one point's metric to another's. All entrants share their seeds, so the ratio is taken seed by seed,
 * which cancels what a seed does to both points. It is a geometric mean, with a 95% interval that is NaN if there is
 * only one seed.
 */
record Ratio(Point over, Point under, Metric metric, double mean, double low, double high) {
    static Ratio of(Point over, Point under, Metric metric) {
        // Count a value as at least 1: a run with no events has a history of 0 at both points.
        Estimate logs = Estimate.of(IntStream.range(0, over.samples().size())
                .mapToDouble(
                        seed -> Math.log(Math.max(1, over.samples().get(seed).value(metric))
                                / Math.max(1, under.samples().get(seed).value(metric))))
                .toArray());
        return new Ratio(over, under, metric, Math.exp(logs.mean()), Math.exp(logs.low()), Math.exp(logs.high()));
    }

    boolean hasInterval() {
        return !Double.isNaN(low);
    }

    boolean isLess() {
        return high < 1;
    }

    boolean isMore() {
        return low > 1;
    }

    boolean isNoDifference() {
        return hasInterval() && !isLess() && !isMore();
    }

    /** Returns the ratio as text, or "no difference" if its interval includes 1. */
    String figure() {
        return isNoDifference() ? "no difference" : number(mean);
    }

    String interval() {
        return hasInterval() ? number(low) + " to " + number(high) : "one seed";
    }

    String text() {
        return figure() + " (" + interval() + ")";
    }

    /** Formats a ratio, with more digits near 1, where three would hide which side of 1 it is on. */
    private static String number(double value) {
        double away = Math.abs(value - 1);
        return away == 0 || away >= 0.05
                ? Formats.number(value)
                : String.format(Locale.ROOT, away < 0.001 ? "%.4f" : "%.3f", value);
    }

    Map<String, @Nullable Object> json() {
        return Json.object(
                "ratio",
                mean,
                "low",
                low,
                "high",
                high,
                "differs",
                hasInterval() ? !isNoDifference() : null,
                "prn",
                over.options(),
                "software",
                under.options());
    }
}
