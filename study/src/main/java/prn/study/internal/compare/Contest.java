package prn.study.internal.compare;

import static prn.study.internal.compare.Entrants.GVT;
import static prn.study.internal.compare.Entrants.PERIOD;
import static prn.study.internal.compare.Entrants.SYNC;
import static prn.study.internal.compare.Entrants.WINDOW;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import prn.emulator.internal.gvt.Algorithms;
import prn.emulator.internal.machine.Algorithm;
import prn.emulator.internal.machine.Policy;
import prn.emulator.internal.sync.WindowPolicy;
import prn.study.internal.results.Metric;
import prn.study.internal.results.Point;
import prn.study.internal.results.Sample;
import prn.text.internal.Formats;
import prn.text.internal.Json;

/**
 * All entrants on one workload and one machine.
 *
 * @param ofPolicies whether they differ in their limits on optimism, and so are judged by run time rather than by lag
 */
record Contest(String label, boolean ofPolicies, List<Point> points) {
    /** The run time that an algorithm may give up for a shorter lag. */
    private static final double SLACK = 1.05;

    private static final List<Policy> YARDSTICKS =
            List.of(WindowPolicy.FIXED, WindowPolicy.FIRST_FIT, WindowPolicy.BEST_FIT);

    static List<Contest> split(List<Point> points, boolean ofPolicies) {
        return Point.group(points, sharedOptions(points)).entrySet().stream()
                .map(group -> new Contest(group.getKey(), ofPolicies, group.getValue()))
                .toList();
    }

    /** Returns the options that tell contests apart, as opposed to entrants and their own parameters. */
    static List<String> sharedOptions(List<Point> points) {
        List<String> shared = new ArrayList<>(Point.optionNames(points));
        shared.removeAll(List.of(GVT, SYNC, PERIOD, WINDOW));
        shared.removeIf(
                option -> !points.stream().allMatch(point -> point.options().containsKey(option)));
        return shared;
    }

    static Map<String, List<Point>> byEntrant(List<Point> points) {
        return points.stream()
                .collect(Collectors.groupingBy(Contest::entrant, LinkedHashMap::new, Collectors.toList()));
    }

    static String entrant(Point point) {
        return (point.option(GVT) + " " + point.option(SYNC)).strip();
    }

    /** Returns each entrant's points: one for each period or window tried. */
    Map<String, List<Point>> entrants() {
        return byEntrant(points);
    }

    /** Returns each entrant at its best period or window. */
    List<Point> best() {
        return entrants().values().stream().map(this::best).toList();
    }

    private Point best(List<Point> tried) {
        Point fastest = least(tried.stream(), Metric.RUN_TIME).orElseThrow();
        double allowedNs = SLACK * fastest.mean(Metric.RUN_TIME);
        return ofPolicies
                ? fastest
                : least(tried.stream().filter(point -> point.mean(Metric.RUN_TIME) <= allowedNs), Metric.GVT_LAG)
                        .orElse(fastest);
    }

    /** Returns a line for each run that did not commit what the first entrant did with the same seed. */
    List<String> disagreements() {
        Point first = points.get(0);
        List<String> lines = new ArrayList<>();
        for (Point point : points) {
            for (int index = 0; index < point.samples().size(); index++) {
                Sample run = point.samples().get(index);
                String expected = first.samples().get(index).digest();
                if (!run.digest().equals(expected)) {
                    lines.add("FAILED: with seed " + run.seed() + ", the digest is " + run.digest() + " at "
                            + point.label() + ", but " + expected + " at " + first.label() + ".");
                }
            }
        }
        return lines;
    }

    /** Returns the outcome in a sentence or two. */
    String verdict() {
        Point fastest = least(points.stream(), Metric.RUN_TIME).orElseThrow();
        StringBuilder text = new StringBuilder(label + ": the shortest run is " + time(fastest, Metric.RUN_TIME)
                + ", with " + describe(fastest) + ".");
        if (!ofPolicies) {
            leastLag(Algorithm.Trait.ON_PRN)
                    .ifPresent(point ->
                            text.append(" The least lag on the PRN is ").append(lagAndCost(point)));
            leastLag(Algorithm.Trait.ON_HOST_NETWORK)
                    .ifPresent(point ->
                            text.append(" The least on the host network is ").append(lagAndCost(point)));
        }
        Map<String, Double> ratios = adaptiveRatios();
        if (!ratios.isEmpty()) {
            text.append(ratios.entrySet().stream()
                    .map(ratio -> Formats.number(ratio.getValue()) + " times as long as "
                            + (ratio.getKey().equals(WindowPolicy.FIXED.name())
                                    ? "the best static window"
                                    : ratio.getKey()))
                    .collect(Collectors.joining(", ", " The adaptive window takes ", ".")));
        }
        return text.toString();
    }

    Map<String, @Nullable Object> json() {
        return Json.object(
                "label", label,
                "best", best().stream().map(Point::options).toList(),
                "leastLagOnPrn",
                        leastLag(Algorithm.Trait.ON_PRN).map(Point::options).orElse(null),
                "leastLagOnHostNetwork",
                        leastLag(Algorithm.Trait.ON_HOST_NETWORK)
                                .map(Point::options)
                                .orElse(null),
                "adaptiveRunTimeOver", adaptiveRatios());
    }

    private Map<String, Double> adaptiveRatios() {
        Map<String, Double> ratios = new LinkedHashMap<>();
        fastest(WindowPolicy.ADAPTIVE)
                .ifPresent(adaptive -> YARDSTICKS.forEach(policy -> fastest(policy)
                        .ifPresent(other -> ratios.put(
                                policy.name(), adaptive.mean(Metric.RUN_TIME) / other.mean(Metric.RUN_TIME)))));
        return ratios;
    }

    private Optional<Point> fastest(Policy policy) {
        return least(points.stream().filter(point -> point.option(SYNC).equals(policy.name())), Metric.RUN_TIME);
    }

    /** Looks at every period, whatever it costs. */
    private Optional<Point> leastLag(Algorithm.Trait family) {
        return least(
                points.stream().filter(point -> Algorithms.names(family).contains(point.option(GVT))), Metric.GVT_LAG);
    }

    private static Optional<Point> least(Stream<Point> points, Metric metric) {
        return points.filter(point -> point.estimate(metric).isKnown())
                .min(Comparator.comparingDouble(point -> point.mean(metric)));
    }

    private String lagAndCost(Point point) {
        double share = point.mean(Metric.HOST_GVT_SHARE);
        return time(point, Metric.GVT_LAG) + ", with " + describe(point)
                + (Double.isNaN(share) ? "" : ", for " + Formats.percent(share) + " of the hosts' time") + ".";
    }

    private static String time(Point point, Metric metric) {
        return Formats.time(point.mean(metric));
    }

    private String describe(Point point) {
        List<String> own = new ArrayList<>(point.options().keySet());
        own.removeAll(sharedOptions(points));
        own.removeAll(List.of(GVT, SYNC, PERIOD, WINDOW));
        String tuning = (point.option(PERIOD) + point.option(WINDOW) + " " + point.label(own)).strip();
        return entrant(point) + (tuning.isEmpty() ? "" : " at " + tuning);
    }
}
