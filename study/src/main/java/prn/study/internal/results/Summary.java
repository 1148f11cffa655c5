package prn.study.internal.results;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import prn.engine.internal.meter.Quantity;
import prn.text.internal.Formats;
import prn.text.internal.Table;

/** Formats points as text: their table, and what a reader must know before trusting it. */
public final class Summary {
    private Summary() {}

    /** Returns a row for each point, and a column for each option and each metric that some point has. */
    public static Table table(List<Point> points, List<Metric> metrics) {
        List<String> names = Point.optionNames(points);
        List<Metric> shown = measured(points, metrics);
        Table table = new Table()
                .row(Stream.concat(names.stream(), shown.stream().map(Metric::label))
                        .toList());
        for (Point point : points) {
            table.row(Stream.concat(
                            names.stream().map(point::option), shown.stream().map(point::cell))
                    .toList());
        }
        return table;
    }

    /** Returns the metrics for which some point has a value, or lacks one only because it is saturated. */
    public static List<Metric> measured(List<Point> points, List<Metric> metrics) {
        return metrics.stream()
                .filter(metric -> points.stream()
                        .anyMatch(point -> point.withholds(metric)
                                || point.estimate(metric).isKnown()))
                .toList();
    }

    /** Returns the kind of time in which the points were measured. */
    public static String timeBase(List<Point> points) {
        return points.stream().map(point -> point.first().timeBase()).distinct().collect(Collectors.joining(" or "));
    }

    /** Says what the figures are. */
    public static String legend(List<Point> points) {
        int seeds =
                points.stream().mapToInt(point -> point.samples().size()).max().orElse(0);
        String timeBase = timeBase(points);
        return "Times are " + (timeBase.contains(" or ") ? "emulated on the cycle engine, else wall-clock" : timeBase)
                + (seeds > 1
                        ? ". Figures are means over " + seeds + " seeds, +- the 95% confidence interval."
                        : ". One seed gives no confidence interval.");
    }

    /** Breaks a paragraph into lines for a terminal. */
    public static String wrap(String paragraph) {
        return paragraph.replaceAll("(.{1,100})(?: |$)", "$1\n");
    }

    public static List<String> warnings(List<Point> points) {
        List<String> warnings = new ArrayList<>();
        points.stream()
                .filter(point -> point.violations() > 0)
                .forEach(point ->
                        warnings.add("FAILED: GVT was above true GVT " + Formats.count(point.violations(), "time")
                                + (point.options().isEmpty() ? "" : " at " + point.label()) + "."
                                + point.samples().stream()
                                        .flatMap(run -> run
                                                .firstViolation()
                                                .map(first -> " First with seed " + run.seed() + ": " + first + ".")
                                                .stream())
                                        .findFirst()
                                        .orElse("")));
        long saturated = points.stream().filter(Point::isSaturated).count();
        if (saturated > 0) {
            warnings.add("Saturated: queues were still growing"
                    + (points.size() == 1 ? "" : " at " + saturated + " of " + points.size() + " points")
                    + ". Latencies then depend on the length of the run, and get no mean."
                    + (points.stream()
                                    .anyMatch(point -> point.isSaturated()
                                            && point.histogram(Quantity.ACK_LATENCY)
                                                            .getTotalCount()
                                                    > 0)
                            ? " For AFA2P, try --gvt prn-count or more --ack-lanes."
                            : ""));
        }
        points.stream()
                .map(Point::first)
                .filter(Sample::isOversubscribed)
                .max(Comparator.comparingLong(Sample::threads))
                .ifPresent(most -> warnings.add("Threads outnumber cores (up to " + most.threads() + " on "
                        + most.cores() + "), so wall-clock figures mostly measure the operating system's scheduler."));
        return warnings;
    }
}
