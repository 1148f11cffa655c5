package prn.reduction.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import prn.reduction.fakes.FakeMessage;
import prn.reduction.fakes.RecordingProbe;
import prn.reduction.internal.channel.AuxProbe;
import prn.reduction.internal.channel.EntryFifo;
import prn.reduction.internal.channel.LatestValue;

class Afa2pHostTest {
    private final EntryFifo fifo = new EntryFifo(4, AuxProbe.NONE);
    private final LatestValue cell = new LatestValue(AuxProbe.NONE);
    private final Afa2pHost host = new Afa2pHost(fifo, cell);

    @Test
    void theFirstClockIsReportedEvenIfZeroAndLaterOnesOnlyIfTheyDiffer() {
        LongStream.of(0, 0, 5, 5).forEach(host::clock);
        assertThat(RecordingProbe.drain(fifo))
                .containsExactly("NEW_CLOCK at 0, peer 0, #0", "NEW_CLOCK at 5, peer 0, #0");
    }

    @Test
    void aMessageSentIsReportedWithItsReceiverAndCarriesNoMark() {
        assertThat(host.sent(new FakeMessage(0, 2, 7, 30, 0))).isZero();
        assertThat(RecordingProbe.drain(fifo)).containsExactly("SENT_MSG at 30, peer 2, #7");
    }

    @Test
    void theClockComesDownAheadOfAStragglerAndForNoOtherMessage() {
        host.clock(20);
        host.received(new FakeMessage(2, 0, 7, 25, 0));
        host.received(new FakeMessage(2, 0, 8, 19, 0));
        assertThat(RecordingProbe.drain(fifo))
                .containsExactly(
                        "NEW_CLOCK at 20, peer 0, #0",
                        "RCVD_MSG at 25, peer 2, #7",
                        "NEW_CLOCK at 19, peer 0, #0",
                        "RCVD_MSG at 19, peer 2, #8");
    }

    @Test
    void theHostWaitsUntilAStepHasFoundRoomForItsLastEntry() {
        LongStream.rangeClosed(1, 5).forEach(host::clock);
        assertThat(host.step()).isFalse();
        RecordingProbe.drain(fifo);
        assertThat(host.ready()).isFalse();
        assertThat(host.step()).isTrue();
        assertThat(host.ready()).isTrue();
    }

    @Test
    void gvtIsWhatTheAuxiliaryProcessorLastWrote() {
        cell.write(12);
        assertThat(host.gvt()).isEqualTo(12);
    }
}
