package prn.gvt.internal;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class MatternTest {
    private final FakeMachine machine = new FakeMachine(host -> new Mattern(host, 100, 2), 30, 20, 10);

    @Test
    void hostZeroAloneStartsAComputationOnceAPeriodHasPassed() {
        assertThat(machine.wakeTimesNs()).containsExactly(100L, Long.MAX_VALUE, Long.MAX_VALUE);
        machine.setTimeNs(99);
        assertThat(machine.step(0)).isFalse();
        machine.setTimeNs(100);
        assertThat(machine.step(1)).isFalse();
        assertThat(machine.step(0)).isTrue();
        assertThat(machine.wakeTimesNs()).containsOnly(Long.MAX_VALUE);
    }

    @Test
    void withNothingInTransitOneLapAndABroadcastGiveTheLeastClock() {
        machine.settleAt(130);
        assertThat(machine.routes()).containsExactly("0>1", "1>2", "2>0", "0>1", "0>2");
        assertThat(machine.gvts()).containsOnly(10L);
        assertThat(machine.agent(0).wakeAtNs()).isEqualTo(230);
    }

    @Test
    void noSecondTokenSetsOutWhileTheFirstIsOnItsWay() {
        machine.setTimeNs(100);
        machine.step(0);
        machine.setTimeNs(1000);
        assertThat(machine.step(0)).isFalse();
        assertThat(machine.routes()).containsExactly("0>1");
    }

    @Test
    void theTokenGoesRoundUntilTheLastWhiteMessageHasArrived() {
        FakeMessage white = machine.send(2, 1, 10);
        machine.host(2).clock = 40;
        machine.settleAt(100);
        assertThat(machine.gvts()).containsOnly(0L);
        machine.receive(white);
        machine.settle();
        assertThat(machine.gvts()).containsOnly(10L);
    }

    @Test
    void aRedMessageCountsAtItsSenderAndIsAwaitedInTheNextComputation() {
        FakeMessage white = machine.send(2, 1, 10);
        machine.host(2).clock = 40;
        machine.settleAt(100);
        machine.receive(white);
        FakeMessage red = machine.send(1, 0, 12);
        machine.host(1).clock = 20;
        machine.settle();
        assertThat(machine.gvts()).containsOnly(12L);

        machine.settleAt(200);
        assertThat(machine.gvts()).containsOnly(12L);
        machine.receive(red);
        machine.host(0).clock = 30;
        machine.settle();
        assertThat(machine.gvts()).containsOnly(20L);
    }
}
