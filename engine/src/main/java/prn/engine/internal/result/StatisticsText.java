package prn.engine.internal.result;

import static prn.text.internal.Formats.number;

import java.util.Map;
import org.jspecify.annotations.Nullable;
import prn.sim.Statistic;
import prn.text.internal.Formats;
import prn.text.internal.Json;

/** A model's statistics, for programs and for people. */
public final class StatisticsText {
    private StatisticsText() {}

    public static Map<String, @Nullable Object> json(Map<String, Statistic> statistics) {
        Map<String, @Nullable Object> json = Json.object();
        statistics.forEach((name, each) -> json.put(
                name,
                Json.object(
                        "count",
                        each.count(),
                        "mean",
                        each.mean(),
                        "sd",
                        each.sd(),
                        "min",
                        each.min(),
                        "max",
                        each.max(),
                        "p50",
                        each.p50(),
                        "p99",
                        each.p99())));
        return json;
    }

    public static String line(Statistic each) {
        return "mean " + number(each.mean()) + ", sd " + number(each.sd()) + ", min " + number(each.min()) + ", p50 "
                + number(each.p50()) + ", p99 " + number(each.p99()) + ", max " + number(each.max()) + ", of "
                + Formats.count(each.count(), "value");
    }
}
