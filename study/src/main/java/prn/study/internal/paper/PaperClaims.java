package prn.study.internal.paper;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import prn.engine.internal.describe.Timing;
import prn.study.internal.report.Block;
import prn.study.internal.report.Chart;
import prn.study.internal.report.SweepCharts;
import prn.study.internal.results.Metric;
import prn.study.internal.results.Point;
import prn.study.internal.results.Summary;
import prn.study.internal.sweep.Study;
import prn.study.internal.sweep.Sweep;
import prn.text.internal.Formats;
import prn.text.internal.Json;
import prn.text.internal.Table;
import prn.text.internal.Values;

/**
 * The figures of Srinivasan and Reynolds, <i>Hardware Support for Aggressive Parallel Discrete Event Simulation</i>,
 * §8, and ours.
 *
 * @param sizes a network of 32 and of 64 ports
 * @param grid eight pairs, for each auxiliary-processor step and event time, the longest event first
 */
record PaperClaims(List<Point> sizes, List<Point> grid) {
    /** The workload. Nothing holds its hosts back, so too high a load shows as a growing queue. */
    private static final Sweep WORKLOAD = Sweep.of("phold")
            .withDefault("end", "12")
            .withDefault("history", "1000000")
            .withDefault("fifo-size", "16384");

    private static final String AP_STEP = "ap-step";
    private static final String EVENT_TIME = "event-time";
    private static final String PAPER_EVENT = "100us";
    private static final double PAPER_LAG_NS = 10_000;

    /** One statement of the paper, and our value in nanoseconds. */
    record Claim(String key, String quantity, String paper, double oursNs, String ours) {
        Map<String, @Nullable Object> json() {
            return Json.object("key", key, "quantity", quantity, "paper", paper, "oursNs", oursNs);
        }
    }

    static PaperClaims measure(Study study) {
        Sweep sizes = Sweep.of("phold").withDefault("end", "2").with("pairs", List.of("32", "64"));
        Sweep grid = WORKLOAD.with("pairs", List.of("8"))
                .with(AP_STEP, List.of("100ns", "250ns", "500ns", "1us", "2us", "5us", "10us"))
                .with(EVENT_TIME, List.of(PAPER_EVENT, "50us", "20us", "10us", "5us", "2us", "1us"));
        return new PaperClaims(study.run(sizes), study.run(grid));
    }

    List<Claim> claims() {
        List<Claim> claims = new ArrayList<>();
        for (Point size : sizes) {
            String ports = size.option("pairs");
            claims.add(claim(
                    "reductionCycle" + ports,
                    "Reduction cycle, " + ports + " processors",
                    ports.equals("32") ? "1.2 us" : "1.35 us",
                    size,
                    Metric.REDUCTION_CYCLE));
        }
        for (Point point : atPaperEvent()) {
            if (ns(point, AP_STEP) == Timing.DEFAULT.apStepNs()) {
                claims.add(claim(
                        "ackLatency", "Acknowledgment, 8 processors", "a few tens of us", point, Metric.ACK_LATENCY));
                claims.add(claim("gvtLag", "GVT lag, 8 processors", "around 10 us", point, Metric.GVT_LAG));
                double finestNs = finestSustainedNs(point);
                claims.add(new Claim(
                        "shortestEvent", "Shortest event sustained", "under 100 us", finestNs, Formats.time(finestNs)));
            }
        }
        return claims;
    }

    Table claimsTable() {
        Table table = new Table().row("Quantity", "TR-93-07", "Ours");
        claims().forEach(claim -> table.row(claim.quantity(), claim.paper(), claim.ours()));
        return table;
    }

    Table apStepTable() {
        Table table = new Table().row("Auxiliary step", "Acknowledgment", "GVT lag", "Shortest event sustained");
        for (Point point : atPaperEvent()) {
            table.row(
                    Formats.time(ns(point, AP_STEP))
                            + (ns(point, AP_STEP) == Timing.DEFAULT.apStepNs() ? " (default)" : ""),
                    point.cell(Metric.ACK_LATENCY),
                    point.cell(Metric.GVT_LAG),
                    Formats.time(finestSustainedNs(point)));
        }
        return table;
    }

    /** Says where the difference from the paper lies, from the measured points on either side of its lag. */
    String explanation() {
        String assumption =
                "The paper gives the minor cycle, but not the speed of its auxiliary processors or its workload."
                        + " We assume " + Formats.time((double) Timing.DEFAULT.apStepNs())
                        + " a step, and run PHOLD with 100 us events.";
        List<Point> points = atPaperEvent();
        for (int index = 1; index < points.size(); index++) {
            Point below = points.get(index - 1);
            Point above = points.get(index);
            double share = (PAPER_LAG_NS - below.mean(Metric.GVT_LAG))
                    / (above.mean(Metric.GVT_LAG) - below.mean(Metric.GVT_LAG));
            if (share >= 0 && share <= 1) {
                return assumption + " By interpolation, a step of "
                        + between(ns(below, AP_STEP), ns(above, AP_STEP), share)
                        + " would give the paper's lag, and an acknowledgment would then take "
                        + between(below.mean(Metric.ACK_LATENCY), above.mean(Metric.ACK_LATENCY), share)
                        + ". The default is not tuned to match.";
            }
        }
        return assumption;
    }

    List<Block> blocks() {
        List<Point> points = atPaperEvent();
        if (points.isEmpty()) {
            return List.of(Block.table(claimsTable()));
        }
        List<Chart> byStep =
                SweepCharts.against(AP_STEP, Map.of("ours", points), List.of(Metric.GVT_LAG, Metric.ACK_LATENCY));
        byStep.get(0)
                .line(
                        "TR-93-07",
                        Chart.Style.DASHED,
                        points.stream()
                                .map(point -> new Chart.Mark(ns(point, AP_STEP), PAPER_LAG_NS))
                                .toList());
        return List.of(
                Block.table(claimsTable()),
                Block.text(explanation() + " " + Summary.legend(grid)),
                Block.heading("The auxiliary processor's speed, on 8 pairs"),
                Block.charts(byStep),
                Block.table(apStepTable()),
                Block.heading("How short an event can be, on 8 pairs"),
                Block.text(
                        "An event time is sustained if, at it and at every longer one, " + Saturation.KEEPS_UP + "."),
                Block.charts(SweepCharts.against(
                        EVENT_TIME,
                        Point.group(grid, List.of(AP_STEP)),
                        List.of(Metric.GVT_LAG, Metric.ACK_LATENCY, Metric.FIFO_WAIT))));
    }

    private List<Point> atPaperEvent() {
        return grid.stream()
                .filter(point -> point.option(EVENT_TIME).equals(PAPER_EVENT))
                .toList();
    }

    /** Returns the last event time before the first that is too short, at the same auxiliary step as a point. */
    private double finestSustainedNs(Point like) {
        Optional<Point> finest = grid.stream()
                .filter(point -> point.option(AP_STEP).equals(like.option(AP_STEP)))
                .takeWhile(Saturation::keepsUp)
                .reduce((longer, shorter) -> shorter);
        return finest.map(point -> ns(point, EVENT_TIME)).orElse(Double.NaN);
    }

    private static Claim claim(String key, String quantity, String paper, Point point, Metric metric) {
        return new Claim(key, quantity, paper, point.mean(metric), point.cell(metric));
    }

    private static String between(double fromNs, double toNs, double share) {
        return Formats.time(fromNs + share * (toNs - fromNs));
    }

    private static double ns(Point point, String option) {
        return (double) Values.duration(point.option(option)).toNanos();
    }
}
