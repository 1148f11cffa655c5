package prn.gvt.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import prn.host.internal.Nodes;

class HostTreeTest {
    private final ArrayDeque<FakeHost.Control> inTransit = new ArrayDeque<>();
    private final List<HostTree> trees = new ArrayList<>();
    private final List<String> broadcastsHeard = new ArrayList<>();

    private void build(Nodes nodes, int fanOut, boolean allHosts) {
        IntStream.range(0, nodes.hosts())
                .forEach(id -> trees.add(new HostTree(
                        new FakeHost(id, nodes, inTransit::add),
                        fanOut,
                        allHosts,
                        value -> broadcastsHeard.add(value + " at " + id))));
    }

    /** Delivers control messages until there are none, and returns the way of each, as in "0>1". */
    private List<String> deliverAll() {
        List<String> routes = new ArrayList<>();
        while (!inTransit.isEmpty()) {
            assertThat(routes).as("a tree has no loops").hasSizeLessThan(100);
            FakeHost.Control control = inTransit.remove();
            routes.add(control.from() + ">" + control.to());
            trees.get(control.to()).control(control.kind(), control.a(), control.b(), control.c());
        }
        return routes;
    }

    private void assertEveryHostGets(long sum, long minimum, long maximum) {
        assertThat(trees).allSatisfy(tree -> {
            assertThat(tree.poll()).isTrue();
            assertThat(List.of(tree.sum(), tree.minimum(), tree.maximum())).containsExactly(sum, minimum, maximum);
            assertThat(tree.poll()).as("a second poll").isFalse();
        });
    }

    @Test
    void aReductionWaitsForTheLastHostAndThenReachesAll() {
        build(new Nodes(4, 1), 2, true);
        trees.get(0).contribute(1, 40, 5);
        trees.get(1).contribute(2, 30, 9);
        trees.get(2).contribute(-7, 50, 6);
        deliverAll();
        assertThat(trees).noneMatch(HostTree::poll);
        trees.get(3).contribute(10, 20, 7);
        deliverAll();
        assertEveryHostGets(6, 20, 9);
    }

    @Test
    void aReductionOwesNothingToTheOneBefore() {
        build(new Nodes(4, 1), 2, true);
        trees.forEach(tree -> tree.contribute(1, 10, 99));
        deliverAll();
        assertEveryHostGets(4, 10, 99);
        trees.forEach(tree -> tree.contribute(2, 20));
        deliverAll();
        assertEveryHostGets(8, 20, 0);
    }

    @Test
    void aBroadcastReachesEachHostOnceAndCompletesNoReduction() {
        build(new Nodes(6, 1), 3, true);
        trees.get(0).broadcast(42);
        assertThat(deliverAll()).containsExactly("0>1", "0>2", "0>3", "1>4", "1>5");
        assertThat(broadcastsHeard).containsExactly("42 at 0", "42 at 1", "42 at 2", "42 at 3", "42 at 4", "42 at 5");
        assertThat(trees).noneMatch(HostTree::poll);
    }

    @Test
    void onlyLeadersTalkAcrossNodes() {
        build(new Nodes(8, 4), 2, true);
        trees.forEach(tree -> tree.contribute(1, 0));
        assertThat(deliverAll())
                .containsExactlyInAnyOrder(
                        "1>0", "3>2", "5>4", "7>6", "6>2", "2>0", "4>0", "0>2", "0>4", "2>6", "0>1", "2>3", "4>5",
                        "6>7");
        assertEveryHostGets(8, 0, 0);
    }

    @Test
    void aTreeOfLeadersLeavesTheOtherHostsOut() {
        build(new Nodes(6, 3), 2, false);
        trees.get(0).broadcast(42);
        deliverAll();
        assertThat(broadcastsHeard).containsExactly("42 at 0", "42 at 2", "42 at 4");
    }

    @ParameterizedTest
    @CsvSource({"1, 1, 2", "2, 1, 2", "64, 1, 63", "65, 2, 8", "66, 2, 9", "1024, 3, 11", "8, 5, 2"})
    void theFanOutIsTheNarrowestWhoseLastLevelCouldHoldAllButTheRoot(int hosts, int levels, int fanOut) {
        assertThat(HostTree.fanOutFor(hosts, levels)).isEqualTo(fanOut);
    }
}
