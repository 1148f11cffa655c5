package prn.study.internal.results;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.HdrHistogram.Histogram;
import org.HdrHistogram.HistogramLogWriter;
import org.jspecify.annotations.Nullable;
import prn.engine.internal.meter.Quantity;
import prn.text.internal.Csv;
import prn.text.internal.Json;
import prn.text.internal.Printable;

/** Points as other programs read them: JSON, tidy CSV, and HdrHistogram's log. */
public final class DataFiles {
    private DataFiles() {}

    public static Map<String, @Nullable Object> json(Point point) {
        Map<String, @Nullable Object> metrics = Json.object();
        for (Metric metric : Metric.all(List.of(point))) {
            Estimate estimate = point.estimate(metric);
            metrics.put(
                    metric.key(),
                    estimate.isKnown()
                            ? Json.object("mean", estimate.mean(), "low", estimate.low(), "high", estimate.high())
                            : null);
        }
        return Json.object(
                "options", point.options(),
                "arguments", point.arguments(),
                "timeBase", point.first().timeBase(),
                "threads", point.first().threads(),
                "oversubscribed", point.first().isOversubscribed(),
                "saturated", point.isSaturated(),
                "violations", point.violations(),
                "metrics", metrics,
                "runs",
                        point.samples().stream()
                                .map(run -> Json.object(
                                        "seed",
                                        run.seed(),
                                        "digest",
                                        run.digest(),
                                        "saturated",
                                        run.isSaturated(),
                                        "output",
                                        run.output().orElse(null)))
                                .toList());
    }

    /** Returns a CSV row for each point and metric. */
    public static String pointsCsv(List<Point> points) {
        List<String> names = Point.optionNames(points);
        List<List<String>> rows = new ArrayList<>();
        rows.add(row(names.stream(), "timeBase", "saturated", "metric", "mean", "low", "high", "seeds"));
        for (Point point : points) {
            for (Metric metric : Summary.measured(List.of(point), Metric.all(List.of(point)))) {
                Estimate estimate = point.estimate(metric);
                rows.add(row(
                        names.stream().map(point::option),
                        point.first().timeBase(),
                        point.isSaturated(),
                        metric.key(),
                        plain(estimate.mean()),
                        plain(estimate.low()),
                        plain(estimate.high()),
                        estimate.seeds()));
            }
        }
        return Csv.of(rows);
    }

    /** Returns a CSV row for each run and each metric that the run has. */
    public static String runsCsv(List<Point> points) {
        List<String> names = Point.optionNames(points);
        List<Metric> metrics = Metric.all(points);
        List<List<String>> rows = new ArrayList<>();
        rows.add(row(names.stream(), "seed", "timeBase", "saturated", "metric", "value"));
        for (Point point : points) {
            for (Sample run : point.samples()) {
                metrics.stream()
                        .filter(metric -> Double.isFinite(run.value(metric)))
                        .forEach(metric -> rows.add(row(
                                names.stream().map(point::option),
                                run.seed(),
                                run.timeBase(),
                                run.isSaturated(),
                                metric.key(),
                                plain(run.value(metric)))));
            }
        }
        return Csv.of(rows);
    }

    /**
     * Returns an HdrHistogram log with an interval for each run and distribution, tagged as in
     * {@code gvtLagNs;pairs=8;seed=1}.
     */
    public static String histogramLog(List<Point> points) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        HistogramLogWriter log = new HistogramLogWriter(new PrintStream(bytes, true, StandardCharsets.UTF_8));
        log.outputLogFormatVersion();
        log.outputLegend();
        for (Point point : points) {
            StringBuilder options = new StringBuilder();
            point.options()
                    .forEach((name, value) ->
                            options.append(';').append(name).append('=').append(value));
            for (Sample run : point.samples()) {
                for (Quantity quantity : Quantity.values()) {
                    Histogram histogram = run.histogram(quantity);
                    if (histogram.getTotalCount() > 0) {
                        histogram.setTag(Printable.line(quantity.key() + options + ";seed=" + run.seed())
                                .replaceAll("[,\\s]", "_"));
                        log.outputIntervalHistogram(0, run.value(Metric.RUN_TIME) / 1e9, histogram, 1);
                    }
                }
            }
        }
        return bytes.toString(StandardCharsets.UTF_8);
    }

    private static List<String> row(Stream<String> options, Object... cells) {
        return Stream.concat(options, Stream.of(cells).map(String::valueOf))
                .map(Printable::line)
                .map(Csv::asText)
                .toList();
    }

    private static String plain(double value) {
        return Double.isFinite(value)
                ? BigDecimal.valueOf(value).stripTrailingZeros().toPlainString()
                : "";
    }
}
