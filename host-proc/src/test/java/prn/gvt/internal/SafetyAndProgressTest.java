package prn.gvt.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static prn.sim.Model.NEVER;

import java.util.List;
import java.util.stream.LongStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import prn.gvt.GvtAlgorithm;
import prn.host.internal.Nodes;

/** What every algorithm must do, under the schedules of {@link RandomRun}. */
class SafetyAndProgressTest {
    private static final long PERIOD_NS = 100;
    private static final long SKEW_NS = 10;

    enum Algorithm {
        ALL_REDUCE,
        FUJIMOTO,
        MATTERN,
        MATTERN_TREE,
        SAMADI,
        SEVEN_O_CLOCK,
        SPEEDES;

        GvtAlgorithm create(long seed) {
            return switch (this) {
                case ALL_REDUCE -> host -> new AllReduce(host, PERIOD_NS, FakeMachine.tree(host));
                case FUJIMOTO -> new Fujimoto(PERIOD_NS);
                case MATTERN -> host -> new Mattern(host, PERIOD_NS, 2);
                case MATTERN_TREE -> host -> new MatternTree(host, PERIOD_NS, FakeMachine.tree(host));
                case SAMADI -> host -> new Samadi(host, PERIOD_NS, 2);
                case SEVEN_O_CLOCK ->
                    host -> new SevenOClock(
                            host,
                            PERIOD_NS,
                            2,
                            new SevenOClock.Clocks(RandomRun.MAX_LATENCY_NS + 2 * SKEW_NS, SKEW_NS, 0, seed));
                case SPEEDES -> host -> new Speedes(host, PERIOD_NS, 1000, FakeMachine.tree(host));
            };
        }
    }

    @ParameterizedTest
    @EnumSource
    void gvtNeverPassesAnyWorkAndAlwaysCatchesUpWithIt(Algorithm algorithm) {
        List<Nodes> machines =
                List.of(new Nodes(1, 1), new Nodes(2, 1), new Nodes(5, 1), new Nodes(3, 3), new Nodes(7, 3));
        for (int seed = 0; seed < 30; seed++) {
            Nodes nodes = machines.get(seed % machines.size());
            RandomRun run = new RandomRun(nodes, algorithm.create(seed), seed);
            assertThatCode(() -> LongStream.of(30, 100, NEVER).forEach(run::runUntilGvtReaches))
                    .as("seed %d on %s", seed, nodes)
                    .doesNotThrowAnyException();
            assertThat(run.gvts()).containsOnly(NEVER);
        }
    }
}
