package prn.reduction.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static prn.reduction.fakes.FakePort.values;
import static prn.sim.Model.NEVER;

import org.junit.jupiter.api.Test;
import prn.network.StateVector;
import prn.reduction.ReductionAlgorithm;
import prn.reduction.fakes.FakeHost;
import prn.reduction.fakes.FakePort;
import prn.reduction.internal.channel.AuxProbe;
import prn.reduction.internal.channel.ReductionOptions;

/** AFA2P's four elements, followed by a barrier's five. */
class WithBarrierTest {
    private final WithBarrier.Link link = new WithBarrier.Link();
    private final WithBarrier algorithm =
            new WithBarrier(new Afa2p(new ReductionOptions(1, 2, pair -> AuxProbe.NONE)), pair -> link);
    private final FakePort port = new FakePort(9);
    private final ReductionAlgorithm.Pair pair = algorithm.newPair(new FakeHost(0, 1), port);

    @Test
    void theBarriersOperatorsFollowTheAlgorithms() {
        assertThat(algorithm.operators()).hasToString("[MIN, MIN, MIN, MIN, AND, SUM, MIN, SUM, MIN]");
    }

    @Test
    void eachSidesWriteKeepsWhatTheOtherPresented() {
        pair.auxiliary().step(1);
        link.write(values(1, 2, 3, 4, 5));
        assertThat(port.presented())
                .as("until the port's owner steps")
                .isEqualTo(values(0, NEVER, NEVER, NEVER, 0, 0, 0, 0, 0));
        assertThat(pair.auxiliary().step(1)).as("news for the algorithm").isFalse();
        assertThat(port.presented()).isEqualTo(values(0, NEVER, NEVER, NEVER, 1, 2, 3, 4, 5));

        pair.agent().clock(30);
        pair.auxiliary().step(1);
        assertThat(port.presented()).isEqualTo(values(30, NEVER, NEVER, NEVER, 1, 2, 3, 4, 5));
    }

    @Test
    void anOutputIsSplitBetweenTheAlgorithmAndTheBarrier() {
        StateVector seen = new StateVector(5);
        port.show(values(30, 20, NEVER, NEVER, 1, 2, 3, 4, 5));
        assertThat(link.read(seen)).isFalse();
        pair.auxiliary().step(0);
        assertThat(pair.agent().gvt()).isEqualTo(20);
        assertThat(link.read(seen)).isTrue();
        assertThat(seen).isEqualTo(values(1, 2, 3, 4, 5));
        assertThat(link.read(seen)).isFalse();
    }
}
