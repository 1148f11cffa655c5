package prn.network.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static prn.network.Vectors.vector;

import org.junit.jupiter.api.Test;
import prn.network.StateVector;

class OutRegistersTest {
    private final OutRegisters out = new OutRegisters(1);
    private final OutRegisters.Reader reader = out.newReader();
    private final StateVector seen = vector(-1, -1);

    private void publish(long value, long tag) {
        out.publish(new long[] {99, value, tag}, 1);
    }

    @Test
    void zerosAreNoNewsAtFirstAndLeaveTheReadersVectorAlone() {
        publish(0, 0);
        assertThat(reader.read(seen)).isFalse();
        assertThat(seen).isEqualTo(vector(-1, -1));
    }

    @Test
    void aRepeatedVectorIsNoNewsButANewTagIs() {
        publish(5, 1);
        assertThat(reader.read(seen)).isTrue();
        publish(5, 1);
        assertThat(reader.read(seen)).isFalse();
        publish(5, 2);
        assertThat(reader.read(seen)).isTrue();
        assertThat(seen).isEqualTo(vector(5, 2));
    }

    @Test
    void aSlowReaderGetsTheNewestVectorWhateverOthersHaveRead() {
        OutRegisters.Reader slow = out.newReader();
        for (int value = 1; value <= 5; value++) {
            publish(value, 0);
            assertThat(reader.read(seen)).isTrue();
            assertThat(seen).isEqualTo(vector(value, 0));
        }
        StateVector late = new StateVector(1);
        assertThat(slow.read(late)).isTrue();
        assertThat(late).isEqualTo(vector(5, 0));
        assertThat(slow.read(late)).isFalse();
    }
}
