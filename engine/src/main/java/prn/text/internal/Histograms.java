package prn.text.internal;

import java.util.Map;
import org.HdrHistogram.Histogram;
import org.jspecify.annotations.Nullable;

/** Histograms in JSON and in words. */
public final class Histograms {
    private Histograms() {}

    /** Returns a histogram's count, mean, median, 99th percentile and maximum; all are 0 if it is empty. */
    public static Map<String, @Nullable Object> json(Histogram histogram) {
        return Json.object(
                "count", histogram.getTotalCount(),
                "mean", histogram.getMean(),
                "p50", histogram.getValueAtPercentile(50),
                "p99", histogram.getValueAtPercentile(99),
                "max", histogram.getMaxValue());
    }

    public static String text(Histogram ns) {
        return "mean " + Formats.time(ns.getMean()) + ", p50 " + Formats.time((double) ns.getValueAtPercentile(50))
                + ", p99 " + Formats.time((double) ns.getValueAtPercentile(99)) + ", max "
                + Formats.time((double) ns.getMaxValue());
    }
}
