package prn.network.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static prn.network.Vectors.vector;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import prn.network.Operator;
import prn.network.Port;
import prn.network.Shape;
import prn.network.StateVector;

class RegistersTest {
    private static Registers registers(int ports) {
        return new Registers(new Shape(ports, List.of(Operator.MIN)));
    }

    private static List<Integer> takeWritten(Registers registers) {
        List<Integer> ports = new ArrayList<>();
        registers.takeWritten(ports::add);
        return ports;
    }

    /** The sizes lie on either side of those at which the record of written ports needs another word. */
    @ParameterizedTest
    @ValueSource(ints = {3, 64, 65, 128, 129, 4096})
    void theNetworkTakesEachPortThatHasWrittenOnceWithItsNewestVector(int ports) {
        Registers registers = registers(ports);
        assertThat(registers.anyWritten()).isFalse();
        for (int port : new int[] {ports - 1, 0, ports / 2}) {
            registers.port(port).write(vector(-1, 0));
            registers.port(port).write(vector(port, 0));
            assertThat(registers.anyWritten()).isTrue();
        }
        assertThat(takeWritten(registers)).containsExactly(0, ports / 2, ports - 1);
        assertThat(registers.in(ports - 1).value(0)).isEqualTo(ports - 1);
        assertThat(registers.anyWritten()).isFalse();
        assertThat(takeWritten(registers)).isEmpty();
    }

    @Test
    void readingTheTapTakesNoNewsFromAPort() {
        Registers registers = registers(1);
        registers.out().publish(new long[] {7, 8}, 0);
        assertThat(registers.tap().read(new StateVector(1))).isTrue();
        StateVector seen = new StateVector(1);
        assertThat(registers.port(0).read(seen)).isTrue();
        assertThat(seen).isEqualTo(vector(7, 8));
    }

    @Test
    void aPortRefusesAVectorOfAnotherSize() {
        Port port = registers(1).port(0);
        String message = "a port was given a vector of 2 elements, but there are 1 operators";
        assertThatIllegalStateException()
                .isThrownBy(() -> port.write(new StateVector(2)))
                .withMessage(message);
        assertThatIllegalStateException()
                .isThrownBy(() -> port.read(new StateVector(2)))
                .withMessage(message);
    }
}
