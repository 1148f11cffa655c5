package prn.gvt.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static prn.sim.Model.NEVER;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import prn.gvt.GvtAlgorithm;
import prn.host.internal.Nodes;

/** Cuts come every 1000 ns, and a message is assumed to arrive within 100 ns. */
class SevenOClockTest {
    private static final String OUTLIVED = "seven-oclock: a message to host 0 outlived max_send_delta_t (100 ns),"
            + " and GVT was computed without it; raise --max-send-delta";

    private final FakeMachine machine = new FakeMachine(algorithm(1000, 0, 0), 30, 10);

    private static GvtAlgorithm algorithm(long periodNs, long skewNs, double driftPpm) {
        return host -> new SevenOClock(host, periodNs, 2, new SevenOClock.Clocks(100, skewNs, driftPpm, 1));
    }

    /** Has host 1 send a message to host 0 in a step at this time, and move its own clock on to 40. */
    private FakeMessage sendAt(long nowNs, long time) {
        machine.setTimeNs(nowNs);
        machine.agent(1).beginStep();
        FakeMessage message = machine.send(1, 0, time);
        machine.host(1).clock = 40;
        machine.step(1);
        return message;
    }

    /** Returns when each host makes its first cut, having checked that it asks to be woken just after that. */
    private static List<Long> firstCutsNs(Nodes nodes, GvtAlgorithm algorithm) {
        FakeMachine skewed = new FakeMachine(nodes, algorithm);
        List<Long> cuts = new ArrayList<>();
        for (int id = 0; id < nodes.hosts(); id++) {
            long wakeAtNs = skewed.agent(id).wakeAtNs();
            FakeHost host = skewed.host(id);
            host.nowNs = wakeAtNs - 4;
            assertThat(skewed.step(id))
                    .as("a cut well before the host is woken")
                    .isFalse();
            do {
                assertThat(++host.nowNs).isLessThanOrEqualTo(wakeAtNs);
            } while (!skewed.step(id));
            cuts.add(host.nowNs);
        }
        return cuts;
    }

    @Test
    void aHostReportsUnaskedWhenItsClockPassesAMultipleOfThePeriod() {
        machine.setTimeNs(999);
        assertThat(machine.step(1)).isFalse();
        machine.setTimeNs(1000);
        assertThat(machine.step(1)).isTrue();
        assertThat(machine.step(1)).isFalse();
        assertThat(machine.agent(1).wakeAtNs()).isEqualTo(Long.MAX_VALUE);

        assertThat(List.of(0, 0, 1)).allMatch(machine::step);
        assertThat(machine.routes()).containsExactly("1>0", "0>1");
        assertThat(machine.gvts()).containsOnly(10L);
    }

    @Test
    void allHostsSkipTheCutsThatPassedWhileOneWasSlowToReport() {
        machine.setTimeNs(1000);
        machine.step(1);
        machine.settleAt(3500);
        machine.setClocks(50, 60);
        machine.settleAt(3999);
        assertThat(machine.gvts()).containsOnly(10L);
        machine.settleAt(4000);
        assertThat(machine.gvts()).containsOnly(50L);
    }

    @Test
    void aSenderReportsWhatItSentWithinTheDeltaBeforeTheCutAndNothingEarlier() {
        sendAt(899, 11);
        sendAt(900, 13);
        sendAt(950, 15);
        machine.settleAt(1000);
        assertThat(machine.gvts()).containsOnly(13L);
        machine.settleAt(2000);
        assertThat(machine.gvts()).containsOnly(30L);
    }

    @Test
    void aMessageCountsAsSentWhenItLeavesItsHostsBuffer() {
        machine.host(1).earliestBuffered = 12;
        sendAt(500, 12);
        machine.host(1).earliestBuffered = NEVER;
        machine.settleAt(950);
        machine.settleAt(1000);
        assertThat(machine.gvts()).containsOnly(12L);
    }

    @ParameterizedTest
    @CsvSource({"899, 1", "900, 0"})
    void aMessageThatMissesTheCutIsLateOnlyIfItsSenderDidNotReportIt(long sentNs, int late) {
        FakeMessage atGvt = sendAt(sentNs, 30);
        machine.settleAt(1000);
        machine.receive(atGvt);
        assertThat(machine.host(0).counters().lateMessages).isEqualTo(late);
    }

    @Test
    void aLateMessageBelowGvtStopsTheRun() {
        FakeMessage late = sendAt(899, 29);
        machine.settleAt(1000);
        assertThatIllegalStateException()
                .isThrownBy(() -> machine.receive(late))
                .withMessage(OUTLIVED);
    }

    @Test
    void aLateMessageThatArrivesBeforeTheResultStopsTheRunBeforeGvtPassesIt() {
        FakeMessage late = sendAt(899, 29);
        machine.setTimeNs(1000);
        machine.step(0);
        machine.receive(late);
        assertThatIllegalStateException().isThrownBy(machine::settle).withMessage(OUTLIVED);
        assertThat(machine.gvts()).containsOnly(0L);
    }

    @Test
    void theRunDoesNotEndWhileALateMessageIsInTransit() {
        FakeMessage late = sendAt(500, 50);
        machine.setClocks(NEVER, NEVER);
        machine.settleAt(1000);
        assertThat(machine.gvts()).containsOnly(0L);
        machine.receive(late);
        machine.setClocks(NEVER, NEVER);
        machine.settleAt(2000);
        assertThat(machine.gvts()).containsOnly(NEVER);
    }

    @Test
    void skewMovesEachHostsCutByUpToItsBoundEitherWay() {
        assertThat(firstCutsNs(new Nodes(64, 1), algorithm(1000, 2, 0))).containsOnly(998L, 999L, 1000L, 1001L, 1002L);
    }

    @Test
    void driftMakesEachHostsClockFastOrSlowByUpToItsBound() {
        List<Long> cuts = firstCutsNs(new Nodes(64, 1), algorithm(1_000_000, 0, 100));
        assertThat(Collections.min(cuts)).isBetween(999_900L, 999_920L);
        assertThat(Collections.max(cuts)).isBetween(1_000_080L, 1_000_101L);
    }

    @Test
    void theHostsOfANodeShareAClock() {
        List<Long> cuts = firstCutsNs(new Nodes(4, 2), algorithm(1_000_000, 5000, 100));
        assertThat(cuts.get(0)).isEqualTo(cuts.get(1)).isNotEqualTo(cuts.get(2));
        assertThat(cuts.get(2)).isEqualTo(cuts.get(3));
    }
}
