package prn.fpga.internal.cosim;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.function.Consumer;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import prn.fpga.internal.tools.Pins;
import prn.fpga.internal.wire.CoreSize;
import prn.network.StateVector;

class CoverageTest {
    private static final CoreSize SIZE = new CoreSize(4, 4);

    @ParameterizedTest
    @CsvSource({"1, 1, 50", "1, 64, 53", "2, 2, 101", "3, 3, 117", "4, 4, 125", "64, 1, 122", "64, 64, 125"})
    @Tag("slow")
    void enoughCyclesReachAllThatASizeAllows(int ports, int elements, int possible) {
        for (long seed = 1; seed <= 10; seed++) {
            Comparison comparison = stimulate(new CoreSize(ports, elements), Coverage.ENOUGH_CYCLES, seed, pins -> {});
            assertThat(comparison.coverage().counts()).hasSize(possible);
            assertThat(comparison.coverage().missed()).as("seed " + seed).isEmpty();
        }
    }

    @Test
    void aStimulusThatLeavesOneOutFailsTheRun() {
        Comparison comparison =
                stimulate(SIZE, Coverage.ENOUGH_CYCLES, 1, pins -> pins.outTake &= !pins.reset || pins.tick);
        assertThat(comparison.isIncomplete()).isTrue();
        assertThat(comparison.coverage().missed()).hasSize(13).allMatch(name -> name.startsWith("reset + take"));
    }

    @Test
    void aShortRunIsNotHeldToIt() {
        Comparison comparison = stimulate(SIZE, 10, 1, pins -> {});
        assertThat(comparison.coverage().missed()).isNotEmpty();
        assertThat(comparison.isIncomplete()).isFalse();
    }

    @Test
    void anOutputsLastTickIsTheOneThatPutsItsLastElementInTheRoot() {
        // Two rows and three elements: the fourth tick. Takes are on the first tick, and two edges after the fourth.
        Coverage coverage = new Coverage(SIZE);
        for (String edge : List.of("reset", "tick take", "tick", "tick", "tick", "", "take")) {
            Pins pins = new Pins();
            pins.lastElement = 2;
            pins.reset = edge.contains("reset");
            pins.tick = edge.contains("tick");
            pins.outTake = edge.contains("take");
            coverage.record(pins);
        }
        assertThat(coverage.counts())
                .containsEntry("tick", 3L)
                .containsEntry("tick + take", 1L)
                .containsEntry("take with nothing new", 1L)
                .containsEntry("take on an output's last tick", 0L)
                .containsEntry("take one edge after an output's last tick", 0L)
                .containsEntry("take two edges after an output's last tick", 1L);
    }

    /** Counts the random stimulus, after a change to each edge, with no model and no RTL. */
    private static Comparison stimulate(CoreSize size, long cycles, long seed, Consumer<Pins> change) {
        Comparison comparison = new Comparison(cycles, true, Latency.OURS);
        comparison.measure(new Coverage(size));
        Consumer<Pins> count = wanted -> {
            Pins pins = wanted.copy();
            change.accept(pins);
            long cycle = comparison.cycles() + (pins.isMinorCycle() ? 1 : 0);
            if (cycle > cycles) {
                comparison.stop();
            } else if (!comparison.isOver()) {
                comparison.record(new Sample(
                        comparison.edges() + 1, cycle, pins, 0, new long[0], new long[0], new StateVector(0)));
            }
        };
        new RandomEdges(size, comparison, count, seed).run();
        return comparison;
    }
}
