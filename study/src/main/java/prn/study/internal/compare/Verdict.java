package prn.study.internal.compare;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import prn.study.internal.report.Block;
import prn.study.internal.results.Point;
import prn.text.internal.Json;
import prn.text.internal.Table;

/** What the PRN buys a model: in each contest, its best configuration over the best without it. */
record Verdict(List<Contest> contests) {
    static final String METHOD =
            "Each figure is the best with the PRN over the best without it, seed by seed, with its 95% interval; below 1 the PRN wins."
                    + " Run time leaves out the last round of GVT. Memory is the peak history, of each side's leanest optimistic configuration within 5% of its fastest.";

    /** Keeps the contests that have an entrant on each side. */
    static Optional<Verdict> of(List<Contest> all) {
        List<Contest> judged =
                all.stream().filter(contest -> contest.runTime().isPresent()).toList();
        return judged.isEmpty() ? Optional.empty() : Optional.of(new Verdict(judged));
    }

    String headline() {
        Stream<String> memory = Stream.of(ratios(Contest::memory))
                .filter(ratios -> !ratios.isEmpty())
                .map(ratios -> " Memory: " + tally(ratios, "less", "more"));
        return "Verdict on the PRN. Run time: " + tally(ratios(Contest::runTime), "shorter", "longer")
                + memory.findFirst().orElse("");
    }

    private List<Ratio> ratios(Function<Contest, Optional<Ratio>> figure) {
        return contests.stream().map(figure).flatMap(Optional::stream).toList();
    }

    private static String tally(List<Ratio> ratios, String less, String more) {
        Ratio first = ratios.get(0);
        if (ratios.size() == 1) {
            return (first.isNoDifference() ? first.figure() : first.figure() + " times the best without it") + " ("
                    + first.interval() + ").";
        }
        if (!first.hasInterval()) {
            return span(ratios) + " times the best without it; one seed gives no interval.";
        }
        List<String> parts = new ArrayList<>();
        add(less, ratios.stream().filter(Ratio::isLess).toList(), ratios.size(), parts);
        add("no difference", ratios.stream().filter(Ratio::isNoDifference).toList(), ratios.size(), parts);
        add(more, ratios.stream().filter(Ratio::isMore).toList(), ratios.size(), parts);
        return String.join(", ", parts) + ".";
    }

    private static void add(String outcome, List<Ratio> ratios, int of, List<String> parts) {
        if (!ratios.isEmpty()) {
            parts.add(outcome + " in " + ratios.size() + (parts.isEmpty() ? " of " + of + " cases" : "")
                    + (ratios.get(0).isNoDifference() ? "" : " (" + span(ratios) + " times)"));
        }
    }

    private static String span(List<Ratio> ratios) {
        List<String> sorted = ratios.stream()
                .sorted(Comparator.comparingDouble(Ratio::mean))
                .map(Ratio::figure)
                .distinct()
                .toList();
        return sorted.get(0) + (sorted.size() == 1 ? "" : " to " + sorted.get(sorted.size() - 1));
    }

    Table table() {
        Table table = new Table().row("Case", "Figure", "PRN over software", "Best with the PRN", "Best without");
        for (Contest contest : contests) {
            contest.runTime()
                    .ifPresent(ratio -> table.row(
                            contest.label(),
                            "run time",
                            ratio.text(),
                            side(contest, ratio.over(), ratio),
                            side(contest, ratio.under(), ratio)));
            contest.memory()
                    .ifPresent(ratio -> table.row(
                            "",
                            "memory",
                            ratio.text(),
                            side(contest, ratio.over(), ratio),
                            side(contest, ratio.under(), ratio)));
        }
        return table;
    }

    private static String side(Contest contest, Point point, Ratio ratio) {
        return ratio.metric().unit().format(point.mean(ratio.metric())) + ": " + contest.describe(point);
    }

    /** Returns a heat map for each of run time and memory, if the contests differ in more than one option. */
    List<Block> maps() {
        List<Point> firsts =
                contests.stream().map(contest -> contest.points().get(0)).toList();
        List<String> varied = Contest.sharedOptions(firsts).stream()
                .filter(option -> Point.group(firsts, List.of(option)).size() > 1)
                .toList();
        if (varied.size() < 2) {
            return List.of();
        }
        List<String> down = varied.subList(0, varied.size() / 2);
        List<String> across = varied.subList(down.size(), varied.size());
        List<Block> maps = new ArrayList<>(List.of(map("Run time", Contest::runTime, down, across)));
        if (!ratios(Contest::memory).isEmpty()) {
            maps.add(map("Memory", Contest::memory, down, across));
        }
        return maps;
    }

    private Block map(
            String figure, Function<Contest, Optional<Ratio>> ratioOf, List<String> down, List<String> across) {
        List<Map<String, @Nullable Object>> cells = new ArrayList<>();
        for (Contest contest : contests) {
            ratioOf.apply(contest)
                    .ifPresent(ratio -> cells.add(Json.object(
                            "row", down.stream().map(ratio.over()::option).toList(),
                            "column", across.stream().map(ratio.over()::option).toList(),
                            "ratio", ratio.isNoDifference() ? null : ratio.mean(),
                            "text", ratio.figure(),
                            "interval", ratio.interval(),
                            "note",
                                    side(contest, ratio.over(), ratio) + "\nover "
                                            + side(contest, ratio.under(), ratio))));
        }
        return new Block(Json.object(
                "type",
                "map",
                "title",
                figure + " with the PRN, over the best without it",
                "down",
                down,
                "across",
                across,
                "cells",
                cells));
    }
}
