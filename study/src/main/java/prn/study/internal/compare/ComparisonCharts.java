package prn.study.internal.compare;

import static prn.study.internal.compare.Entrants.PAIRS;
import static prn.study.internal.compare.Entrants.PERIOD;
import static prn.study.internal.compare.Entrants.WINDOW;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import prn.engine.internal.meter.Quantity;
import prn.study.internal.report.Block;
import prn.study.internal.report.Chart;
import prn.study.internal.report.Chart.Axis;
import prn.study.internal.report.Chart.Mark;
import prn.study.internal.report.Chart.Scale;
import prn.study.internal.report.Chart.Style;
import prn.study.internal.report.RunCharts;
import prn.study.internal.report.SweepCharts;
import prn.study.internal.results.Metric;
import prn.study.internal.results.Point;
import prn.study.internal.results.Sample;
import prn.study.internal.results.Summary;
import prn.study.internal.results.Unit;

/** The charts of a comparison. An entrant has one colour in all of them. */
final class ComparisonCharts {
    private ComparisonCharts() {}

    static List<Block> of(List<Contest> contests) {
        List<Block> blocks = new ArrayList<>();
        List<Point> best =
                contests.stream().flatMap(contest -> contest.best().stream()).toList();
        if (Point.group(best, List.of(PAIRS)).size() > 1) {
            blocks.addAll(List.of(Block.heading("Against the number of pairs"), againstPairs(best)));
        }
        if (contests.get(0).ofPolicies()) {
            blocks.addAll(
                    List.of(Block.heading("Windows and rollbacks"), eachContest(contests, ComparisonCharts::policies)));
        } else {
            blocks.addAll(List.of(
                    Block.heading("Lag against overhead"), eachContest(contests, ComparisonCharts::algorithms)));
        }
        return blocks;
    }

    private static Block againstPairs(List<Point> best) {
        List<String> others = Contest.sharedOptions(best);
        others.remove(PAIRS);
        Map<String, List<Block>> alternatives = new LinkedHashMap<>();
        Point.group(best, others)
                .forEach((label, points) -> alternatives.put(
                        label,
                        List.of(Block.charts(
                                SweepCharts.against(PAIRS, Contest.byEntrant(points), Comparison.METRICS)))));
        return Block.choice("At", alternatives);
    }

    private static Block eachContest(List<Contest> contests, Function<Contest, List<Block>> charts) {
        Map<String, List<Block>> alternatives = new LinkedHashMap<>();
        contests.forEach(contest -> alternatives.put(contest.label(), charts.apply(contest)));
        return Block.choice("At", alternatives, contests.size() - 1);
    }

    private static List<Block> algorithms(Contest contest) {
        String timeBase = Summary.timeBase(contest.points());
        Map<String, Point> best = contest.best().stream()
                .collect(Collectors.toMap(
                        Contest::entrant, Function.identity(), (first, second) -> first, LinkedHashMap::new));
        return List.of(Block.charts(List.of(
                lagAgainst(
                        contest,
                        Metric.HOST_GVT_SHARE,
                        new Axis("share of the hosts' time spent on GVT", Unit.FRACTION, Scale.AUTO)),
                lagAgainst(contest, Metric.WORK_TIME, new Axis("run time, " + timeBase, Unit.NS, Scale.AUTO)),
                SweepCharts.percentiles(Quantity.GVT_READ_LAG, best).caption("Each at its best."))));
    }

    private static Chart lagAgainst(Contest contest, Metric overhead, Axis axis) {
        Chart chart = new Chart(
                Metric.READ_LAG,
                overhead.equals(Metric.WORK_TIME) ? "against run time" : "against its cost",
                axis,
                Summary.timeBase(contest.points()));
        contest.entrants()
                .forEach((name, tried) -> chart.line(
                        name,
                        Style.MARKED,
                        Contest.alongPeriods(tried, contest.best(tried)).stream()
                                .map(point -> Mark.of(point.mean(overhead), point, Metric.READ_LAG))
                                .toList()));
        boolean periods = Point.optionNames(contest.points()).contains(PERIOD);
        return chart.caption((periods ? "A mark for each period, with or without a manager as is best. " : "")
                + "Lower left is better.");
    }

    private static List<Block> policies(Contest contest) {
        List<Chart> charts = new ArrayList<>();
        if (Point.optionNames(contest.points()).contains(WINDOW)) {
            charts.add(againstWindow(contest, Metric.WORK_TIME));
            charts.add(againstWindow(contest, Metric.EFFICIENCY));
        }
        Map<String, Sample> runs = new LinkedHashMap<>();
        contest.best().forEach(point -> runs.put(Contest.entrant(point), point.first()));
        return List.of(Block.charts(charts), Block.charts(RunCharts.windows(runs)));
    }

    /**
     * Plots a metric against the window. The static window is a curve, and each other policy is a level line across it.
     */
    private static Chart againstWindow(Contest contest, Metric metric) {
        Chart chart = new Chart(
                metric,
                "against the window",
                new Axis("static window, in virtual time", Unit.NUMBER, Scale.SWEPT),
                Summary.timeBase(contest.points()));
        List<Point> windows = contest.points().stream()
                .filter(point -> point.options().containsKey(WINDOW))
                .toList();
        for (Point best : contest.best()) {
            String name = Contest.entrant(best);
            if (best.options().containsKey(WINDOW)) {
                chart.line(
                        name,
                        Style.MARKED,
                        windows.stream()
                                .filter(point -> Contest.entrant(point).equals(name))
                                .map(point -> Mark.of(length(point), point, metric))
                                .toList());
            } else {
                chart.line(
                        name,
                        Style.DASHED,
                        windows.stream()
                                .map(point -> new Mark(length(point), best.mean(metric)))
                                .toList());
            }
        }
        return chart;
    }

    private static double length(Point point) {
        return Double.parseDouble(point.option(WINDOW).replace("_", ""));
    }
}
