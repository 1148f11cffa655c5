package prn.network.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static prn.network.Vectors.vector;

import java.io.StringWriter;
import java.io.Writer;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import prn.network.Operator;
import prn.network.Shape;
import prn.network.StateVector;

/** One suite for every form of the network. */
class ClockedNetworkTest {
    enum Form {
        STRUCTURAL,
        FAST,
        WAVEFORM;

        ClockedNetwork build(Shape shape) {
            return switch (this) {
                case STRUCTURAL -> new StructuralNetwork(shape);
                case FAST -> new FastNetwork(shape);
                case WAVEFORM -> new WaveformNetwork(shape, Writer.nullWriter(), 150, 20);
            };
        }
    }

    private static Shape minima(int ports) {
        return new Shape(ports, Collections.nCopies(4, Operator.MIN));
    }

    @ParameterizedTest
    @EnumSource
    void reductionCycleIsThePapers(Form form) {
        assertThat(150 * ReductionTimer.minorCycles(form.build(minima(32)))).isEqualTo(1200);
        assertThat(150 * ReductionTimer.minorCycles(form.build(minima(64)))).isEqualTo(1350);
        assertThat(ReductionTimer.minorCycles(form.build(minima(1)))).isEqualTo(4);
        assertThat(ReductionTimer.minorCycles(form.build(minima(4096)))).isEqualTo(15);
    }

    @ParameterizedTest
    @EnumSource
    void everyOperatorReducesAndCarriesTheRightTag(Form form) {
        ClockedNetwork network = form.build(new Shape(5, List.of(Operator.values())));
        long[] values = {7, -3, 15, -3, 15};
        StateVector vector = new StateVector(5);
        for (int port = 0; port < 5; port++) {
            for (int element = 0; element < 5; element++) {
                vector.set(element, values[port], 10 + port);
            }
            network.port(port).write(vector);
        }
        assertThat(network.step()).isTrue();
        assertThat(network.port(4).read(vector)).isTrue();
        assertThat(vector).hasToString("(-3#b, 15#c, 31#a, 5#a, -1#a)");
        assertThat(network.port(4).read(vector)).isFalse();
        assertThat(network.step()).isFalse();
    }

    @ParameterizedTest
    @EnumSource
    void aSilentPortHoldsAMinimumAtZero(Form form) {
        ClockedNetwork network = form.build(minima(2));
        StateVector vector = new StateVector(4);
        vector.set(0, 99, 0);
        network.port(0).write(vector);
        network.advance(100);
        assertThat(network.port(0).read(new StateVector(4))).isFalse();
    }

    @ParameterizedTest
    @EnumSource
    void aVectorWrittenMidCycleWaitsForTheNextInputCycle(Form form) {
        ClockedNetwork network = form.build(minima(1));
        StateVector vector = new StateVector(4);
        vector.set(3, 5, 0);
        network.advance(1);
        network.port(0).write(vector);
        network.advance(6);
        assertThat(network.port(0).read(vector)).isFalse();
        network.advance(1);
        assertThat(network.port(0).read(vector)).isTrue();
    }

    @ParameterizedTest
    @EnumSource
    void aStepEndsInTheCycleInWhichTheResultAppears(Form form) {
        ClockedNetwork network = form.build(minima(1));
        network.advance(1);
        network.port(0).write(vector(1, 0, 2, 0, 3, 0, 4, 0));
        assertThat(network.step()).isTrue();
        assertThat(network.cycle()).isEqualTo(8);
        StateVector output = new StateVector(4);
        assertThat(network.readOutput(output)).isTrue();
        assertThat(output).isEqualTo(vector(1, 0, 2, 0, 3, 0, 4, 0));
        assertThat(network.readOutput(output)).isFalse();
    }

    @ParameterizedTest
    @EnumSource
    void aDriverThatSleepsWhileTheNetworkIsQuietSeesTheOutputOnTime(Form form) {
        ClockedNetwork network = form.build(minima(32));
        network.advance(5);
        assertThat(network.quietUntil()).isEqualTo(ClockedNetwork.FOR_EVER);
        network.port(0).write(vector(-1, 0, 0, 0, 0, 0, 0, 0));
        while (!network.readOutput(new StateVector(4))) {
            assertThat(network.quietUntil()).isBetween(network.cycle() + 1, 16L);
            network.advance(network.quietUntil() - network.cycle());
        }
        assertThat(network.cycle()).isEqualTo(16);
        assertThat(network.quietUntil()).isEqualTo(ClockedNetwork.FOR_EVER);
    }

    @Property(seed = "1", tries = 300)
    void formsAgreeOnEveryCycle(
            @ForAll @IntRange(min = 1, max = 150) int ports,
            @ForAll @IntRange(min = 1, max = 7) int elements,
            @ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        Shape shape = new Shape(
                ports,
                random.ints(elements, 0, 5)
                        .mapToObj(List.of(Operator.values())::get)
                        .toList());
        List<ClockedNetwork> networks =
                Stream.of(Form.values()).map(form -> form.build(shape)).toList();
        StateVector vector = new StateVector(elements);
        for (int round = 0; round < 200; round++) {
            for (int writes = random.nextInt(4); writes > 0; writes--) {
                for (int element = 0; element < elements; element++) {
                    vector.set(element, random.nextBoolean() ? random.nextInt(-3, 3) : random.nextLong(), round);
                }
                int port = random.nextInt(ports);
                networks.forEach(network -> network.port(port).write(vector));
            }
            int cycles = random.nextInt(8) == 0 ? random.nextInt(40) : 1;
            int reader = random.nextInt(ports);
            Set<String> seen = new HashSet<>();
            for (ClockedNetwork network : networks) {
                StateVector output = new StateVector(elements);
                network.advance(cycles);
                seen.add(network.port(reader).read(output) + " " + output + " at " + network.cycle());
            }
            assertThat(seen).hasSize(1);
        }
    }

    @Test
    void vectorsAreNeverTornAcrossThreads() throws InterruptedException {
        ClockedNetwork network = new FastNetwork(minima(1));
        AtomicBoolean done = new AtomicBoolean();
        Thread clock = new Thread(() -> {
            while (!done.get()) {
                network.step();
            }
        });
        clock.start();
        StateVector in = new StateVector(4);
        StateVector out = new StateVector(4);
        try {
            long newest = 0;
            for (long count = 1; newest < 500_000; count++) {
                for (int element = 0; element < 4; element++) {
                    in.set(element, count, count);
                }
                network.port(0).write(in);
                if (network.port(0).read(out)) {
                    assertThat(out.value(0)).isGreaterThan(newest).isEqualTo(out.tag(3));
                    newest = out.value(0);
                }
            }
        } finally {
            done.set(true);
            clock.join();
        }
    }

    @Test
    void theWaveformShowsTheOutputAtItsTime() {
        StringWriter text = new StringWriter();
        try (WaveformNetwork network = new WaveformNetwork(minima(32), text, 150, 100)) {
            ReductionTimer.minorCycles(network);
        }
        assertThat(text.toString())
                .contains("$timescale 1ns $end", "$var wire 64 s8 e3_tag [63:0] $end")
                .contains("#1200\nb0 s0\nb1 s8\n");
    }
}
