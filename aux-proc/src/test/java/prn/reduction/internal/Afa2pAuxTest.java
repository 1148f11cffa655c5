package prn.reduction.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static prn.reduction.fakes.FakePort.values;
import static prn.sim.Model.NEVER;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import prn.network.StateVector;
import prn.reduction.fakes.FakePort;
import prn.reduction.fakes.RecordingProbe;
import prn.reduction.internal.channel.AuxProbe;
import prn.reduction.internal.channel.EntryFifo;
import prn.reduction.internal.channel.EntryType;
import prn.reduction.internal.channel.LatestValue;

/** Steps one auxiliary processor by hand, against outputs that the test makes up. */
class Afa2pAuxTest {
    private static final long WRAP = 1L << AckTag.SEQUENCE_BITS;

    private final FakePort port = new FakePort(4);
    private final StateVector presented = port.presented();
    private final EntryFifo fifo = new EntryFifo(8, AuxProbe.NONE);
    private final LatestValue cell = new LatestValue(AuxProbe.NONE);
    private final RecordingProbe probe = new RecordingProbe();
    private final Afa2pAux aux = new Afa2pAux(new Afa2pAux.Wiring(0, 1, port, fifo, cell, probe));

    /** Shows an acknowledgment in ρ′, and returns the tag that the port then has in τ. */
    private long echoOf(long time, long tag) {
        port.show(Afa2p.primaryAck(0), time, tag);
        aux.step(8);
        return presented.tag(Afa2p.secondaryAck(0));
    }

    /** Has a message from host 3 received, and returns the tag of its acknowledgment. */
    private long receive(long time, long sequence) {
        fifo.enqueue(EntryType.RCVD_MSG, time, 3, sequence);
        aux.step(8);
        return AckTag.of(3, 0, sequence, 1);
    }

    @Test
    void untilItsHostHasSpokenAPortPresentsAClockOfZeroAndNothingElse() {
        assertThat(aux.step(8)).isTrue();
        assertThat(presented).isEqualTo(values(0, NEVER, NEVER, NEVER));
    }

    @Test
    void aStepWithNoNewsDoesNothing() {
        aux.step(8);
        assertThat(aux.step(8)).isFalse();
        assertThat(port.writes()).isOne();
    }

    @Test
    void aStepTakesNoMoreEntriesThanItIsAllowed() {
        fifo.enqueue(EntryType.SENT_MSG, 20, 1, 0);
        fifo.enqueue(EntryType.NEW_CLOCK, 30, 0, 0);
        aux.step(1);
        assertThat(presented).isEqualTo(values(0, 20, NEVER, NEVER));
        aux.step(1);
        assertThat(presented).isEqualTo(values(30, 20, NEVER, NEVER));
    }

    @ParameterizedTest
    @CsvSource({"5, 7", "7, 5"})
    void gvtIsTheLesserOfTheOutputsClockAndUnreceivedTime(long clock, long unreceived) {
        aux.step(0);
        port.show(values(clock, unreceived, NEVER, NEVER));
        assertThat(aux.step(0)).isTrue();
        assertThat(cell.read()).isEqualTo(5);
    }

    @Test
    void anAckIsHeldUntilItsEchoShowsEvenIfAnEarlierMessageArrives() {
        long first = receive(20, 0);
        long second = receive(10, 1);
        assertThat(presented.tag(Afa2p.primaryAck(0))).isEqualTo(first);
        port.show(Afa2p.secondaryAck(0), 20, first);
        aux.step(8);
        assertThat(presented.tag(Afa2p.primaryAck(0))).isEqualTo(second);
        port.show(Afa2p.secondaryAck(0), 10, second);
        aux.step(8);
        assertThat(presented).isEqualTo(values(0, NEVER, NEVER, NEVER));
        assertThat(probe.log()).containsExactly("completed " + first, "completed " + second);
    }

    @Test
    void anEchoLastsAsLongAsTheAckShows() {
        fifo.enqueue(EntryType.SENT_MSG, 20, 1, 0);
        long tag = AckTag.of(0, 1, 0, 1);
        assertThat(echoOf(20, tag)).isEqualTo(tag);
        assertThat(echoOf(20, tag)).isEqualTo(tag);
        assertThat(presented.value(Afa2p.secondaryAck(0))).isEqualTo(20);
        echoOf(NEVER, AckTag.NONE);
        assertThat(presented).isEqualTo(values(0, NEVER, NEVER, NEVER));
    }

