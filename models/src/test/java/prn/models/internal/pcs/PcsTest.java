package prn.models.internal.pcs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import prn.models.internal.common.Census;

@Tag("slow")
class PcsTest {
    /** Engset's call congestion: the chance that the other sources hold every channel. */
    private static double engset(int sources, int channels, double loadPerIdleSource) {
        double term = 1;
        double sum = 1;
        for (int busy = 1; busy <= channels; busy++) {
            term *= loadPerIdleSource * (sources - busy) / busy;
            sum += term;
        }
        return term / sum;
    }

    @ParameterizedTest
    @CsvSource({"50, 15", "50, 8", "4, 2"})
    void withoutMovementBlockingIsEngsets(int portables, int channels) {
        Census run = new Census(pcs(4, 4, channels, portables, 0), 15e6 / portables);
        assertThat(run.number("blockingRate")).isCloseTo(engset(portables, channels, 0.25), withinPercentage(3));
        assertThat(run.count("handoffAttempts")).isZero();
    }

    @Test
    void withChannelsToSpareACallIsHandedOffOncePerStay() {
        Census run = new Census(pcs(4, 4, 1000, 50, 100), 50_000);
        assertThat(run.number("handoffAttempts") / run.number("callAttempts")).isCloseTo(0.5, withinPercentage(2));
        assertThat(run.number("callAttempts")).isCloseTo(800 * 50_000 / 250.0, withinPercentage(2));
    }

    @ParameterizedTest
    @CsvSource({"5, 3", "1, 1", "2, 1"})
    void portablesChannelsAndCallsAreConserved(int width, int height) {
        Census run = new Census(pcs(width, height, 4, 20, 100), 2000);
        assertThat(run.pending()).hasSize(20 * width * height);
        for (int cell = 0; cell < width * height; cell++) {
            long portables = 0;
            long calls = 0;
            for (Census.Pending event : run.pending()) {
                long callEvent = event.kind() == Pcs.MOVE_OUT ? event.value() : event.kind();
                portables += event.lp() == cell ? 1 : 0;
                calls += event.lp() == cell && callEvent == Pcs.CALL_COMPLETION ? 1 : 0;
            }
            assertThat(run.state().get(cell, Pcs.PORTABLES)).isEqualTo(portables);
            assertThat(run.state().get(cell, Pcs.IDLE_CHANNELS)).isEqualTo(4 - calls);
        }
        assertThat(run.count("callAttempts"))
                .isEqualTo(run.count("channelBlocks")
                        + run.count("handoffBlocks")
                        + run.count("callsCompleted")
                        + run.count("callsInProgress"));
        assertThat(run.count("handoffBlocks") > 0).isEqualTo(width > 1);
    }

    private static Pcs pcs(int width, int height, int channels, int portables, double moveInterval) {
        Pcs model = new Pcs();
        model.cellsX = width;
        model.cellsY = height;
        model.channels = channels;
        model.portables = portables;
        model.moveInterval = moveInterval;
        return model;
    }
}
