package prn.reduction.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import prn.network.Shape;
import prn.network.internal.FastNetwork;

class PrnReducerTest {
    private final FastNetwork network = new FastNetwork(new Shape(2, PrnReducer.WITH_MAXIMUM));
    private final PrnReducer fast = new PrnReducer(network.port(0), PrnReducer.WITH_MAXIMUM);
    private final PrnReducer slow = new PrnReducer(network.port(1), PrnReducer.WITH_MAXIMUM);

    private static List<Long> result(PrnReducer reducer) {
        assertThat(reducer.poll()).isTrue();
        return List.of(reducer.sum(), reducer.minimum(), reducer.maximum());
    }

    @Test
    void aRoundEndsOnlyWhenAllHaveContributedAndIsReportedOnce() {
        for (long round = 1; round <= 8; round++) {
            fast.contribute(round, 20 * round, 300 * round);
            network.step();
            assertThat(fast.poll()).isFalse();
            assertThat(slow.poll()).isFalse();
            slow.contribute(-3 * round, 30 * round, 200 * round);
            network.step();
            assertThat(result(fast)).isEqualTo(result(slow)).containsExactly(-2 * round, 20 * round, 300 * round);
            assertThat(fast.poll()).isFalse();
        }
    }

    @Test
    void aSlowHostGetsItsOwnRoundsResult() {
        fast.contribute(1, 20, 300);
        for (long round = 1; round <= 8; round++) {
            slow.contribute(2, 30 * round, 200);
            network.step();
            assertThat(fast.poll()).isTrue();
            fast.contribute(round + 1, 20 * (round + 1), 300 * (round + 1));
            network.step();

            assertThat(result(slow)).containsExactly(round + 2, 20 * round, 300 * round);
            assertThat(fast.poll()).isFalse();
        }
    }

    @Test
    void withoutElementsForItTheMaximumIsZero() {
        FastNetwork narrow = new FastNetwork(new Shape(1, PrnReducer.OPERATORS));
        PrnReducer reducer = new PrnReducer(narrow.port(0));
        reducer.contribute(1, 20, 300);
        narrow.step();
        assertThat(result(reducer)).containsExactly(1L, 20L, 0L);
    }
}
