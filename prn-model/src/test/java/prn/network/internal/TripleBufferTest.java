package prn.network.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static prn.network.Vectors.vector;

import java.util.List;
import org.junit.jupiter.api.Test;
import prn.network.StateVector;

class TripleBufferTest {
    private final TripleBuffer buffer = new TripleBuffer(2);

    private StateVector readersBank() {
        StateVector bank = new StateVector(2);
        buffer.copyTo(bank);
        return bank;
    }

    @Test
    void theReaderHasZerosUntilItTakesAVector() {
        assertThat(buffer.take()).isFalse();
        buffer.write(vector(1, 2, 3, 4));
        assertThat(readersBank()).isEqualTo(vector(0, 0, 0, 0));
    }

    @Test
    void theReaderTakesTheNewestVectorOnce() {
        buffer.write(vector(1, 2, 3, 4));
        buffer.write(vector(5, 6, 7, 8));
        assertThat(buffer.take()).isTrue();
        assertThat(buffer.take()).isFalse();
        assertThat(List.of(buffer.value(0), buffer.tag(0), buffer.value(1), buffer.tag(1)))
                .containsExactly(5L, 6L, 7L, 8L);
    }

    @Test
    void noNumberOfWritesDisturbsTheReadersBank() {
        for (int round = 1; round <= 6; round++) {
            StateVector taken = vector(round, round, round, round);
            buffer.write(taken);
            buffer.take();
            for (int write = 0; write < round; write++) {
                buffer.write(vector(-1, -1, -1, -1));
                assertThat(readersBank()).isEqualTo(taken);
            }
        }
    }
}
