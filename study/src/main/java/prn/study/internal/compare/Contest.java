package prn.study.internal.compare;

import static prn.study.internal.compare.Entrants.FAN_OUT;
import static prn.study.internal.compare.Entrants.GVT;
import static prn.study.internal.compare.Entrants.MANAGER;
import static prn.study.internal.compare.Entrants.PERIOD;
import static prn.study.internal.compare.Entrants.SYNC;
import static prn.study.internal.compare.Entrants.WINDOW;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import prn.emulator.internal.sync.WindowPolicy;
import prn.engine.internal.machine.Policy;
import prn.study.internal.results.Metric;
import prn.study.internal.results.Point;
import prn.study.internal.results.Sample;
import prn.text.internal.Formats;
import prn.text.internal.Json;

/**
 * All entrants, which are the algorithms or policies being compared, on one workload and one machine.
 *
 * @param ofPolicies whether the entrants differ in their limits on optimism, and so are judged by run time rather than
 *     by lag
 */
record Contest(String label, boolean ofPolicies, List<Point> points) {
    /** The factor by which an algorithm may exceed its shortest run time in exchange for a shorter lag. */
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
        shared.removeAll(List.of(GVT, SYNC));
        shared.removeAll(Entrants.TUNED);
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

    /** Returns each entrant's points: one for each way in which it was tuned. */
    Map<String, List<Point>> entrants() {
        return byEntrant(points);
    }

    /** Returns each entrant at its best period or window. */
    List<Point> best() {
        return entrants().values().stream().map(this::best).toList();
    }

    Point best(List<Point> tried) {
        return ofPolicies
                ? fastest(tried)
                : least(nearlyFastest(tried), Metric.READ_LAG).orElse(fastest(tried));
    }

    static Point fastest(List<Point> tried) {
        return least(tried.stream(), Metric.WORK_TIME).orElseThrow();
    }

    private static Stream<Point> nearlyFastest(List<Point> tried) {
        return tried.stream()
                .filter(point ->
                        point.mean(Metric.WORK_TIME) <= SLACK * fastest(tried).mean(Metric.WORK_TIME));
    }

    /**
     * Returns one point for each period. At the best period that is the best point. At any other, it is the first point
     * that has the same manager setting as the best.
     */
    static List<Point> alongPeriods(List<Point> tried, Point best) {
        Map<String, Point> byPeriod = new LinkedHashMap<>();
        tried.stream()
                .filter(point -> point.option(MANAGER).equals(best.option(MANAGER)))
                .forEach(point -> byPeriod.putIfAbsent(
                        point.label(point.options().keySet().stream()
                                .filter(name -> !name.equals(FAN_OUT))
                                .toList()),
                        point));
        byPeriod.replaceAll((label, point) ->
                !point.option(PERIOD).isEmpty() && point.option(PERIOD).equals(best.option(PERIOD)) ? best : point);
        return List.copyOf(byPeriod.values());
    }

    /** Returns the shortest run with the PRN over the shortest without, if both sides have an entrant. */
    Optional<Ratio> runTime() {
        return ratio(Metric.WORK_TIME, List::stream);
    }

    /**
     * Returns the least peak history with the PRN over the least without. Each side may give up a little run time for
     * less history.
     */
    Optional<Ratio> memory() {
        return ratio(Metric.PEAK_HISTORY, side -> {
            List<Point> optimistic =
                    side.stream().filter(point -> point.first().rollsBack()).toList();
            return nearlyFastest(optimistic);
        });
    }

    private Optional<Ratio> ratio(Metric metric, Function<List<Point>, Stream<Point>> eligible) {
        List<Point> with =
                points.stream().filter(point -> point.first().isOnPrn()).toList();
        List<Point> without = points.stream()
                .filter(point -> !point.first().isOnPrn() && !point.first().isReferenceOnly())
                .toList();
        return least(eligible.apply(with), metric)
                .flatMap(prn -> least(eligible.apply(without), metric).map(rival -> Ratio.of(prn, rival, metric)));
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

    /** Says which entrant has the shortest run and which has the least read lag, in a sentence or two. */
    String remarks() {
        Point fastest = fastest(points);
        StringBuilder text = new StringBuilder(label + ": the shortest run is " + time(fastest, Metric.WORK_TIME)
                + ", with " + describe(fastest) + ".");
        if (!ofPolicies) {
            leastLag(true)
                    .ifPresent(point ->
                            text.append(" The least read lag on the PRN is ").append(lagAndCost(point)));
            leastLag(false)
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

    /** Returns the least read lag with or without the PRN, at any setting, and the entrant that has it. */
    String freshest(boolean onPrn) {
        return leastLag(onPrn)
                .map(point -> time(point, Metric.READ_LAG) + ": " + describe(point))
                .orElse("-");
    }

    Map<String, @Nullable Object> json(boolean withVerdict) {
        return Json.object(
                "label",
                label,
                "runTime",
                runTime().filter(ratio -> withVerdict).map(Ratio::json).orElse(null),
                "memory",
                memory().filter(ratio -> withVerdict).map(Ratio::json).orElse(null),
                "best",
                best().stream().map(Point::options).toList(),
                "leastLagOnPrn",
                leastLag(true).map(Point::options).orElse(null),
                "leastLagOnHostNetwork",
                leastLag(false).map(Point::options).orElse(null),
                "adaptiveRunTimeOver",
                adaptiveRatios());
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

    /** Returns the point with the least read lag with or without the PRN, at any period, whatever its overhead. */
    private Optional<Point> leastLag(boolean onPrn) {
        return least(
                points.stream()
                        .filter(point -> point.first().isOnPrn() == onPrn
                                && !point.first().needsSharedMemory()
                                && !point.first().isReferenceOnly()),
                Metric.READ_LAG);
    }

    private static Optional<Point> least(Stream<Point> points, Metric metric) {
        return points.filter(point -> point.estimate(metric).isKnown())
                .min(Comparator.comparingDouble(point -> point.mean(metric)));
    }

    private String lagAndCost(Point point) {
        double share = point.mean(Metric.HOST_GVT_SHARE);
        return time(point, Metric.READ_LAG) + ", with " + describe(point)
                + (Double.isNaN(share) ? "" : ", for " + Formats.percent(share) + " of the hosts' time") + ".";
    }

    private static String time(Point point, Metric metric) {
        return Formats.time(point.mean(metric));
    }

    /** Names an entrant, and how it was tuned. */
    String describe(Point point) {
        List<String> own = new ArrayList<>(point.options().keySet());
        own.removeAll(sharedOptions(points));
        own.removeAll(List.of(GVT, SYNC, PERIOD, WINDOW, MANAGER));
        String tuning = Stream.of(
                        point.option(PERIOD) + point.option(WINDOW),
                        point.label(own).replace(FAN_OUT, "fan-out"))
                .filter(words -> !words.isEmpty())
                .collect(Collectors.joining(", "));
        return entrant(point)
                + (tuning.isEmpty() ? "" : " at " + tuning)
                + (point.option(MANAGER).isEmpty() ? "" : ", with a manager");
    }
}
