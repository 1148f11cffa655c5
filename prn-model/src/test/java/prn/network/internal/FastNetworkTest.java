package prn.network.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static prn.network.Vectors.vector;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import prn.network.Operator;
import prn.network.Shape;

/** What only the fast form does. Its 16 ports and 2 elements give a reduction of 5 cycles, so that several overlap. */
class FastNetworkTest {
    private final FastNetwork network = new FastNetwork(new Shape(16, List.of(Operator.SUM, Operator.MAX)));

    @Test
    void aDriverMaySleepUntilAVectorIsTakenInAndThenUntilItsResultIsDue() {
        network.advance(101);
        network.port(0).write(vector(1, 0, 2, 0));
        assertThat(network.quietUntil()).isEqualTo(103);
        network.advance(2);
        assertThat(network.quietUntil()).isEqualTo(107);
        network.advance(4);
        assertThat(network.quietUntil()).isEqualTo(ClockedNetwork.FOR_EVER);
    }

    @Test
    void thePipelineShowsWhetherAVectorWaitsToBeTakenIn() {
        assertThat(network.pipeline()).containsExactly(0, 0);
        network.port(0).write(vector(1, 0, 2, 0));
        assertThat(network.pipeline()).containsExactly(1, 0);
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1000})
    void thePipelineListsEachResultUnderWayWithItsDelayWhateverTheCycleCount(int start) {
        network.advance(start);
        network.port(0).write(vector(9, 9, 9, 9));
        network.advance(6);
        network.port(0).write(vector(10, 11, 12, 13));
        network.advance(2);
        network.port(0).write(vector(20, 21, 22, 23));
        network.advance(1);
        assertThat(network.pipeline()).containsExactly(0, 1, 2, 10, 11, 12, 13, 4, 20, 21, 22, 23);
    }
}
