package prn.gvt.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

class SamadiTest {
    private final FakeMachine machine = new FakeMachine(host -> new Samadi(host, 100, 2), 30, 10);

    @Test
    void hostZeroAloneCallsForReportsOnceInEachPeriod() {
        assertThat(machine.wakeTimesNs()).containsExactly(100L, Long.MAX_VALUE);
        machine.setTimeNs(100);
        assertThat(machine.step(1)).isFalse();
        assertThat(machine.step(0)).isTrue();
        assertThat(machine.step(0)).isFalse();
        assertThat(machine.wakeTimesNs()).containsOnly(Long.MAX_VALUE);

        machine.setTimeNs(130);
        assertThat(List.of(1, 0, 1)).allMatch(machine::step);
        assertThat(machine.routes()).containsExactly("0>1", "1>0", "0>1");
        assertThat(machine.gvts()).containsOnly(10L);
        assertThat(machine.wakeTimesNs()).containsExactly(230L, Long.MAX_VALUE);
    }

    @Test
    void aTimeCountsAtItsSenderUntilEveryMessageWithThatTimeIsAcknowledged() {
        FakeMessage first = machine.send(1, 0, 12);
        FakeMessage second = machine.send(1, 0, 12);
        machine.receive(first);
        machine.setClocks(30, 40);
        machine.settleAt(100);
        assertThat(machine.gvts()).containsOnly(12L);

        machine.receive(second);
        machine.setClocks(30, 40);
        machine.settleAt(200);
        assertThat(machine.gvts()).containsOnly(30L);
    }

    @Test
    void aMessageThatReachesAHostAfterItsReportCountsInItsSendersNextReportOnly() {
        machine.setTimeNs(100);
        machine.step(0);
        machine.receive(machine.send(1, 0, 12));
        machine.host(1).clock = 40;
        machine.settle();
        assertThat(machine.gvts()).containsOnly(12L);

        machine.host(0).clock = 30;
        machine.settleAt(200);
        assertThat(machine.gvts()).containsOnly(30L);
    }
}
