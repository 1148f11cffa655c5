package prn.reduction.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import prn.gvt.GvtAgent;
import prn.gvt.internal.Reducer;
import prn.network.Shape;
import prn.network.internal.FastNetwork;
import prn.reduction.ReductionAlgorithm;
import prn.reduction.fakes.FakeHost;
import prn.reduction.internal.channel.AuxProbe;
import prn.reduction.internal.channel.EntryFifo;
import prn.reduction.internal.channel.LatestValue;

class RoundsOnNetworkTest {
    private final List<Reducer> reducers = new ArrayList<>();
    private final GvtAgent agent = new Afa2pHost(new EntryFifo(1, AuxProbe.NONE), new LatestValue(AuxProbe.NONE));

    @ParameterizedTest
    @CsvSource({"false, 5, 0", "true, 7, 30"})
    void eachAgentGetsAReducerOnItsOwnPortWithAMaximumOnlyIfAsked(boolean withMaximum, int elements, long maximum) {
        RoundsOnNetwork algorithm = new RoundsOnNetwork(withMaximum, (host, reducer) -> {
            reducers.add(reducer);
            return agent;
        });
        assertThat(algorithm.operators()).hasSize(elements);
        FastNetwork network = new FastNetwork(new Shape(1, algorithm.operators()));
        assertThat(algorithm.newPair(new FakeHost(0, 1), network.port(0)))
                .isEqualTo(new ReductionAlgorithm.Pair(agent, null));

        Reducer reducer = reducers.get(0);
        reducer.contribute(10, 20, 30);
        network.step();
        assertThat(reducer.poll()).isTrue();
        assertThat(List.of(reducer.sum(), reducer.minimum(), reducer.maximum())).containsExactly(10L, 20L, maximum);
    }
}
