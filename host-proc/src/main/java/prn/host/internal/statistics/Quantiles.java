package prn.host.internal.statistics;

import java.math.BigInteger;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.agrona.collections.Long2LongHashMap;

/**
 * A histogram from which percentiles are read. It sums weights in buckets, each for the values that share a sign, an
 * exponent and the first ten bits of the fraction.
 */
final class Quantiles {
    private static final int DROPPED_BITS = 42;

    private final Long2LongHashMap weights = new Long2LongHashMap(0);

    /** By bucket, the weight that would overflow a long, and that merged in from other histograms. */
    private final TreeMap<Long, BigInteger> rest = new TreeMap<>();

    void add(double value, long weight) {
        long bucket = (long) Math.signum(value) * (Double.doubleToRawLongBits(Math.abs(value)) >>> DROPPED_BITS);
        long sum = weights.get(bucket) + weight;
        if (sum > 0) {
            weights.put(bucket, sum);
        } else {
            addToBucket(bucket, BigInteger.valueOf(weight));
        }
    }

    void addToBucket(long bucket, BigInteger weight) {
        rest.merge(bucket, weight, BigInteger::add);
    }

    SortedMap<Long, BigInteger> buckets() {
        TreeMap<Long, BigInteger> all = new TreeMap<>(rest);
        weights.forEach((bucket, weight) -> all.merge(bucket, BigInteger.valueOf(weight), BigInteger::add));
        return all;
    }

    BigInteger total() {
        return buckets().values().stream().reduce(BigInteger.ZERO, BigInteger::add);
    }

    /** Returns the least value that so many percent of the weight do not exceed, or NaN if there is no weight. */
    double percentile(int percent) {
        BigInteger wanted = total().multiply(BigInteger.valueOf(percent));
        for (Map.Entry<Long, BigInteger> bucket : buckets().entrySet()) {
            wanted = wanted.subtract(bucket.getValue().multiply(BigInteger.valueOf(100)));
            if (wanted.signum() <= 0) {
                return Long.signum(bucket.getKey())
                        * Double.longBitsToDouble(Math.abs(bucket.getKey()) << DROPPED_BITS);
            }
        }
        return Double.NaN;
    }
}
