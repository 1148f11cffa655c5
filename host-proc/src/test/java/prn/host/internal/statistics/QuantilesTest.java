package prn.host.internal.statistics;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class QuantilesTest {
    private final Quantiles quantiles = new Quantiles();

    @Test
    void aPercentileIsTheLeastValueThatSoMuchOfTheWeightDoesNotExceed() {
        assertThat(quantiles.percentile(50)).isNaN();
        quantiles.add(8, 1);
        quantiles.add(-3, 30);
        quantiles.add(0, 49);
        quantiles.add(-3, 20);
        assertThat(IntStream.of(50, 51, 99, 100).mapToDouble(quantiles::percentile))
                .containsExactly(-3.0, 0.0, 0.0, 8.0);
    }

    @ParameterizedTest
    @ValueSource(doubles = {Math.PI, -1e100 / 3, 1e-100})
    void itIsRoundedTowardsZeroByUnderAThousandth(double value) {
        quantiles.add(value, 1);
        assertThat(quantiles.percentile(50) / value).isBetween(0.999, 1.0);
    }

    @Test
    void weightsMayAddUpToMoreThanALongHolds() {
        IntStream.range(0, 3).forEach(count -> quantiles.add(1, Long.MAX_VALUE));
        assertThat(quantiles.total())
                .isEqualTo(BigInteger.valueOf(Long.MAX_VALUE).multiply(BigInteger.valueOf(3)));
    }
}
