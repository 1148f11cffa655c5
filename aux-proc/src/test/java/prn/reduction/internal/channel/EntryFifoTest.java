package prn.reduction.internal.channel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import prn.reduction.fakes.RecordingProbe;

class EntryFifoTest {
    private final RecordingProbe probe = new RecordingProbe();
    private final EntryFifo fifo = new EntryFifo(2, probe);
    private final List<Long> taken = new ArrayList<>();

    private void enqueueClocks(long... times) {
        for (long time : times) {
            fifo.enqueue(EntryType.NEW_CLOCK, time, 0, 0);
        }
    }

    private int take(int most) {
        return fifo.take(most, (type, time, peer, sequence) -> taken.add(time));
    }

    @Test
    void theReaderTakesTheOldestEntriesAndNoMoreThanItAsksFor() {
        enqueueClocks(1, 2);
        assertThat(take(0)).isZero();
        assertThat(take(1)).isOne();
        assertThat(taken).containsExactly(1L);
        assertThat(take(5)).isOne();
        assertThat(take(5)).isZero();
        assertThat(taken).containsExactly(1L, 2L);
    }

    @Test
    void aFullRingHasNoRoomButBlocksOnlyWhenAnEntryWaits() {
        enqueueClocks(1);
        assertThat(fifo.hasRoom()).isTrue();
        enqueueClocks(2);
        assertThat(fifo.hasRoom()).isFalse();
        assertThat(fifo.isBlocked()).isFalse();
        enqueueClocks(3);
        assertThat(fifo.isBlocked()).isTrue();
    }

    @Test
    void aNewEntryDoesNotOvertakeOneThatWaits() {
        enqueueClocks(1, 2, 3);
        take(2);
        enqueueClocks(4);
        assertThat(fifo.retry()).isTrue();
        take(2);
        assertThat(taken).containsExactly(1L, 2L, 3L, 4L);
    }

    @Test
    void aFullFifoBlocksAndLosesNothingHoweverOftenItFills() {
        for (int first = 0; first < 21; first += 7) {
            enqueueClocks(LongStream.range(first, first + 7).toArray());
            while (take(3) > 0) {
                fifo.retry();
            }
            assertThat(fifo.isBlocked()).isFalse();
        }
        assertThat(taken).isEqualTo(LongStream.range(0, 21).boxed().toList());
    }

    @Test
    void theProbeSeesAnEntryWhenItEntersTheRingAndWhenItLeaves() {
        enqueueClocks(1, 2);
        probe.log().clear();
        fifo.enqueue(EntryType.SENT_MSG, 30, 4, 5);
        take(1);
        fifo.retry();
        assertThat(probe.log()).containsExactly("out NEW_CLOCK at 1, peer 0, #0", "in SENT_MSG at 30, peer 4, #5");
    }

    @Test
    void aHandlersExceptionReachesTheCallerUnwrapped() {
        enqueueClocks(1);
        RuntimeException failure = new IllegalArgumentException();
        assertThatThrownBy(() -> fifo.take(1, (type, time, peer, sequence) -> {
                    throw failure;
                }))
                .isSameAs(failure);
    }
}
