package prn.study.internal.compare;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import prn.study.internal.results.Point;
import prn.study.internal.results.Sample;
import prn.text.internal.Json;
import prn.text.internal.JsonObject;

class ContestTest {
    @Test
    void anAlgorithmMayGiveUpALittleRunTimeForLessLag() {
        List<Point> tried = List.of(point("10us", 200, 1), point("1ms", 104, 5), point("10ms", 100, 50));
        assertThat(new Contest("", false, tried).best()).containsExactly(tried.get(1));
        assertThat(new Contest("", true, tried).best()).containsExactly(tried.get(2));
        assertThat(new Contest("", false, tried).json())
                .containsEntry("leastLagOnHostNetwork", tried.get(0).options());
    }

    private static Point point(String period, long runTimeNs, long lagNs) {
        JsonObject run = new JsonObject(
                Json.object("saturated", false, "metrics", Map.of("runTimeNs", runTimeNs, "gvtLagMeanNs", lagNs)));
        return new Point(Map.of("gvt", "mattern", "gvt-period", period), List.of(), List.of(new Sample(run)));
    }
}
