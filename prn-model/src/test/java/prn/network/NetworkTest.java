package prn.network;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Clocks a tree of four ports and two rows, whose elements are a minimum and a sum. */
class NetworkTest {
    private final Shape shape = new Shape(4, List.of(Operator.MIN, Operator.SUM));
    private final Network network = new Network(shape);

    private void writeAllPorts() {
        network.write(0, Vectors.vector(7, 10, 1, 20));
        network.write(1, Vectors.vector(5, 11, 2, 21));
        network.write(2, Vectors.vector(3, 12, 4, 22));
        network.write(3, Vectors.vector(3, 13, 8, 23));
    }

    private void clock(int cycles) {
        for (int cycle = 0; cycle < cycles; cycle++) {
            network.clock();
        }
    }

    private StateVector output() {
        StateVector output = new StateVector(2);
        network.read(output);
        return output;
    }

    private String node(int node) {
        return network.nodeValue(node) + " tagged " + network.nodeTag(node);
    }

    @Test
    void anElementMovesOneRowTowardsTheRootInEachCycle() {
        writeAllPorts();
        clock(1);
        assertThat(List.of(node(2), node(3))).containsExactly("5 tagged 11", "3 tagged 12");
        clock(1);
        assertThat(List.of(node(1), node(2), node(3))).containsExactly("3 tagged 12", "3 tagged 20", "12 tagged 22");
        clock(1);
        assertThat(node(1)).isEqualTo("15 tagged 20");
    }

    @Test
    void theOutputIsZerosUntilAWholeVectorHasLeftTheTree() {
        writeAllPorts();
        clock(shape.reductionCycles() - 1);
        assertThat(output()).isEqualTo(Vectors.vector(0, 0, 0, 0));
        clock(1);
        assertThat(output()).isEqualTo(Vectors.vector(3, 12, 15, 20));
    }

    @Test
    void afterTheFirstReductionAVectorCompletesInEveryInputCycle() {
        List<Long> completions = new ArrayList<>();
        for (int cycle = 0; cycle < 8; cycle++) {
            if (network.clock()) {
                completions.add(network.cycle());
            }
        }
        assertThat(completions).containsExactly(3L, 5L, 7L);
    }

    @Test
    void aPortKeepsPresentingACopyOfItsNewestVector() {
        writeAllPorts();
        StateVector newest = Vectors.vector(1, 99, 0, 0);
        network.write(3, newest);
        newest.set(0, -5, 0);
        clock(20);
        assertThat(output()).isEqualTo(Vectors.vector(1, 99, 7, 20));
    }

    @Test
    void aVectorWrittenWithinAnInputCycleIsNotMixedWithTheOneBefore() {
        writeAllPorts();
        clock(1);
        network.write(3, Vectors.vector(1, 99, 100, 0));
        clock(2);
        assertThat(output()).isEqualTo(Vectors.vector(3, 12, 15, 20));
        clock(2);
        assertThat(output()).isEqualTo(Vectors.vector(1, 99, 107, 20));
    }

    @ParameterizedTest
    @ValueSource(ints = {-1, 4})
    void aPortThatDoesNotExistIsRefused(int port) {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> network.write(port, new StateVector(2)))
                .withMessage("the ports are 0 to 3, not " + port);
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 4})
    void aNodeThatDoesNotExistIsRefused(int node) {
        String message = "the nodes are 1 to 3, not " + node;
        assertThatIllegalArgumentException()
                .isThrownBy(() -> network.nodeValue(node))
                .withMessage(message);
        assertThatIllegalArgumentException()
                .isThrownBy(() -> network.nodeTag(node))
                .withMessage(message);
    }

    @Test
    void aVectorOfAnotherSizeIsRefused() {
        String message = "this network's vectors have 2 elements, not 3";
        assertThatIllegalArgumentException()
                .isThrownBy(() -> network.write(0, new StateVector(3)))
                .withMessage(message);
        assertThatIllegalArgumentException()
                .isThrownBy(() -> network.read(new StateVector(3)))
                .withMessage(message);
    }
}
