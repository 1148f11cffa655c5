package prn.gvt.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

class AllReduceTest {
    private final FakeMachine machine =
            new FakeMachine(host -> new AllReduce(host, 100, FakeMachine.tree(host)), 30, 10);

    private void assertRuns(int id, boolean runs) {
        assertThat(machine.agent(id).mayExecute()).isEqualTo(runs);
        assertThat(machine.agent(id).maySend()).isEqualTo(runs);
    }

    @Test
    void aHostStopsFromTheEndOfItsPeriodUntilItHasGvt() {
        machine.setTimeNs(99);
        assertThat(machine.step(1)).isFalse();
        assertRuns(1, true);

        machine.setTimeNs(100);
        assertThat(machine.step(1)).isTrue();
        assertThat(machine.step(1)).isFalse();
        assertRuns(1, false);
        assertThat(machine.wakeTimesNs()).containsExactly(100L, Long.MAX_VALUE);

        machine.settleAt(130);
        assertRuns(1, true);
        assertThat(machine.gvts()).containsOnly(10L);
        assertThat(machine.wakeTimesNs()).containsOnly(230L);
    }

    @Test
    void anEmptyNetworkTakesOneReductionToCountAndOneForTheMinimum() {
        machine.receive(machine.send(1, 0, 15));
        machine.setTimeNs(100);
        assertThat(List.of(1, 0, 0, 1, 0, 1)).as("each of these steps is work").allMatch(machine::step);
        assertThat(machine.routes()).containsExactly("1>0", "0>1", "1>0", "0>1");
        assertThat(machine.gvts()).containsOnly(10L);
    }

    @Test
    void hostsCountAgainUntilTheNetworkIsEmpty() {
        FakeMessage message = machine.send(1, 0, 15);
        machine.host(1).clock = 40;
        machine.settleAt(100);
        assertThat(machine.gvts()).containsOnly(0L);
        assertRuns(0, false);
        machine.receive(message);
        machine.settle();
        assertThat(machine.gvts()).containsOnly(15L);
    }
}