    @Test
    void anAckForAnotherSenderIsIgnored() {
        fifo.enqueue(EntryType.SENT_MSG, 20, 1, 0);
        assertThat(echoOf(20, AckTag.of(2, 1, 0, 1))).isEqualTo(AckTag.NONE);
        assertThat(presented.value(Afa2p.MIN_UNRECEIVED)).isEqualTo(20);
    }

    @Test
    void aPreemptedAckIsEchoedAgain() {
        fifo.enqueue(EntryType.SENT_MSG, 20, 1, 0);
        fifo.enqueue(EntryType.SENT_MSG, 10, 2, 0);
        long twenty = AckTag.of(0, 1, 0, 1);
        long ten = AckTag.of(0, 2, 0, 1);
        assertThat(echoOf(20, twenty)).isEqualTo(twenty);
        assertThat(presented.value(Afa2p.MIN_UNRECEIVED)).isEqualTo(10);
        assertThat(echoOf(10, ten)).isEqualTo(ten);
        assertThat(echoOf(20, twenty)).isEqualTo(twenty);
        assertThat(presented.value(Afa2p.MIN_UNRECEIVED)).isEqualTo(NEVER);
    }

    @Test
    void anAckAheadOfItsSentMsgWaitsEvenAcrossTheWrap() {
        long batch = AckTag.of(0, 1, WRAP - 1, 2);
        fifo.enqueue(EntryType.SENT_MSG, 20, 1, WRAP - 1);
        assertThat(echoOf(20, batch)).isEqualTo(AckTag.NONE);
        fifo.enqueue(EntryType.SENT_MSG, 30, 1, WRAP);
        aux.step(8);
        assertThat(presented.tag(Afa2p.secondaryAck(0))).isEqualTo(batch);
        assertThat(presented.value(Afa2p.MIN_UNRECEIVED)).isEqualTo(NEVER);
    }

    @Test
    void onlyRunsWithoutGapsFormABatch() {
        for (int sequence : new int[] {2, 0, 4, 1}) {
            fifo.enqueue(EntryType.RCVD_MSG, 50 - sequence, 3, sequence);
        }
        aux.step(8);
        assertThat(presented.tag(Afa2p.primaryAck(0))).isEqualTo(AckTag.of(3, 0, 4, 1));
        port.show(Afa2p.secondaryAck(0), 46, AckTag.of(3, 0, 4, 1));
        aux.step(8);
        assertThat(presented.tag(Afa2p.primaryAck(0))).isEqualTo(AckTag.of(3, 0, 0, 3));
        assertThat(presented.value(Afa2p.primaryAck(0))).isEqualTo(48);
    }

    @Test
    void aPreemptionIsCountedOnceAndOnlyForAnAckThatWasWinning() {
        FakePort twoLanes = new FakePort(Afa2p.elements(2));
        Afa2pAux second = new Afa2pAux(new Afa2pAux.Wiring(1, 2, twoLanes, fifo, cell, probe));
        long own = AckTag.of(3, 1, 0, 1);
        long rival = AckTag.of(4, 5, 0, 1);
        fifo.enqueue(EntryType.RCVD_MSG, 20, 3, 0);
        for (long winner : new long[] {rival, rival, own, own, rival, rival, own}) {
            twoLanes.show(Afa2p.primaryAck(1), winner == own ? 20 : 10, winner);
            second.step(8);
        }
        twoLanes.show(Afa2p.secondaryAck(1), 20, own);
        second.step(8);
        twoLanes.show(Afa2p.primaryAck(1), 10, rival);
        second.step(8);
        assertThat(probe.log()).containsExactly("preempted", "completed " + own);
    }

    @Test
    void aPortFillsEveryLaneBeginningAtItsOwn() {
        FakePort threeLanes = new FakePort(Afa2p.elements(3));
        for (int sender = 1; sender <= 3; sender++) {
            fifo.enqueue(EntryType.RCVD_MSG, 10L * sender, sender, 0);
        }
        new Afa2pAux(new Afa2pAux.Wiring(4, 3, threeLanes, fifo, cell, probe)).step(8);
        assertThat(IntStream.range(0, 3).mapToObj(lane -> threeLanes.presented().value(Afa2p.primaryAck(lane))))
                .containsExactly(30L, 10L, 20L);
    }

    @Test
    void anEntryWithAnEpochIsRefused() {
        fifo.enqueue(EntryType.RCVD_EPOCH, 10, 1, 0);
        assertThatIllegalStateException().isThrownBy(() -> aux.step(8)).withMessage("AFA2P has no epochs");
    }
}
