package prn.emulator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import prn.sim.Distribution;
import prn.sim.Event;
import prn.sim.Lp;
import prn.sim.Model;

class DistributionTest {
    private static final int DRAWS = 200_000;

    /** With its mean and sd, a value and the chance of a draw up to it, and the hash of its draws. */
    record Case(Distribution distribution, double mean, double sd, double value, double chance, int hash) {}

    static Stream<Case> cases() {
        double e = Math.E;
        return Stream.of(
                new Case(Distribution.uniform(2, 5), 3.5, Math.sqrt(0.75), 3, 1.0 / 3, 344118972),
                new Case(Distribution.exponential(3), 3, 3, 3, 1 - 1 / e, 38616016),
                new Case(Distribution.normal(-1, 2), -1, 2, 3, 0.97725, -571908063),
                new Case(
                        Distribution.lognormal(1, 0.5),
                        Math.exp(1.125),
                        Math.exp(1.125) * Math.sqrt(Math.expm1(0.25)),
                        e,
                        0.5,
                        -1534953879),
                new Case(Distribution.gamma(2, 3), 6, Math.sqrt(18), 3, 1 - 2 / e, 1209462600),
                new Case(Distribution.gamma(0.5, 2), 1, Math.sqrt(2), 1, 0.68269, -1538457965),
                new Case(
                        Distribution.weibull(2, 4),
                        2 * Math.sqrt(Math.PI),
                        2 * Math.sqrt(4 - Math.PI),
                        4,
                        1 - 1 / e,
                        -1333858794),
                new Case(Distribution.pareto(9, 8), 9, Math.sqrt(9.0 / 7), 10, 1 - Math.pow(0.8, 9), 26588683),
                new Case(Distribution.poisson(2), 2, Math.sqrt(2), 1, 3 / e / e, -74852351),
                new Case(Distribution.poisson(100), 100, 10, 100, 0.52656, 564770817),
                new Case(Distribution.poisson(1e10), 1e10, 1e5, 1e10 + 1e5, 0.84134, -1677739985),
                new Case(Distribution.zipf(3, 1), 18.0 / 11, Math.sqrt(72) / 11, 1, 6.0 / 11, -1345595391),
                new Case(Distribution.zipf(2, 3), 10.0 / 9, Math.sqrt(8) / 9, 1, 8.0 / 9, 1567873025),
                new Case(Distribution.zipf(1000, 0), 500.5, 288.67, 100, 0.1, -797247487),
                new Case(Distribution.empirical(new double[] {1, 3}), 2, 1, 1, 0.5, -2003576831),
                new Case(
                        Distribution.empirical(new double[] {9, 0, 9, 4, 9}, new double[] {0, 1, 0, 3, 0}),
                        3,
                        Math.sqrt(3),
                        0,
                        0.25,
                        -788277247));
    }

    @ParameterizedTest
    @MethodSource("cases")
    void drawsMatchTheoryAndNeverChange(Case known) {
        double[] draws = new double[DRAWS];
        Emulator.of(new Model() {
                    @Override
                    public int lps() {
                        return 1;
                    }

                    @Override
                    public void start(Lp lp) {
                        Arrays.setAll(draws, index -> known.distribution.draw(lp));
                    }

                    @Override
                    public void handle(Lp lp, Event event) {}
                })
                .engine(Engine.SEQUENTIAL)
                .run();
        double mean = Arrays.stream(draws).average().orElseThrow();
        double variance = Arrays.stream(draws)
                .map(draw -> (draw - mean) * (draw - mean))
                .average()
                .orElseThrow();
        assertThat(mean).isCloseTo(known.mean, within(4 * known.sd / Math.sqrt(DRAWS)));
        assertThat(Math.sqrt(variance)).isCloseTo(known.sd, within(0.02 * known.sd));
        assertThat((double) Arrays.stream(draws)
                                .filter(draw -> draw <= known.value)
                                .count()
                        / DRAWS)
                .isCloseTo(known.chance, within(4 * Math.sqrt(known.chance * (1 - known.chance) / DRAWS)));
        assertThat(Arrays.hashCode(draws))
                .as("users' digests depend on every bit")
                .isEqualTo(known.hash);
    }

    @Test
    void badArgumentsAreRefused() {
        List<Supplier<Distribution>> bad = List.of(
                () -> Distribution.normal(0, -1),
                () -> Distribution.gamma(Double.NaN, 1),
                () -> Distribution.poisson(-1),
                () -> Distribution.zipf(0, 1),
                () -> Distribution.empirical(new double[0]));
        assertThat(bad).allSatisfy(each -> assertThatThrownBy(each::get).isInstanceOf(IllegalArgumentException.class));
    }
}
