package prn.gvt.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

class MatternTreeTest {
    private final FakeMachine machine =
            new FakeMachine(host -> new MatternTree(host, 100, FakeMachine.tree(host)), 30, 20, 10);

    @Test
    void eachHostJoinsARoundByItsOwnTimerAndWorksOnWhileItWaits() {
        machine.host(1).nowNs = 100;
        assertThat(machine.step(1)).isTrue();
        assertThat(machine.step(1)).isFalse();
        assertThat(machine.step(2)).isFalse();
        assertThat(machine.routes()).containsExactly("1>0");
        assertThat(machine.wakeTimesNs()).containsExactly(100L, Long.MAX_VALUE, 100L);
        assertThat(machine.agent(1).maySend()).isTrue();
        assertThat(machine.agent(1).mayExecute()).isTrue();
    }

    @Test
    void withNothingInTransitOneAllReduceGivesTheLeastClock() {
        machine.settleAt(130);
        assertThat(machine.routes()).containsExactly("1>0", "2>0", "0>1", "0>2");
        assertThat(machine.gvts()).containsOnly(10L);
        assertThat(machine.wakeTimesNs()).containsOnly(230L);
    }

    @Test
    void learningGvtIsWork() {
        machine.setTimeNs(100);
        List.of(0, 1, 2).forEach(machine::step);
        assertThat(machine.step(0)).isTrue();
        assertThat(machine.gvts()).containsExactly(10L, 0L, 0L);
    }

    @Test
    void hostsReduceAgainUntilTheLastWhiteMessageHasArrivedButAwaitNoRedOne() {
        FakeMessage white = machine.send(2, 1, 10);
        machine.host(2).clock = 40;
        machine.settleAt(100);
        assertThat(machine.gvts()).containsOnly(0L);
        machine.receive(white);
        machine.send(1, 0, 12);
        machine.host(1).clock = 20;
        machine.settle();
        assertThat(machine.gvts()).containsOnly(12L);
    }
}
