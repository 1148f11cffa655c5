package prn.fpga.internal.cosim;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import prn.fpga.internal.tools.Pins;
import prn.fpga.internal.wire.CoreSize;
import prn.network.Operator;
import prn.network.StateVector;

/** The rules of any latency, one by one, on two ports of two elements whose outputs the test makes up. */
class AnyLatencyJudgeTest {
    private static final CoreSize SIZE = new CoreSize(2, 2, 8, 8);

    private final AnyLatencyJudge judge = new AnyLatencyJudge(SIZE);
    private final Pins pins = new Pins();
    private long edges;

    @ParameterizedTest
    @EnumSource(Operator.class)
    void portsMayComeThroughInAnyOrderAndSkipVectors(Operator operator) {
        reset(operator, Operator.SUM);
        commit(0, 0x13, 1);
        commit(0, 0x25, 2);
        commit(1, 0x46, 16);

        assertThat(show(operator.apply(0, 0x46), operator == Operator.MAX ? 16 : 0, 16, 0))
                .isNull();
        assertThat(show(operator.apply(0x25, 0x46), operator == Operator.MAX ? 16 : 2, 18, 2))
                .isNull();
    }

    @Test
    void aPortMayNotGoBackEvenIfOnlyASumShowsIt() {
        reset(Operator.SUM, Operator.SUM);
        commit(1, 1, 1);
        commit(1, 2, 2);

        assertThat(show(2, 0, 2, 0)).isNull();
        assertThat(show(1, 0, 1, 0)).contains("gone back");
    }

    @Test
    void anOutputMayNotMixTwoVectorsOfOnePort() {
        reset(Operator.MAX, Operator.OR);
        commit(1, 1, 1);
        commit(1, 2, 2);

        assertThat(show(1, 1, 2, 0)).contains("torn");
    }

    @Test
    void aVectorThatIsOnlyWrittenMayNotShow() {
        reset(Operator.MAX, Operator.MAX);
        write(1, 5, 5);

        assertThat(show(5, 5, 5, 5)).contains("no choice");
    }

    @Test
    void aTieGoesToTheLowerPort() {
        reset(Operator.MIN, Operator.MIN);
        commit(0, -1, 3);
        commit(1, -1, 4);

        assertThat(show(-1, 3, 3, 3)).isNull();
        assertThat(show(-1, 4, 3, 3)).isNotNull();
    }

    @Test
    void aVectorIsDueAtTheBoundAndNoSooner() {
        reset(Operator.SUM, Operator.SUM);
        commit(1, 1, 1);
        for (int tick = 1; tick < SIZE.latencyBound(); tick++) {
            pins.tick = true;
            edge(0, 0);
        }
        edge(0, 0);

        assertThat(show(0, 0, 0, 0)).isNull();
        assertThat(judge.worstCycles()).isEqualTo(SIZE.latencyBound());
        pins.tick = true;
        edge(0, 0);
        edge(0, 0);
        assertThat(show(0, 0, 0, 0)).contains("has not come through");
    }

    private void reset(Operator... operators) {
        pins.reset = true;
        pins.lastElement = 1;
        pins.operators = List.of(operators);
        edge(0, 0);
    }

    /** Both elements have the second value as their tag. */
    private void write(int port, long first, long second) {
        for (int element = 0; element < 2; element++) {
            pins.inWrite = 1L << port;
            pins.inElement = element;
            pins.inValue = (element == 0 ? first : second) & 0xFF;
            pins.inTag = second;
            edge(0, 0);
        }
    }

    private void commit(int port, long first, long second) {
        write(port, first, second);
        pins.inCommit = 1L << port;
        edge(0, 0);
    }

    /** Takes an output and reads it, and returns what is wrong with it. */
    private String show(long firstValue, long firstTag, long secondValue, long secondTag) {
        pins.outTake = true;
        pins.outElement = 0;
        assertThat(edge(firstValue, firstTag)).isNull();
        pins.outElement = 1;
        Judge.Finding found = edge(secondValue, secondTag);
        return found == null ? null : found.reason();
    }

    /** Unless it is told otherwise, the reader selects an element that is not in use. */
    private Judge.Finding edge(long value, long tag) {
        Sample sample = new Sample(++edges, 0, pins.copy(), 0, new long[0], new long[0], new StateVector(0));
        pins.rest();
        pins.outElement = 2;
        return judge.check(sample, value & 0xFF, tag);
    }
}
