package prn.network;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class OperatorTest {
    @ParameterizedTest
    @CsvSource({"MIN, -4", "MAX, 6", "SUM, 2", "AND, 4", "OR, -2"})
    void valuesAreSignedAndTheirOrderDoesNotMatter(Operator operator, long result) {
        assertThat(operator.apply(6, -4)).isEqualTo(result);
        assertThat(operator.apply(-4, 6)).isEqualTo(result);
    }

    @ParameterizedTest
    @EnumSource
    void theIdentityLeavesEveryValueUnchanged(Operator operator) {
        for (long value : new long[] {Long.MIN_VALUE, -1, 0, 42, Long.MAX_VALUE}) {
            assertThat(operator.apply(value, operator.identity())).isEqualTo(value);
        }
    }

    @Test
    void aSumWraps() {
        assertThat(Operator.SUM.apply(Long.MAX_VALUE, 1)).isEqualTo(Long.MIN_VALUE);
    }
}
