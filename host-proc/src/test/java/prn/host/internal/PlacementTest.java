package prn.host.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Which node has which host, which host has which LP, and where in its table. */
class PlacementTest {
    @Test
    void nodesTakeBlocksOfHostsThatDifferInSizeByOneAtMost() {
        Nodes nodes = new Nodes(8, 3);
        assertThat(IntStream.range(0, 8).map(nodes::nodeOf)).containsExactly(0, 0, 0, 1, 1, 1, 2, 2);
        assertThat(IntStream.rangeClosed(0, 3).map(nodes::firstOf)).containsExactly(0, 3, 6, 8);
        assertThat(IntStream.range(0, 3).map(nodes::sizeOf)).containsExactly(3, 3, 2);
        assertThat(nodes.areTogether(3, 5)).isTrue();
        assertThat(nodes.areTogether(2, 3)).isFalse();
        assertThat(new Nodes(8, 1).areTogether(0, 7)).isTrue();
    }

    @Test
    void soDoHostsOfLps() {
        Partition partition = Partition.block(8, 3);
        assertThat(IntStream.range(0, partition.lps()).map(partition::hostOf)).containsExactly(0, 0, 0, 1, 1, 1, 2, 2);
        assertThat(IntStream.range(0, partition.hosts()).map(partition::size)).containsExactly(3, 3, 2);
    }

    @Test
    void aHostsLpsTakeItsSlotsInOrderWhetherOrNotTheyAreConsecutive() {
        Partition partition = new Partition(new int[] {0, 1, 1, 1, 0, 0}, 3);
        List<List<Integer>> expected = List.of(List.of(0, 4, 5), List.of(1, 2, 3), List.of());
        for (int host = 0; host < 3; host++) {
            LpTable table = new LpTable(partition, host, 0);
            assertThat(IntStream.range(0, 6).filter(table::has).boxed().toList())
                    .isEqualTo(expected.get(host));
            assertThat(expected.get(host).stream().map(table::slotOf).toList())
                    .isEqualTo(IntStream.range(0, table.size()).boxed().toList());
        }
    }

    @Test
    void moreStateThanAnArrayHoldsIsRefused() {
        assertThatThrownBy(() -> new LpTable(Partition.block(1 << 16, 1), 0, 1 << 16))
                .isInstanceOf(OutOfMemoryError.class)
                .hasMessage("more than 2^31 words of state on one host");
    }

    @Test
    void aStateThatAFailedEventMayHaveHalfChangedCannotBeRead() {
        LpTable table = Events.oneLp();
        table.setObject(0, new ScriptedModel.Counter(1));
        table.invalidateObject(0);
        assertThatThrownBy(() -> table.digest(0)).hasMessage("the state of a failed event was not restored");
    }
}
