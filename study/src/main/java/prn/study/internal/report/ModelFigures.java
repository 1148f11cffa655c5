package prn.study.internal.report;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import prn.study.internal.results.Metric;
import prn.study.internal.results.Point;
import prn.study.internal.results.Summary;
import prn.text.internal.Table;

/** Tables and charts of the model's own results and statistics, over the points of a study. */
public final class ModelFigures {
    private static final int COLUMNS = 7;

    private ModelFigures() {}

    /** Returns tables for the results, and one for each statistic. */
    public static List<Table> tables(List<Point> points) {
        List<Table> tables = new ArrayList<>();
        for (List<Metric> metrics : groups(points).values()) {
            for (int from = 0; from < metrics.size(); from += COLUMNS) {
                tables.add(Summary.table(points, metrics.subList(from, Math.min(metrics.size(), from + COLUMNS))));
            }
        }
        return tables;
    }

    /** Returns a section of a report, with every mean, and the other charts of one statistic at a time. */
    public static List<Block> blocks(List<Point> points) {
        List<Block> blocks = new ArrayList<>();
        Map<String, List<Block>> statistics = new LinkedHashMap<>();
        List<Block> results = new ArrayList<>();
        List<Metric> means = new ArrayList<>();
        groups(points).forEach((name, metrics) -> {
            List<Block> shown =
                    name.isEmpty() ? results : statistics.computeIfAbsent(name, unused -> new ArrayList<>());
            if (points.size() > 1) {
                Predicate<Metric> isMean = each -> !name.isEmpty() && each.key().endsWith(".mean");
                metrics.stream().filter(isMean).forEach(means::add);
                shown.add(SweepCharts.curves(
                        points, metrics.stream().filter(isMean.negate()).toList()));
            }
            shown.add(Block.table(Summary.table(points, metrics)));
        });
        if (!statistics.isEmpty()) {
            blocks.add(Block.heading("The model's statistics"));
            if (!means.isEmpty()) {
                blocks.add(SweepCharts.curves(points, means));
            }
            blocks.add(Block.choice("More of", statistics));
        }
        if (!results.isEmpty()) {
            blocks.add(Block.heading("The model's results"));
            blocks.addAll(results);
        }
        return blocks;
    }

    /** Returns the metrics by the name of their statistic; the results are under "". */
    private static Map<String, List<Metric>> groups(List<Point> points) {
        return Metric.ofModel(points).stream()
                .collect(Collectors.groupingBy(Metric::statisticName, LinkedHashMap::new, Collectors.toList()));
    }
}
