package prn.models.internal.epidemic;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import prn.models.internal.common.Census;

class EpidemicTest {
    private static Epidemic epidemic(int locations, int people, double infected, double vaccinated) {
        Epidemic model = new Epidemic();
        model.regions = locations;
        model.minLocations = model.maxLocations = 1;
        model.minPeople = model.maxPeople = people;
        model.minDiffusionInterval = 20;
        model.maxDiffusionInterval = 50;
        model.neighbours = 0;
        model.infected = infected;
        model.vaccinated = vaccinated;
        model.curveEvery = 1;
        return model;
    }

    private static List<Long> curve(Census run) {
        return ((List<?>) run.result("infectionCurve"))
                .stream().map(Long.class::cast).toList();
    }

    @Test
    void everybodyIsInExactlyOnePlaceAndTheCurveEndsAtThoseInfected() {
        Epidemic model = epidemic(40, 30, 0.01, 0.25);
        model.neighbours = 4;
        model.curveEvery = 2;
        Census run = new Census(model, 1000);
        Location everybody = new Location();
        for (int lp = 0; lp < 40; lp++) {
            Location location = run.state().state(lp, Location.class);
            for (int index = 0; index < location.size(); index++) {
                everybody.add(location.person(index), 0);
            }
        }
        run.pending().stream()
                .filter(event -> event.kind() == Epidemic.ARRIVAL)
                .forEach(event -> everybody.add(event.value(), 0));
        List<Long> numbers = new ArrayList<>();
        long infected = 0;
        for (int index = 0; index < everybody.size(); index++) {
            numbers.add(Location.numberOf(everybody.person(index)));
            infected += everybody.stage(index).isInfected() ? 1 : 0;
        }
        assertThat(numbers.stream().sorted())
                .containsExactlyElementsOf(LongStream.range(0, 1200).boxed().toList());
        assertThat(run.count("travelling"))
                .isEqualTo(run.pending(Epidemic.ARRIVAL))
                .isPositive();
        assertThat(curve(run)).hasSize(11).endsWith(infected);
        assertThat(infected).isGreaterThan(curve(run).get(0));
    }

    @ParameterizedTest
    @CsvSource({"0, 0.2, 0.3, 0", "1, 0.45, 0.05, 0.5"})
    void theFirstRefreshFollowsTheReactionFunction(
            double vaccinated, double latent, double incubating, double recovered) {
        Census run = new Census(epidemic(4000, 100, 0.1, vaccinated), 50);
        double exposed = 400_000 * (1 - 0.1) * (1 - Math.pow(1 - 0.1 * 0.12, 99));
        assertThat(run.number("latent")).isCloseTo(exposed * latent, withinPercentage(3));
        assertThat(run.number("incubating")).isCloseTo(exposed * incubating, withinPercentage(3));
        assertThat(run.number("recovered")).isCloseTo(exposed * recovered, withinPercentage(3));
    }

    @Test
    void aStageLastsItsDwellTime() {
        Epidemic model = epidemic(5, 10, 1, 0);
        model.transmissibility = 0;
        Census run = new Census(model, 500);
        assertThat(curve(run)).containsExactly(50L, 50L, 50L, 50L, 50L, 50L, 50L, 50L, 50L, 0L, 0L);
    }

    /** Infectious for one refresh is the Reed–Frost chain, whose final size z solves 1 − z = (1 − i)·exp(−R₀z). */
    @Test
    void anIsolatedOutbreakHasReedAndFrostsFinalSize() {
        Epidemic model = epidemic(20, 5000, 0.01, 0);
        model.transmissibility = 2.0 / 5000;
        model.latentDwell = model.incubatingDwell = model.asymptDwell = 0;
        model.infectiousDwell = 50;
        model.probUlu = 1;
        model.probUiu = 0;
        Census run = new Census(model, 3000);
        double size = 1;
        for (int round = 0; round < 100; round++) {
            size = 1 - 0.99 * Math.exp(-2 * size);
        }
        assertThat(run.number("recovered") / 100_000).isCloseTo(size, withinPercentage(1.5));
    }

    @ParameterizedTest
    @CsvSource({"2000, 8, 0.1, 8", "2000, 8, 0, 8", "10, 8, 1, 8", "8, 8, 0.5, 7", "5, 8, 0.5, 4", "1, 8, 1, 0"})
    void theNetworkIsARewiredRing(int nodes, int neighbours, double rewiring, int meanDegree) {
        int[][] links = SmallWorld.links(nodes, neighbours, rewiring, new Random(1));
        double far = 0;
        for (int node = 0; node < nodes; node++) {
            assertThat(Arrays.stream(links[node]).boxed().toList())
                    .doesNotHaveDuplicates()
                    .doesNotContain(node);
            for (int other : links[node]) {
                assertThat(links[other]).contains(node);
                int apart = Math.abs(other - node);
                far += Math.min(apart, nodes - apart) > neighbours / 2 ? 1 : 0;
            }
        }
        assertThat(Arrays.stream(links).mapToInt(each -> each.length).sum()).isEqualTo(nodes * meanDegree);
        if (nodes > 100) {
            assertThat(far / nodes / meanDegree).isCloseTo(rewiring, withinPercentage(10));
        }
    }
}
