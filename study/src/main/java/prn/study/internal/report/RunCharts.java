package prn.study.internal.report;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import prn.study.internal.report.Chart.Axis;
import prn.study.internal.report.Chart.Mark;
import prn.study.internal.report.Chart.Scale;
import prn.study.internal.report.Chart.Style;
import prn.study.internal.results.Point;
import prn.study.internal.results.Sample;
import prn.study.internal.results.Unit;
import prn.text.internal.Json;
import prn.text.internal.JsonObject;

/** The charts of one run over time. */
public final class RunCharts {
    /** The most timelines in a report. Each adds up to 100 KB to the page. */
    private static final int MAX_TIMELINES = 100;

    private final Sample run;
    private final JsonObject timeline;
    private final Axis clock;
    private final double unitsPerTick;

    private RunCharts(Sample run, JsonObject timeline) {
        this.run = run;
        this.timeline = timeline;
        clock = new Axis(run.timeBase() + " time", Unit.NS, Scale.TIGHT);
        unitsPerTick = 1.0 / timeline.whole("ticksPerUnit");
    }

    /** Returns a section in which the reader picks a point, and sees its first seed's run. */
    public static List<Block> section(List<Point> points) {
        Map<String, List<Block>> alternatives = new LinkedHashMap<>();
        for (Point point : points.subList(0, Math.min(MAX_TIMELINES, points.size()))) {
            List<Block> blocks = new ArrayList<>(of(point.first()));
            blocks.add(Block.command(Stream.of(
                            List.of("run"),
                            point.arguments(),
                            List.of("--seed", Long.toString(point.first().seed())))
                    .flatMap(List::stream)
                    .toList()));
            alternatives.put(point.label() + (point.isSaturated() ? " (saturated)" : ""), blocks);
        }
        return List.of(
                Block.heading("One run over time"),
                Block.choice(
                        points.size() > MAX_TIMELINES ? "Of the first " + MAX_TIMELINES + " points" : "Point",
                        alternatives,
                        alternatives.size() / 2));
    }

    public static List<Block> of(Sample run) {
        JsonObject timeline = run.timeline();
        return timeline == null
                ? List.of(Block.text("The sequential engine has no GVT, and no timeline."))
                : new RunCharts(run, timeline).blocks();
    }

    /**
     * Plots window length, and events rolled back, with a line for each named run. Both are against true GVT, so that a
     * burst in the workload is at the same place in every run.
     */
    public static List<Chart> windows(Map<String, Sample> runs) {
        Axis progress = new Axis("virtual time reached", Unit.NUMBER, Scale.TIGHT);
        Chart window = new Chart("Window length", progress, new Axis("virtual time", Unit.NUMBER, Scale.AUTO));
        Chart undone =
                new Chart("Events rolled back so far", progress, new Axis("events", Unit.NUMBER, Scale.FROM_ZERO));
        runs.forEach((name, run) -> {
            JsonObject timeline = run.timeline();
            if (timeline != null) {
                RunCharts line = new RunCharts(run, timeline);
                window.line(
                        name,
                        Style.STEPS,
                        line.byProgress(line.slots("window", line.unitsPerTick)).stream()
                                // Leave out lockstep's window of one tick, which would flatten every other line.
                                .filter(mark -> mark.y().mean() > line.unitsPerTick)
                                .toList());
                undone.line(name, Style.LINE, line.byProgress(runningTotal(line.slots("undone", 1))));
            }
        });
        return List.of(window, undone);
    }

    private List<Block> blocks() {
        List<Chart> charts = new ArrayList<>();
        charts.add(new Chart("True and computed GVT", clock, new Axis("virtual time", Unit.NUMBER, Scale.FROM_ZERO))
                .caption("Computed is the highest that any host can read.")
                .line("true", Style.LINE, slots("trueGvt", unitsPerTick))
                .line("computed", Style.DASHED, slots("computedGvt", unitsPerTick)));
        charts.add(closeUp());
        if (isUsed("backlog")) {
            charts.add(new Chart("Backlog", clock, new Axis("entries", Unit.NUMBER, Scale.FROM_ZERO))
                    .caption("FIFO entries and unacknowledged messages, all pairs.")
                    .line("", Style.LINE, slots("backlog", 1)));
        }
        if (isUsed("window")) {
            charts.addAll(windows(Map.of("", run)));
        }
        Block hosts = new Block(Json.object(
                "type", "hosts",
                "pairs", run.pairs(),
                "timeBase", run.timeBase(),
                "slotNs", timeline.whole("slotNs"),
                "warmNs", timeline.whole("warmNs"),
                "hosts", timeline.list("hosts", Map.class)));
        return List.of(Block.charts(charts), hosts);
    }

    private Chart closeUp() {
        JsonObject steps = timeline.object("closeUp");
        List<Long> atNs = steps.list("atNs", Long.class);
        Chart chart = new Chart(
                        "The same, close up",
                        new Axis(clock.label() + " since the warm-up", Unit.NS, Scale.TIGHT),
                        new Axis("virtual time", Unit.NUMBER, Scale.TIGHT))
                .caption("Every change. The lag is the horizontal gap.");
        for (String name : List.of("true", "computed")) {
            List<Long> ticks = steps.list(name + "Gvt", Long.class);
            chart.line(
                    name,
                    Style.STEPS,
                    IntStream.range(0, atNs.size())
                            .mapToObj(step ->
                                    new Mark((double) (atNs.get(step) - atNs.get(0)), ticks.get(step) * unitsPerTick))
                            .toList());
        }
        return chart;
    }

    private boolean isUsed(String key) {
        return timeline.list(key, Long.class).stream().anyMatch(value -> value > 0);
    }

    private List<Mark> slots(String key, double scale) {
        List<Long> values = timeline.list(key, Long.class);
        return IntStream.range(0, values.size())
                .mapToObj(slot -> new Mark((slot + 1.0) * timeline.whole("slotNs"), values.get(slot) * scale))
                .toList();
    }

    private List<Mark> byProgress(List<Mark> slots) {
        List<Mark> reached = slots("trueGvt", unitsPerTick);
        return IntStream.range(0, slots.size())
                .mapToObj(slot -> new Mark(
                        reached.get(slot).y().mean(), slots.get(slot).y().mean()))
                .toList();
    }

    private static List<Mark> runningTotal(List<Mark> counts) {
        List<Mark> totals = new ArrayList<>();
        double total = 0;
        for (Mark count : counts) {
            total += count.y().mean();
            totals.add(new Mark(count.x(), total));
        }
        return totals;
    }
}
