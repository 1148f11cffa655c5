package prn.reduction.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import prn.reduction.fakes.FakeMessage;
import prn.reduction.fakes.RecordingProbe;
import prn.reduction.internal.channel.AuxProbe;
import prn.reduction.internal.channel.EntryFifo;
import prn.reduction.internal.channel.LatestValue;

class PrnCountHostTest {
    private final EntryFifo fifo = new EntryFifo(4, AuxProbe.NONE);
    private final LatestValue nextEpoch = new LatestValue(AuxProbe.NONE);
    private final PrnCountHost host = new PrnCountHost(fifo, new LatestValue(AuxProbe.NONE), nextEpoch);

    @Test
    void messagesKeepTheOldEpochUntilTheHostHasConfirmedTheNewOneThroughTheFifo() {
        host.clock(10);
        nextEpoch.write(1);
        assertThat(host.sent(new FakeMessage(0, 2, 7, 30, 0))).isZero();
        host.clock(10);
        assertThat(host.sent(new FakeMessage(0, 2, 8, 40, 0))).isOne();
        assertThat(RecordingProbe.drain(fifo))
                .containsExactly(
                        "NEW_CLOCK at 10, peer 0, #0",
                        "SENT_MSG at 30, peer 2, #7",
                        "NEW_CLOCK at 10, peer 0, #1",
                        "SENT_MSG at 40, peer 2, #8");
    }

    @Test
    void aMessageIsReportedWithItsEpochAndTheClockComesDownAheadOfAStraggler() {
        host.clock(20);
        host.received(new FakeMessage(3, 0, 7, 25, 1));
        host.received(new FakeMessage(3, 0, 8, 19, 2));
        assertThat(RecordingProbe.drain(fifo))
                .containsExactly(
                        "NEW_CLOCK at 20, peer 0, #0",
                        "RCVD_EPOCH at 25, peer 3, #1",
                        "NEW_CLOCK at 19, peer 0, #0",
                        "RCVD_EPOCH at 19, peer 3, #2");
    }

    @Test
    void aNewEpochIsWorkThoughTheClockStandsStill() {
        host.clock(10);
        host.step();
        host.clock(10);
        assertThat(host.step()).isFalse();
        nextEpoch.write(1);
        host.clock(10);
        assertThat(host.step()).isTrue();
    }

    @Test
    void theHostWaitsUntilAStepHasFoundRoomForItsLastEntry() {
        LongStream.range(0, 5).forEach(sequence -> host.sent(new FakeMessage(0, 1, sequence, 10, 0)));
        assertThat(host.step()).isFalse();
        RecordingProbe.drain(fifo);
        assertThat(host.ready()).isFalse();
        assertThat(host.step()).isTrue();
        assertThat(host.ready()).isTrue();
    }
}
