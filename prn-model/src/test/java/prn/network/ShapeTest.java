package prn.network;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ShapeTest {
    private static Shape shape(int ports, int elements) {
        return new Shape(ports, Collections.nCopies(elements, Operator.MIN));
    }

    @ParameterizedTest
    @CsvSource({"1, 1, 2", "2, 1, 2", "3, 2, 4", "32, 5, 32", "33, 6, 64", "4096, 12, 4096"})
    void theTreeIsTheSmallestThatHoldsEveryPort(int ports, int depth, int leaves) {
        assertThat(shape(ports, 1).depth()).isEqualTo(depth);
        assertThat(shape(ports, 1).leaves()).isEqualTo(leaves);
    }

    @Test
    void eachFurtherElementAddsOneCycleToAReduction() {
        assertThat(shape(32, 1).reductionCycles()).isEqualTo(5);
        assertThat(shape(32, 4).reductionCycles()).isEqualTo(8);
        assertThat(shape(32, 256).reductionCycles()).isEqualTo(260);
    }

    @ParameterizedTest
    @CsvSource({
        "0, 1, 'a network has 1 to 4096 ports, not 0'",
        "4097, 1, 'a network has 1 to 4096 ports, not 4097'",
        "1, 0, 'a state vector has 1 to 256 elements, not 0'",
        "1, 257, 'a state vector has 1 to 256 elements, not 257'"
    })
    void sizesPastTheLimitsAreRefused(int ports, int elements, String message) {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> shape(ports, elements))
                .withMessage(message);
    }

    @Test
    void laterChangesToTheCallersListDoNotReachIt() {
        List<Operator> operators = new ArrayList<>(List.of(Operator.SUM));
        Shape shape = new Shape(2, operators);
        operators.add(Operator.OR);
        assertThat(shape.operators()).containsExactly(Operator.SUM);
    }
}
