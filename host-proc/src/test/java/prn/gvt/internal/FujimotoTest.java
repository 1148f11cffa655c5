package prn.gvt.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static prn.sim.Model.NEVER;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import prn.gvt.GvtAgent;
import prn.host.internal.Nodes;

class FujimotoTest {
    private final FakeMachine machine = new FakeMachine(new Fujimoto(100), 30, 20, 10);

    private static FakeMachine threeNodesOfTwo() {
        FakeMachine cluster = new FakeMachine(new Nodes(6, 3), new Fujimoto(100));
        cluster.setClocks(60, 50, 40, 10, 30, 20);
        return cluster;
    }

    private void raiseFlag() {
        machine.setTimeNs(100);
        assertThat(machine.step(0)).isTrue();
    }

    @Test
    void hostZeroAloneRaisesTheFlagOnceAPeriodHasPassed() {
        machine.setTimeNs(99);
        assertThat(machine.step(0)).isFalse();
        machine.setTimeNs(100);
        assertThat(machine.step(1)).isFalse();
        raiseFlag();
    }

    @Test
    void theLastReportGivesEveryHostGvtWithoutAMessage() {
        raiseFlag();
        assertThat(List.of(2, 0)).allMatch(machine::step);
        assertThat(List.of(2, 0)).as("a host reports once").noneMatch(machine::step);
        assertThat(machine.gvts()).containsOnly(0L);
        machine.step(1);
        assertThat(machine.gvts()).containsOnly(10L);
        assertThat(machine.controlsSent).isEmpty();
    }

    @Test
    void theFlagIsNotRaisedAgainWhileAReportIsAwaited() {
        raiseFlag();
        machine.step(0);
        machine.setTimeNs(1000);
        assertThat(machine.step(0)).isFalse();
        assertThat(machine.host(0).counters().sharedAccesses).isEqualTo(3);
    }

    @Test
    void aRoundCostsOneSharedAccessForTheFlagAndTwoForEachReport() {
        machine.settleAt(100);
        assertThat(IntStream.range(0, 3).mapToObj(id -> machine.host(id).counters().sharedAccesses))
                .containsExactly(3L, 2L, 2L);
    }

    @Test
    void aMessageSentAfterTheFlagWentUpIsItsSendersToReport() {
        raiseFlag();
        machine.step(1);
        machine.send(2, 1, 12);
        machine.host(2).clock = 40;
        machine.settle();
        assertThat(machine.gvts()).containsOnly(12L);
    }

    @Test
    void aMessageNotYetDeliveredWhenTheFlagWasLastSeenDownIsItsSendersToReport() {
        machine.send(2, 1, 12);
        machine.host(2).clock = 40;
        machine.host(2).earliestUndelivered = 12;
        machine.step(2);
        machine.host(2).earliestUndelivered = NEVER;
        machine.settleAt(100);
        assertThat(machine.gvts()).containsOnly(12L);
    }

    @Test
    void aHostThatSeesTheFlagOnlyAfterTakingInItsMessagesReportsInItsNextStep() {
        GvtAgent late = machine.agent(2);
        late.beginStep();
        raiseFlag();
        List.of(0, 1).forEach(machine::step);
        late.clock(10);
        assertThat(late.step()).as("it must not go to sleep").isTrue();
        assertThat(machine.gvts()).containsOnly(0L);
        machine.step(2);
        assertThat(machine.gvts()).containsOnly(10L);
    }

    @ParameterizedTest
    @CsvSource({"160000, 10000", "8000, 1000", "300, 300"})
    void anIdleHostLooksAtTheFlagSixteenTimesAPeriodButNoMoreOftenThanEachMicrosecondOrPeriod(
            long periodNs, long sleepNs) {
        FakeMachine idle = new FakeMachine(new Fujimoto(periodNs), NEVER, NEVER);
        idle.setTimeNs(7);
        assertThat(idle.wakeTimesNs()).containsOnly(7 + sleepNs);
    }

    @Test
    void withoutAPeriodAHostNeverSleeps() {
        FakeMachine idle = new FakeMachine(new Fujimoto(0), NEVER, NEVER);
        idle.setTimeNs(7);
        assertThat(idle.wakeTimesNs()).containsOnly(0L);
    }

    @Test
    void aTokenVisitsEachNodesLeaderAndGvtGoesToTheLeadersAlone() {
        FakeMachine cluster = threeNodesOfTwo();
        cluster.settleAt(100);
        assertThat(cluster.controlsSent).extracting(FakeHost.Control::to).containsExactly(2, 4, 0, 2, 4);
        assertThat(cluster.gvts()).containsOnly(10L);
    }

    @Test
    void theTokenGoesRoundUntilAMessageBetweenNodesHasArrived() {
        FakeMachine cluster = threeNodesOfTwo();
        FakeMessage message = cluster.send(3, 0, 12);
        cluster.host(3).clock = 70;
        cluster.settleAt(100);
        assertThat(cluster.gvts()).containsOnly(0L);
        cluster.receive(message);
        cluster.settle();
        assertThat(cluster.gvts()).containsOnly(12L);
    }
}
