package prn.reduction;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import prn.reduction.fakes.FakeHost;
import prn.reduction.fakes.RecordingProbe;
import prn.reduction.internal.channel.ReductionOptions;
import prn.reduction.internal.channel.WiredHost;

class FifoTest {
    private final RecordingProbe probe = new RecordingProbe();
    private final Fifo fifo = Fifo.of(WiredHost.wire(new FakeHost(0, 1), new ReductionOptions(1, 2, pair -> probe)));
    private final List<String> taken = new ArrayList<>();

    private int take(int most) {
        return fifo.take(most, (kind, time, peer, value) -> taken.add(kind + " " + time + " " + peer + " " + value));
    }

    @ParameterizedTest
    @EnumSource
    void anEntryComesOutAsItWentIn(Fifo.Kind kind) {
        fifo.enqueue(kind, 10, 3, 99);
        assertThat(take(5)).isOne();
        assertThat(taken).containsExactly(kind + " 10 3 99");
    }

    @Test
    void theMetersAreNotToldToAwaitAnAcknowledgment() {
        fifo.enqueue(Fifo.Kind.RCVD_MSG, 10, 3, 99);
        assertThat(probe.log()).containsExactly("in RCVD_EPOCH at 10, peer 3, #99");
    }

    @ParameterizedTest
    @ValueSource(ints = {0, -1})
    void anAllowanceOfNoneOrLessTakesNothing(int most) {
        fifo.enqueue(Fifo.Kind.NEW_CLOCK, 10, 0, 0);
        assertThat(take(most)).isZero();
        assertThat(taken).isEmpty();
    }

    @Test
    void anEntryBeyondItsSizeBlocksItUntilARetryFindsRoom() {
        LongStream.of(1, 2, 3).forEach(time -> fifo.enqueue(Fifo.Kind.NEW_CLOCK, time, 0, 0));
        assertThat(fifo.retry()).isFalse();
        assertThat(take(5)).isEqualTo(2);
        assertThat(fifo.isBlocked()).isTrue();
        assertThat(fifo.retry()).isTrue();
        assertThat(fifo.isBlocked()).isFalse();
        take(5);
        assertThat(taken).containsExactly("NEW_CLOCK 1 0 0", "NEW_CLOCK 2 0 0", "NEW_CLOCK 3 0 0");
    }
}
