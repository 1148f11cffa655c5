package prn.cluster.internal;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class InterleaverTest {
    @Test
    void aTimeIsPassedOnlyOnceAllNodesHaveReachedItAndItsItemsAreTaken() {
        Interleaver<Long> items = new Interleaver<>(2, item -> item, Long::compare);
        items.add(1, 3L);
        items.reach(1, 9);
        assertThat(items.takenBelow()).isZero();
        items.reach(0, 7);
        assertThat(items.takenBelow()).isEqualTo(3);
        assertThat(items.poll(false)).isEqualTo(3);
        assertThat(items.takenBelow()).isEqualTo(7);
    }
}
