package prn.host.internal.statistics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.entry;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import prn.sim.ModelException;
import prn.sim.Statistic;

class StatisticsTest {
    private final Statistics statistics = new Statistics();

    @Test
    void observationsGiveTheSamplesMeanAndStandardDeviation() {
        DoubleStream.of(2, 4, 4, 4, 5, 5, 7, 9).forEach(value -> statistics.add("size", false, 0, 0, value));
        assertThat(statistics.finish(0))
                .containsExactly(entry("size", new Statistic(8, 5, Math.sqrt(32.0 / 7), 2, 9, 4, 9)));
    }

    @Test
    void eachLpsLevelWeighsAsMuchAsItLasts() {
        statistics.add("queue", true, 0, 0, 100);
        statistics.add("queue", true, 0, 0, 1);
        statistics.add("queue", true, 1, 5, 1);
        statistics.add("queue", true, 1, 15, 7);
        // 1 for 20 + 10 ticks, 7 for 5 ticks, and 100 for none.
        assertThat(statistics.finish(20).get("queue"))
                .isEqualTo(new Statistic(4, 65.0 / 35, Math.sqrt((275.0 * 35 - 65 * 65) / (35 * 35)), 1, 100, 1, 7));
    }

    @Test
    void aLevelThatLastsNoTimeHasNoMean() {
        statistics.add("queue", true, 0, 5, 3);
        assertThat(statistics.finish(5).get("queue"))
                .isEqualTo(new Statistic(1, Double.NaN, Double.NaN, 3, 3, Double.NaN, Double.NaN));
    }

    @Test
    void aLoneValueIsItsOwnMedianAndHasNoSpread() {
        statistics.add("size", false, 0, 0, 0.1);
        assertThat(statistics.finish(0).get("size")).isEqualTo(new Statistic(1, 0.1, 0, 0.1, 0.1, 0.1, 0.1));
    }

    @Test
    void aSmallSpreadAroundALargeMeanIsNotLost() {
        statistics.add("level", true, 0, 0, 1e9 + 0.1);
        statistics.add("level", true, 0, 777, 1e9 + 0.6);
        assertThat(statistics.finish(2 * 777).get("level").sd()).isCloseTo(0.25, within(1e-6));
    }

    @Test
    void howLpsAreSpreadOverHostsAndNodesChangesNoBit() {
        List<Statistics> hosts = List.of(new Statistics(), new Statistics(), new Statistics());
        addAtRandom(0, lp -> statistics);
        addAtRandom(0, lp -> hosts.get(lp % 3));
        Statistics merged = new Statistics();
        merged.addAll(hosts.get(2));
        merged.addWritten(hosts.get(1).write());
        merged.addAll(hosts.get(0));
        assertThat(merged.finish(100)).isEqualTo(statistics.finish(100)).containsOnlyKeys("level", "value");
    }

    @Test
    void norDoesResumingOnOtherHosts() {
        List<Statistics> hosts = List.of(new Statistics(), new Statistics());
        addAtRandom(0, lp -> statistics);
        statistics.dealOut(lp -> hosts.get(lp % 2));
        addAtRandom(100, lp -> statistics);
        addAtRandom(100, lp -> hosts.get(lp % 2));
        hosts.get(0).addAll(hosts.get(1));
        assertThat(hosts.get(0).finish(200)).isEqualTo(statistics.finish(200));
    }

    @Test
    void aNameIsEitherObservedOrALevel() {
        statistics.add("size", false, 0, 0, 1);
        assertThatThrownBy(() -> statistics.add("size", true, 0, 0, 1))
                .isInstanceOf(ModelException.class)
                .hasMessage("the statistic 'size' is given to both observe() and level()");
    }

    @Test
    void thereAreAtMostAThousandNames() {
        IntStream.range(0, 1000).forEach(index -> statistics.add("s" + index, false, 0, 0, 1));
        assertThatThrownBy(() -> statistics.add("more", false, 0, 0, 1))
                .hasMessageStartingWith("a model has at most 1000 statistics");
    }

    /** Gives six LPs the same values at each call, over 100 ticks. */
    private static void addAtRandom(long from, IntFunction<Statistics> ofLp) {
        SplittableRandom random = new SplittableRandom(1);
        for (long time = from; time < from + 100; time++) {
            int lp = random.nextInt(6);
            boolean timed = random.nextBoolean();
            double value = Math.scalb(random.nextDouble() - 0.3, random.nextInt(60));
            ofLp.apply(lp).add(timed ? "level" : "value", timed, lp, time, value);
        }
    }
}
