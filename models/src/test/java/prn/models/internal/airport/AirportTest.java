package prn.models.internal.airport;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import prn.models.internal.common.Census;

class AirportTest {
    @ParameterizedTest
    @ValueSource(doubles = {20, 100, 1000})
    void planesAreConservedAndFlyAsATwoStateMarkovChain(double end) {
        Airport model = new Airport();
        model.airportsX = 25;
        model.airportsY = 16;
        Census run = new Census(model, end);
        assertThat(run.pending()).hasSize(20_000);
        assertThat(run.count("planesOnGround")).isEqualTo(run.pending(Airport.DEPARTURE));
        assertThat(run.count("planesInFlight")).isEqualTo(run.pending(Airport.ARRIVAL));
        double airborne = 200.0 / (50 + 200) * (1 - Math.exp(-end * (1.0 / 50 + 1.0 / 200)));
        assertThat(run.number("planesInFlight") / 20_000).isCloseTo(airborne, within(0.012));
    }
}
