package prn.study.internal.report;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.HdrHistogram.Histogram;
import prn.engine.internal.meter.Quantity;
import prn.study.internal.report.Chart.Axis;
import prn.study.internal.report.Chart.Mark;
import prn.study.internal.report.Chart.Scale;
import prn.study.internal.report.Chart.Style;
import prn.study.internal.results.Metric;
import prn.study.internal.results.Point;
import prn.study.internal.results.Summary;
import prn.study.internal.results.Unit;
import prn.text.internal.Quantities;
import prn.text.internal.Values;

/** Charts that compare the points of a sweep. */
public final class SweepCharts {
    private static final int MAX_LINES = 12;
    private static final int MAX_NINES = 5;
    private static final int STEPS_PER_NINE = 12;

    private SweepCharts() {}

    /** Plots metrics against each option in turn, with a line for each setting of the others. */
    public static Block curves(List<Point> points, List<Metric> metrics) {
        Map<String, List<Block>> alternatives = new LinkedHashMap<>();
        for (String option : Point.optionNames(points)) {
            List<String> others = new ArrayList<>(Point.optionNames(points));
            others.remove(option);
            List<String> held = takeHeld(points, others);
            Point.group(points, held)
                    .forEach((label, group) -> alternatives.put(
                            option + (label.isEmpty() ? "" : ", at " + label),
                            List.of(Block.charts(against(option, Point.group(group, others), metrics)))));
        }
        return Block.choice("Against", alternatives);
    }

    /** Plots each metric against one option, with a line for each named group. */
    public static List<Chart> against(String option, Map<String, List<Point>> lines, List<Metric> metrics) {
        List<Point> all = lines.values().stream().flatMap(List::stream).toList();
        List<String> values =
                all.stream().map(point -> point.option(option)).distinct().toList();
        Axis axis = new Axis(option, Unit.NUMBER, Scale.SWEPT, values);
        ToDoubleFunction<String> position = values::indexOf;
        if (values.stream().allMatch(value -> value.matches("-?\\d+(\\.\\d+)?"))) {
            axis = new Axis(option, Unit.NUMBER, Scale.SWEPT);
            position = Double::parseDouble;
        } else if (values.stream().allMatch(value -> Double.isFinite(nanoseconds(value)))) {
            axis = new Axis(option, Unit.NS, Scale.SWEPT);
            position = SweepCharts::nanoseconds;
        } else if (Quantities.commonBase(values).isPresent()) {
            String unit = Quantities.commonBase(values).orElseThrow();
            axis = new Axis(option + " (" + unit + ")", Unit.NUMBER, Scale.SWEPT);
            position = value -> Quantities.in(unit, value).doubleValue();
        }
        List<Chart> charts = new ArrayList<>();
        for (Metric metric : metrics) {
            Chart chart = new Chart(metric, axis, Summary.timeBase(all));
            ToDoubleFunction<String> x = position;
            lines.forEach((name, line) -> chart.line(
                    name,
                    Style.MARKED,
                    line.stream()
                            .map(point -> Mark.of(x.applyAsDouble(point.option(option)), point, metric))
                            .sorted(Comparator.comparingDouble(Mark::x))
                            .toList()));
            charts.add(chart);
        }
        return charts;
    }

    /** Plots every distribution by percentile, with a line for each point. */
    public static Block percentiles(List<Point> points) {
        List<String> varied = new ArrayList<>(Point.optionNames(points));
        List<String> held = takeHeld(points, varied);
        Map<String, List<Block>> alternatives = new LinkedHashMap<>();
        Point.group(points, held).forEach((label, group) -> {
            Map<String, Point> lines = new LinkedHashMap<>();
            group.forEach(point -> lines.put(point.label(varied), point));
            List<Chart> charts = new ArrayList<>();
            for (Quantity quantity : Quantity.values()) {
                charts.add(percentiles(quantity, lines));
            }
            alternatives.put(label, List.of(Block.charts(charts)));
        });
        return Block.choice("At", alternatives);
    }

    /** Plots one distribution by percentile, with a line for each named point. */
    public static Chart percentiles(Quantity quantity, Map<String, Point> lines) {
        Metric mean = Metric.of(quantity, Metric.Figure.MEAN);
        Chart chart = new Chart(
                mean,
                "by percentile",
                new Axis("percentile", Unit.NUMBER, Scale.NINES),
                Summary.timeBase(List.copyOf(lines.values())));
        lines.forEach((name, point) -> chart.line(
                point.isSaturated() ? (name + " (saturated)").strip() : name,
                point.isSaturated() ? Style.DASHED : Style.LINE,
                byPercentile(point.histogram(quantity))));
        return chart;
    }

    /** Returns the marks of a histogram by percentile, only as far into the tail as there are samples. */
    private static List<Mark> byPercentile(Histogram histogram) {
        if (histogram.getTotalCount() == 0) {
            return List.of();
        }
        double nines = Math.min(MAX_NINES, Math.log10((double) histogram.getTotalCount()));
        return IntStream.rangeClosed(1, Math.max(1, (int) (nines * STEPS_PER_NINE)))
                .mapToDouble(step -> (double) step / STEPS_PER_NINE)
                .mapToObj(x -> new Mark(x, (double) histogram.getValueAtPercentile(100 - 100 * Math.pow(10, -x))))
                .toList();
    }

    /** Removes and returns the leading options that must be held still for the rest to give a readable chart. */
    private static List<String> takeHeld(List<Point> points, List<String> varied) {
        List<String> held = new ArrayList<>();
        while (varied.size() > 1 && Point.group(points, varied).size() > MAX_LINES) {
            held.add(varied.remove(0));
        }
        return held;
    }

    private static double nanoseconds(String text) {
        try {
            return (double) Values.duration(text).toNanos();
        } catch (IllegalArgumentException e) {
            return Double.NaN;
        }
    }
}
