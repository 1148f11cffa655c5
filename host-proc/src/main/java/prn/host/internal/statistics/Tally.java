package prn.host.internal.statistics;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.util.Map;
import org.agrona.collections.Int2ObjectHashMap;
import prn.host.internal.flat.Bytes;
import prn.host.internal.flat.Primitive;
import prn.sim.Statistic;

/** The committed values of one statistic. */
final class Tally {
    /** Whether the statistic is a level, each of whose values is weighted by how long it lasts. */
    final boolean timed;

    /** By LP, the level that has not ended yet. */
    final Int2ObjectHashMap<Level> levels = new Int2ObjectHashMap<>();

    private final ExactSum sum = new ExactSum();
    private final ExactSum squares = new ExactSum();
    private final Quantiles quantiles = new Quantiles();
    private long count;
    private double min = Double.POSITIVE_INFINITY;
    private double max = Double.NEGATIVE_INFINITY;

    record Level(double value, long since) {}

    Tally(boolean timed) {
        this.timed = timed;
    }

    void add(int lp, long time, double value) {
        count++;
        min = Math.min(min, value);
        max = Math.max(max, value);
        if (!timed) {
            weigh(value, 1);
            return;
        }
        Level before = levels.put(lp, new Level(value, time));
        if (before != null) {
            weigh(before.value, time - before.since);
        }
    }

    private void weigh(double value, long weight) {
        if (weight > 0) {
            double factor = (double) weight;
            sum.addProduct(value, factor);
            squares.addProduct(value * factor, value);
            squares.add(Math.fma(value, factor, -(value * factor)) * value);
            quantiles.add(value, weight);
        }
    }

    /** Writes all but the levels that have not ended. */
    void write(Bytes out) {
        out.put(count, Long.BYTES);
        Primitive.DOUBLE.write(out, min);
        Primitive.DOUBLE.write(out, max);
        out.putBytes(sum.units().toByteArray());
        out.putBytes(squares.units().toByteArray());
        Map<Long, BigInteger> buckets = quantiles.buckets();
        out.putCount(buckets.size());
        buckets.forEach((bucket, weight) -> {
            out.put(bucket, Integer.BYTES);
            out.putBytes(weight.toByteArray());
        });
    }

    /** Merges in a tally that {@link #write} has serialised. */
    void addWritten(Bytes in) {
        count += in.get(Long.BYTES);
        min = Math.min(min, (Double) Primitive.DOUBLE.read(in));
        max = Math.max(max, (Double) Primitive.DOUBLE.read(in));
        sum.addUnits(new BigInteger(in.getBytes()));
        squares.addUnits(new BigInteger(in.getBytes()));
        for (int left = in.getCount(); left > 0; left--) {
            quantiles.addToBucket(in.get(Integer.BYTES), new BigInteger(in.getBytes()));
        }
    }

    /** Merges in another tally, except for its levels that have not ended. */
    void addAll(Tally other) {
        Bytes bytes = new Bytes(Integer.MAX_VALUE);
        other.write(bytes);
        addWritten(new Bytes(bytes.written()));
    }

    /** Ends every level at the given time, and returns the summary. */
    Statistic finish(long time) {
        levels.values().forEach(level -> weigh(level.value, time - level.since));
        levels.clear();
        BigDecimal weight = new BigDecimal(quantiles.total());
        if (weight.signum() == 0) {
            return new Statistic(count, Double.NaN, Double.NaN, min, max, Double.NaN, Double.NaN);
        }
        BigDecimal total = sum.value();
        BigDecimal spread =
                squares.value().multiply(weight).subtract(total.multiply(total)).max(BigDecimal.ZERO);
        BigDecimal divisor = weight.multiply(timed ? weight : weight.subtract(BigDecimal.ONE));
        double sd = min == max
                ? 0
                : Math.sqrt(spread.divide(divisor, MathContext.DECIMAL128).doubleValue());
        double mean = total.divide(weight, MathContext.DECIMAL128).doubleValue();
        return new Statistic(
                count, within(mean), sd, min, max, within(quantiles.percentile(50)), within(quantiles.percentile(99)));
    }

    private double within(double value) {
        return Math.max(min, Math.min(max, value));
    }
}
