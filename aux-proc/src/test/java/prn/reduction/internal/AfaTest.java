package prn.reduction.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static prn.reduction.fakes.FakePort.values;
import static prn.sim.Model.NEVER;

import org.junit.jupiter.api.Test;
import prn.gvt.GvtAgent;
import prn.reduction.ReductionAlgorithm;
import prn.reduction.fakes.FakeHost;
import prn.reduction.fakes.FakeMessage;
import prn.reduction.fakes.FakePort;
import prn.reduction.internal.channel.AuxProbe;
import prn.reduction.internal.channel.ReductionOptions;

class AfaTest {
    private final FakePort port = new FakePort(4);
    private final ReductionAlgorithm.Pair pair =
            new Afa(new ReductionOptions(1, 2, id -> AuxProbe.NONE)).newPair(new FakeHost(0, 2), port);
    private final GvtAgent agent = pair.agent();

    @Test
    void theHostWorksItsOwnPortAndPresentsAMessageTogetherWithItsNewClock() {
        assertThat(pair.auxiliary()).isNull();
        assertThat(agent.sent(new FakeMessage(0, 1, 0, 20, 0))).isZero();
        agent.clock(30);
        assertThat(port.writes()).isZero();
        assertThat(agent.step()).isTrue();
        assertThat(port.presented()).isEqualTo(values(30, 20, NEVER, NEVER));
    }

    @Test
    void aMessageIsAcknowledgedInTheNextStepWithoutWaitingForAnOutput() {
        agent.received(new FakeMessage(1, 0, 7, 20, 0));
        assertThat(agent.step()).isTrue();
        assertThat(port.presented().tag(Afa2p.primaryAck(0))).isEqualTo(AckTag.of(1, 0, 7, 1));
        assertThat(agent.step()).isFalse();
    }

    @Test
    void gvtIsReadOnlyInAStep() {
        port.show(values(9, 12, NEVER, NEVER));
        assertThat(agent.gvt()).isZero();
        agent.step();
        assertThat(agent.gvt()).isEqualTo(9);
    }
}
