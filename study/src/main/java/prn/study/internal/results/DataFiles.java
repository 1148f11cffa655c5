package prn.study.internal.results;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.HdrHistogram.Histogram;
import org.HdrHistogram.HistogramLogWriter;
import org.jspecify.annotations.Nullable;
import prn.emulator.internal.meter.Distribution;
import prn.text.internal.Json;
import prn.text.internal.Printable;

/** Points as other programs read them: JSON, tidy CSV, and HdrHistogram's log. */
public final class DataFiles {
    /** What a spreadsheet would take for a formula: these first characters, in anything but a number. */
    private static final Pattern FORMULA = Pattern.compile("(?s)(?!-?[\\d.]+$)[=+\\-@\\t\\r].*");

    private DataFiles() {}

    public static Map<String, @Nullable Object> json(Point point) {
        Map<String, @Nullable Object> metrics = Json.object();
        for (Metric metric : Metric.all()) {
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
                                        "seed", run.seed(), "digest", run.digest(), "saturated", run.isSaturated()))
                                .toList());
    }

    /** Returns a row for each point and metric. */
    public static String pointsCsv(List<Point> points) {
        List<String> names = Point.optionNames(points);
        List<List<String>> rows = new ArrayList<>();
        rows.add(row(names.stream(), "timeBase", "saturated", "metric", "mean", "low", "high", "seeds"));
        for (Point point : points) {
            for (Metric metric : Summary.measured(List.of(point), Metric.all())) {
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
        return csv(rows);
    }

    /** Returns a row for each run and metric that it has. */
    public static String runsCsv(List<Point> points) {
        List<String> names = Point.optionNames(points);
        List<Metric> metrics = Metric.all();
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
        return csv(rows);
    }

    /** Returns an interval for each run and distribution, tagged as in {@code gvtLagNs;pairs=8;seed=1}. */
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
                for (Distribution distribution : Distribution.values()) {
                    Histogram histogram = run.histogram(distribution);
                    if (histogram.getTotalCount() > 0) {
                        histogram.setTag(Printable.line(distribution.key() + options + ";seed=" + run.seed())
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
                .map(cell -> FORMULA.matcher(cell).matches() ? "'" + cell : cell)
                .toList();
    }

    private static String plain(double value) {
        return Double.isFinite(value)
                ? BigDecimal.valueOf(value).stripTrailingZeros().toPlainString()
                : "";
    }

    private static String csv(List<List<String>> rows) {
        StringWriter text = new StringWriter();
        try (CsvWriter writer =
                CsvWriter.builder().lineDelimiter(LineDelimiter.LF).build(text)) {
            rows.forEach(writer::writeRecord);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return text.toString();
    }
}
