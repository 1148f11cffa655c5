package prn.study.internal.results;

import java.util.Arrays;
import prn.text.internal.Formats;

/**
 * A mean over seeds, and half the width of its 95% confidence interval. An unknown value is NaN.
 *
 * @param floor the least possible value, at which the interval is cut off
 * @param ceiling the greatest possible value, at which the interval is cut off
 */
public record Estimate(double mean, double margin, int seeds, double floor, double ceiling) {
    public static final Estimate NONE = new Estimate(Double.NaN, Double.NaN, 0);

    /** The 97.5th percentile of Student's t, for 1 to 10 degrees of freedom. */
    private static final double[] STUDENT = {12.706, 4.303, 3.182, 2.776, 2.571, 2.447, 2.365, 2.306, 2.262, 2.228};

    public Estimate(double mean, double margin, int seeds) {
        this(mean, margin, seeds, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
    }

    /** Estimates from one value a seed, leaving out any NaN. */
    public static Estimate of(double... values) {
        double[] known = Arrays.stream(values).filter(Double::isFinite).toArray();
        double mean = Arrays.stream(known).average().orElse(Double.NaN);
        if (known.length < 2) {
            return new Estimate(mean, Double.NaN, known.length);
        }
        int freedom = known.length - 1;
        double variance = Arrays.stream(known)
                        .map(value -> (value - mean) * (value - mean))
                        .sum()
                / freedom;
        return new Estimate(mean, student(freedom) * Math.sqrt(variance / known.length), known.length);
    }

    /**
     * Returns the 97.5th percentile of Student's t. Beyond the table, the first terms of its expansion about the normal
     * distribution are good to three digits.
     */
    private static double student(int freedom) {
        return freedom <= STUDENT.length
                ? STUDENT[freedom - 1]
                : 1.96 + (2.3723 + (2.8225 + 2.556 / freedom) / freedom) / freedom;
    }

    public Estimate within(double lowest, double highest) {
        return new Estimate(mean, margin, seeds, lowest, highest);
    }

    public boolean isKnown() {
        return seeds > 0;
    }

    public double low() {
        return Math.max(floor, mean - margin);
    }

    public double high() {
        return Math.min(ceiling, mean + margin);
    }

    /**
     * Formats the mean, and the margin as a percentage unless that rounds to nothing. An interval that is cut off is
     * shown by its ends instead.
     */
    public String format(Unit unit) {
        double percent = 100 * margin / Math.abs(mean);
        if (!(percent >= 0.05)) {
            return unit.format(mean);
        }
        if (mean - margin < floor || mean + margin > ceiling) {
            return unit.format(mean) + " (" + unit.format(low()) + " to " + unit.format(high()) + ")";
        }
        double rounded = percent < 1 ? Math.rint(10 * percent) / 10 : Math.rint(percent);
        return unit.format(mean) + " +-" + Formats.number(rounded) + "%";
    }
}
