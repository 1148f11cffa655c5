package prn.host.internal.statistics;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Arrays;

/**
 * A sum of doubles with no rounding. It is kept as a whole number of units, where a unit is the smallest positive
 * double, 2^-1074.
 */
final class ExactSum {
    private static final int DIGIT_BITS = 32;
    private static final long DIGIT = (1L << DIGIT_BITS) - 1;
    private static final int FRACTION_BITS = 52;
    private static final BigDecimal ONE = new BigDecimal(BigInteger.ONE.shiftLeft(1074));

    /**
     * The sum's digits in base 2^32, lowest first. Each has 31 bits to spare, so carries can wait for 2^30 additions.
     */
    private final long[] digits = new long[2048 / DIGIT_BITS + 2];

    private int uncarried;
    private BigInteger carried = BigInteger.ZERO;

    void add(double value) {
        long bits = Double.doubleToRawLongBits(value);
        int exponent = (int) (bits >>> FRACTION_BITS) & 0x7ff;
        long mantissa = (bits & ((1L << FRACTION_BITS) - 1)) | (exponent == 0 ? 0 : 1L << FRACTION_BITS);
        int place = Math.max(0, exponent - 1);
        int shift = place % DIGIT_BITS;
        long sign = bits < 0 ? -1 : 1;
        long upper = mantissa >>> (DIGIT_BITS - shift);
        digits[place / DIGIT_BITS] += sign * (mantissa << shift & DIGIT);
        digits[place / DIGIT_BITS + 1] += sign * (upper & DIGIT);
        digits[place / DIGIT_BITS + 2] += sign * (upper >>> DIGIT_BITS);
        if (++uncarried == 1 << 30) {
            carried = units();
            Arrays.fill(digits, 0);
            uncarried = 0;
        }
    }

    /** Adds a product exactly, including the low bits that rounding it to a double would lose. */
    void addProduct(double one, double other) {
        add(one * other);
        add(Math.fma(one, other, -(one * other)));
    }

    void addUnits(BigInteger units) {
        carried = carried.add(units);
    }

    BigInteger units() {
        BigInteger sum = BigInteger.ZERO;
        for (int index = digits.length - 1; index >= 0; index--) {
            sum = sum.shiftLeft(DIGIT_BITS).add(BigInteger.valueOf(digits[index]));
        }
        return sum.add(carried);
    }

    BigDecimal value() {
        return new BigDecimal(units()).divide(ONE);
    }
}
