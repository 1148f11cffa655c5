package prn.models.internal.traffic;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import prn.models.internal.common.Census;

class TrafficTest {
    @Test
    void carsAreConserved() {
        Census run = new Census(traffic(7, 6, 25, 2), 5000);
        assertThat(run.count("carsOnRoads")).isEqualTo(run.pending(Traffic.ARRIVAL));
        assertThat(run.count("carsAtIntersections"))
                .isEqualTo(run.pending(Traffic.DIRECTION_SELECT) + run.pending(Traffic.DEPARTURE));
        assertThat(run.count("carsFinished"))
                .isEqualTo(7 * 6 * 25 - run.pending().size())
                .isPositive();
        assertThat(run.count("turnedBack")).isPositive();
    }

    /** The mean distance on a ring of n is n/4 if n is even, and (n² − 1)/4n if it is odd. */
    @ParameterizedTest
    @CsvSource({"10, 6, 4.0", "5, 8, 3.2", "1, 12, 3.0"})
    void onEmptyRoadsCarsTakeAShortestWay(int width, int height, double meanDistance) {
        int carsEach = 24_000 / (width * height);
        Census run = new Census(traffic(width, height, carsEach, 24_000), 1e6);
        assertThat(run.count("carsFinished")).isEqualTo(24_000);
        assertThat(run.number("arrivals") / 24_000 - 1).isCloseTo(meanDistance, withinPercentage(1.5));
        assertThat(run.number("meanJourneyTime")).isCloseTo(400 * (1 + 3 * meanDistance), withinPercentage(1.5));
    }

    @Test
    void fullRoadsDelayCarsButAllGetThere() {
        Census jammed = new Census(traffic(10, 6, 25, 1), 1e7);
        assertThat(jammed.count("carsFinished")).isEqualTo(1500);
        assertThat(jammed.number("meanJourneyTime")).isGreaterThan(2 * 400 * (1 + 3 * 4.0));
    }

    private static Traffic traffic(int width, int height, int cars, int roadCapacity) {
        Traffic model = new Traffic();
        model.intersectionsX = width;
        model.intersectionsY = height;
        model.cars = cars;
        model.roadCapacity = roadCapacity;
        return model;
    }
}
