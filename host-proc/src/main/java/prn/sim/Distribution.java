package prn.sim;

import java.util.Arrays;
import java.util.function.ToDoubleFunction;

/**
 * A random variable, drawn from an LP's own stream. A draw is the same on every JVM. An instance never changes, so make
 * it in {@link Model#prepare} and share it. Each factory throws an {@link IllegalArgumentException} for a bad argument.
 */
public final class Distribution {
    private final ToDoubleFunction<Lp> sampler;

    private Distribution(ToDoubleFunction<Lp> sampler) {
        this.sampler = sampler;
    }

    public double draw(Lp lp) {
        return sampler.applyAsDouble(lp);
    }

    /** Draws a delay: rounded to ticks, not below 0, and at most 2^62. */
    public long ticks(Lp lp) {
        return Math.max(0, Math.min(1L << 62, Math.round(draw(lp))));
    }

    public static Distribution uniform(double min, double max) {
        require(min <= max && Double.isFinite(max - min), "uniform: min must not be above max");
        return new Distribution(lp -> min + (max - min) * lp.nextDouble());
    }

    public static Distribution exponential(double mean) {
        requirePositive("exponential: the mean", mean);
        return new Distribution(lp -> mean * Variates.exponential(lp));
    }

    public static Distribution normal(double mean, double sd) {
        require(
                Double.isFinite(mean) && Double.isFinite(sd) && sd >= 0,
                "normal: the mean must be finite, and the sd at least 0");
        return new Distribution(lp -> mean + sd * Variates.normal(lp));
    }

    /** Takes the mean and the standard deviation of the logarithm. */
    public static Distribution lognormal(double mu, double sigma) {
        require(
                Double.isFinite(mu) && Double.isFinite(sigma) && sigma >= 0,
                "lognormal: mu must be finite, and sigma at least 0");
        return new Distribution(lp -> StrictMath.exp(mu + sigma * Variates.normal(lp)));
    }

    /** Has the mean {@code shape * scale}. */
    public static Distribution gamma(double shape, double scale) {
        requirePositive("gamma: the shape", shape);
        requirePositive("gamma: the scale", scale);
        return new Distribution(lp -> scale * Variates.gamma(lp, shape));
    }

    public static Distribution weibull(double shape, double scale) {
        requirePositive("weibull: the shape", shape);
        requirePositive("weibull: the scale", scale);
        return new Distribution(lp -> scale * StrictMath.pow(Variates.exponential(lp), 1 / shape));
    }

    /** Takes the exponent of the tail, and the least value. */
    public static Distribution pareto(double shape, double minimum) {
        requirePositive("pareto: the shape", shape);
        requirePositive("pareto: the minimum", minimum);
        return new Distribution(lp -> minimum * StrictMath.exp(Variates.exponential(lp) / shape));
    }

    /** Gives whole numbers from 0. */
    public static Distribution poisson(double mean) {
        require(mean >= 0 && mean <= 1e12, "poisson: the mean must be from 0 to 1e12, not " + mean);
        return new Distribution(lp -> Variates.poisson(lp, mean));
    }

    /** Gives the ranks from 1 to {@code ranks}, each in proportion to 1 / rank^exponent. It needs no table. */
    public static Distribution zipf(int ranks, double exponent) {
        require(
                ranks >= 1 && exponent >= 0 && exponent <= 100,
                "zipf: there must be a rank, and the exponent be from 0 to 100");
        return new Distribution(Variates.zipf(ranks, exponent));
    }

    /** Gives each of some values, such as measured ones, equally often. */
    public static Distribution empirical(double[] values) {
        return empirical(values, Arrays.stream(values).map(value -> 1).toArray());
    }

    /** Gives each of some values in proportion to its weight. */
    public static Distribution empirical(double[] values, double[] weights) {
        require(values.length == weights.length, "empirical: there must be a weight for each value");
        double[] kept = values.clone();
        double[] upTo = new double[kept.length];
        double total = 0;
        for (int index = 0; index < kept.length; index++) {
            require(weights[index] >= 0, "empirical: no weight may be negative");
            total += weights[index];
            upTo[index] = total;
        }
        requirePositive("empirical: the sum of the weights", total);
        return new Distribution(lp -> kept[Variates.index(lp, upTo)]);
    }

    private static void requirePositive(String what, double value) {
        require(value > 0 && Double.isFinite(value), what + " must be above 0, not " + value);
    }

    private static void require(boolean holds, String problem) {
        if (!holds) {
            throw new IllegalArgumentException(problem);
        }
    }
}
