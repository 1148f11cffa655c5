package prn.emulator;

import org.HdrHistogram.Histogram;
import prn.text.internal.Histograms;

/** Measured times, good to three digits. They are emulated on the cycle engine, and wall-clock on threads. */
public final class Latency {
    private final Histogram histogram;

    Latency(Histogram histogram) {
        this.histogram = histogram;
    }

    /** Returns how many were measured. */
    public long count() {
        return histogram.getTotalCount();
    }

    public double meanNs() {
        return histogram.getMean();
    }

    /** Returns the time that so many percent do not exceed: 50 gives the median, and 100 the longest. */
    public long percentileNs(double percent) {
        if (!(percent >= 0 && percent <= 100)) {
            throw new IllegalArgumentException("a percentile is from 0 to 100, not " + percent);
        }
        return histogram.getValueAtPercentile(percent);
    }

    @Override
    public String toString() {
        return Histograms.text(histogram);
    }
}
