package prn.fpga.internal.link;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import prn.fpga.internal.tools.VirtualBoard;
import prn.fpga.internal.wire.Mode;
import prn.network.Operator;
import prn.network.Shape;
import prn.network.StateVector;
import prn.network.internal.FastNetwork;

@Tag("slow")
class BoardNetworkTest {
    private final SplittableRandom random = new SplittableRandom(1);

    @ParameterizedTest
    @CsvSource({"5, 40, FREE, 10", "5, 40, STEPPED, 10", "1, 1, FREE, 100", "3, 12, STEPPED, 100", "2, 5, FREE, 100"})
    void itsPortsCannotBeToldFromTheModels(int ports, int elements, Mode mode, int steps) {
        try (VirtualBoard virtual = Bench.plugIn(0)) {
            assertThat(compare(Bench.connect(virtual.port()), ports, elements, mode, steps))
                    .containsEntry("damagedRequests", 0L)
                    .containsEntry("damagedReplies", 0L);
        }
    }

    @ParameterizedTest
    @CsvSource({"4, 0.003, 300", "40, 0.001, 15"})
    void damageIsSurvivedAndCounted(int elements, double damage, int steps) {
        try (VirtualBoard virtual = Bench.plugIn(damage)) {
            Map<String, Long> link = compare(Bench.connect(virtual.port()), 4, elements, Mode.FREE, steps);
            assertThat(link.get("damagedRequests")).isPositive();
            assertThat(link.get("damagedReplies")).isPositive();
            assertThat(link.get("retries")).isPositive();
        }
    }

    /** The virtual board drives the pins at the rate that the host has set on the terminal. */
    @ParameterizedTest
    @ValueSource(ints = {1_960_000, 2_040_000})
    void twoPercentOfBaudErrorDamagesNothing(int baud) {
        try (VirtualBoard virtual = Bench.plugIn(0)) {
            assertThat(compare(Bench.connect(virtual.port(), baud), 5, 4, Mode.FREE, 100))
                    .containsEntry("damagedRequests", 0L)
                    .containsEntry("damagedReplies", 0L);
        }
    }

    @Test
    void allPortsShareOneExchange() {
        try (VirtualBoard virtual = Bench.plugIn(0);
                BoardNetwork network = new BoardNetwork(Bench.connect(virtual.port()), shape(5, 4), Mode.FREE)) {
            long before = network.statistics().get("exchanges");
            for (int port = 0; port < 5; port++) {
                network.port(port).write(randomVector(4));
            }
            assertThat(network.step()).isTrue();
            assertThat(network.statistics()).containsEntry("exchanges", before + 1);
            assertThat(network.step()).isFalse();
        }
    }

    @Test
    void aBoardServesOneHostAfterAnother() {
        try (VirtualBoard virtual = Bench.plugIn(0)) {
            compare(Bench.connect(virtual.port()), 5, 3, Mode.FREE, 5);
            try (Board board = Bench.connect(virtual.port())) {
                assertThat(KnownAnswers.ask(board)).isEqualTo(new KnownAnswers.Answers(1600, List.of()));
            }
        }
    }

    private Map<String, Long> compare(Board board, int ports, int elements, Mode mode, int steps) {
        Shape shape = shape(ports, elements);
        FastNetwork model = new FastNetwork(shape);
        StateVector expected = new StateVector(elements);
        StateVector actual = new StateVector(elements);
        try (BoardNetwork network = new BoardNetwork(board, shape, mode)) {
            for (int step = 0; step < steps; step++) {
                for (int writes = random.nextInt(2 * ports + 1); writes > 0; writes--) {
                    int port = random.nextInt(ports);
                    StateVector vector = randomVector(elements);
                    model.port(port).write(vector);
                    network.port(port).write(vector);
                }
                assertThat(network.step()).isEqualTo(model.step());
                int reader = random.nextInt(ports);
                assertThat(network.port(reader).read(actual))
                        .isEqualTo(model.port(reader).read(expected));
                assertThat(actual).isEqualTo(expected);
            }
            return network.statistics();
        }
    }

    private Shape shape(int ports, int elements) {
        return new Shape(
                ports,
                Stream.generate(Operator::values)
                        .flatMap(Stream::of)
                        .limit(elements)
                        .toList());
    }

    private StateVector randomVector(int elements) {
        StateVector vector = new StateVector(elements);
        for (int element = 0; element < elements; element++) {
            vector.set(element, randomWord(), randomWord());
        }
        return vector;
    }

    /** Of every length that the line has. */
    private long randomWord() {
        return random.nextInt(6) == 0 ? Long.MAX_VALUE : random.nextLong() >>> (7 * random.nextInt(10));
    }
}
