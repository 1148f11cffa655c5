package prn.host.internal.statistics;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;

class ExactSumTest {
    private final ExactSum sum = new ExactSum();

    @Test
    void doublesOfAnySizeAndSignAddUpWithNoRounding() {
        BigDecimal expected = BigDecimal.ZERO;
        DoubleStream extremes = DoubleStream.of(0, Double.MIN_VALUE, -Double.MIN_NORMAL, Double.MAX_VALUE);
        DoubleStream others = new SplittableRandom(1).longs(200).mapToDouble(Double::longBitsToDouble);
        for (double value :
                DoubleStream.concat(extremes, others).filter(Double::isFinite).toArray()) {
            sum.add(value);
            expected = expected.add(new BigDecimal(value));
        }
        assertThat(sum.value()).isEqualByComparingTo(expected);
    }

    @Test
    void aProductKeepsTheBitsThatADoubleWouldLose() {
        double third = 1.0 / 3;
        sum.addProduct(third, third);
        assertThat(sum.value()).isEqualByComparingTo(new BigDecimal(third).pow(2));
    }

    @Test
    void sumsMergeByTheirUnits() {
        ExactSum other = new ExactSum();
        other.add(1e100);
        other.add(1);
        sum.add(-1e100);
        sum.addUnits(other.units());
        assertThat(sum.value()).isEqualByComparingTo("1");
    }
}
