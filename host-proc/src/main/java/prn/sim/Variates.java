package prn.sim;

import static java.lang.StrictMath.exp;
import static java.lang.StrictMath.log;
import static java.lang.StrictMath.log1p;
import static java.lang.StrictMath.sqrt;

import java.util.function.ToDoubleFunction;

/** The methods behind {@link Distribution}. They keep to {@link StrictMath}, whose results are specified to the bit. */
final class Variates {
    /** Below this mean, multiplying uniform draws is the faster way to a Poisson variate. */
    private static final double SMALL_MEAN = 10;

    private Variates() {}

    static double exponential(Lp lp) {
        return 0 - log(1 - lp.nextDouble());
    }

    /** Marsaglia's polar method. Its second variate is dropped, since keeping that would be state. */
    static double normal(Lp lp) {
        while (true) {
            double x = 2 * lp.nextDouble() - 1;
            double y = 2 * lp.nextDouble() - 1;
            double square = x * x + y * y;
            if (square < 1 && square > 0) {
                return x * sqrt(-2 * log(square) / square);
            }
        }
    }

    /** Marsaglia and Tsang, <i>A Simple Method for Generating Gamma Variables</i>. */
    static double gamma(Lp lp, double shape) {
        if (shape < 1) {
            return gamma(lp, shape + 1) * exp(-exponential(lp) / shape);
        }
        double d = shape - 1.0 / 3;
        while (true) {
            double x = normal(lp);
            double root = 1 + x / sqrt(9 * d);
            double cube = root * root * root;
            if (cube > 0 && -exponential(lp) < x * x / 2 + d * (1 - cube + log(cube))) {
                return d * cube;
            }
        }
    }

    /** For a large mean, Hörmann's <i>The Transformed Rejection Method for Generating Poisson Random Variables</i>. */
    static double poisson(Lp lp, double mean) {
        if (mean < SMALL_MEAN) {
            int count = 0;
            for (double product = lp.nextDouble(), limit = exp(-mean); product > limit; product *= lp.nextDouble()) {
                count++;
            }
            return count;
        }
        double b = 0.931 + 2.53 * sqrt(mean);
        double a = -0.059 + 0.02483 * b;
        while (true) {
            double u = lp.nextDouble() - 0.5;
            double v = 1 - lp.nextDouble();
            double edge = 0.5 - Math.abs(u);
            double count = StrictMath.floor((2 * a / edge + b) * u + mean + 0.43);
            if (edge >= 0.07 && v <= 0.9277 - 3.6224 / (b - 2)) {
                return count;
            }
            double height = v * (1.1239 + 1.1328 / (b - 3.4)) / (a / (edge * edge) + b);
            if (count >= 0 && log(height) <= logPoisson(count, mean)) {
                return count;
            }
        }
    }

    /** Uses Stirling's series, arranged so that no two large terms cancel. */
    private static double logPoisson(double count, double mean) {
        if (count < SMALL_MEAN) {
            double sum = -mean;
            for (int factor = 1; factor <= count; factor++) {
                sum += log(mean / factor);
            }
            return sum;
        }
        double correction = (1.0 / 12 - 1 / (360 * count * count)) / count;
        return count - mean - count * log1p((count - mean) / mean) - log(2 * Math.PI * count) / 2 - correction;
    }

    /**
     * Hörmann and Derflinger, <i>Rejection-Inversion to Generate Variates from Monotone Discrete Distributions</i>. It
     * draws a point under the curve 1 / x^exponent, and keeps it if it lies in the part that its rank is owed.
     */
    static ToDoubleFunction<Lp> zipf(int ranks, double exponent) {
        double power = 1 - exponent;
        double from = area(1.5, power) - 1;
        double to = area(ranks + 0.5, power);
        return lp -> {
            while (true) {
                double point = from + (to - from) * lp.nextDouble();
                double x = exp(power == 0 ? point : log1p(Math.max(-1, point * power)) / power);
                long rank = Math.max(1, Math.min(ranks, Math.round(x)));
                if (rank == 1 || point >= area(rank + 0.5, power) - StrictMath.pow((double) rank, -exponent)) {
                    return (double) rank;
                }
            }
        };
    }

    /** Returns the integral of x^(power − 1) from 1 to a limit. */
    private static double area(double limit, double power) {
        return power == 0 ? log(limit) : StrictMath.expm1(power * log(limit)) / power;
    }

    /** Draws an index, given the running sums of the weights. */
    static int index(Lp lp, double[] upTo) {
        double point = lp.nextDouble() * upTo[upTo.length - 1];
        int low = 0;
        for (int high = upTo.length - 1; low < high; ) {
            int middle = (low + high) >>> 1;
            if (upTo[middle] > point) {
                high = middle;
            } else {
                low = middle + 1;
            }
        }
        return low;
    }
}
