package prn.network.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MinTreeTest {
    @Test
    void everyValueIsInfiniteAtFirstAndTheLowestIndexWins() {
        MinTree tree = new MinTree(5);
        assertThat(tree.get(4)).isEqualTo(Long.MAX_VALUE);
        assertThat(tree.least()).isEqualTo(Long.MAX_VALUE);
        assertThat(tree.leastIndex()).isZero();
    }

    @Test
    void loweringNeverRaisesAValue() {
        MinTree tree = new MinTree(3);
        tree.lower(2, 10);
        tree.lower(2, 11);
        assertThat(tree.get(2)).isEqualTo(10);
        tree.lower(2, 9);
        assertThat(tree.least()).isEqualTo(9);
    }

    /** Few values make ties, and the extremes overflow the subtraction by which the tree compares. */
    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 8, 9, 33})
    void itFindsTheFirstLeastValueAsAScanWould(int size) {
        long[] choices = {Long.MIN_VALUE, Long.MIN_VALUE + 1, -1, 0, 1, Long.MAX_VALUE - 1, Long.MAX_VALUE};
        SplittableRandom random = new SplittableRandom(size);
        MinTree tree = new MinTree(size);
        List<Long> values = new ArrayList<>(Collections.nCopies(size, Long.MAX_VALUE));
        for (int change = 0; change < 500; change++) {
            int index = random.nextInt(size);
            values.set(index, choices[random.nextInt(choices.length)]);
            tree.set(index, values.get(index));
            assertThat(tree.get(index)).isEqualTo(values.get(index));
            assertThat(tree.least()).isEqualTo(Collections.min(values));
            assertThat(tree.leastIndex()).isEqualTo(values.indexOf(Collections.min(values)));
        }
    }
}
