package prn.study.internal.paper;

import static prn.engine.internal.describe.Flags.ACK_LANES;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import prn.network.Shape;
import prn.study.internal.report.Block;
import prn.study.internal.report.Chart;
import prn.study.internal.report.Chart.Axis;
import prn.study.internal.report.Chart.Mark;
import prn.study.internal.report.Chart.Scale;
import prn.study.internal.report.Chart.Style;
import prn.study.internal.report.RunCharts;
import prn.study.internal.results.Metric;
import prn.study.internal.results.Point;
import prn.study.internal.results.Summary;
import prn.study.internal.results.Unit;
import prn.study.internal.sweep.Findings;
import prn.study.internal.sweep.Study;
import prn.text.internal.Formats;
import prn.text.internal.Json;
import prn.text.internal.Table;
import prn.text.internal.Values;

/** The findings of {@code prn measure paper}. */
public record PaperFindings(PaperClaims claims, List<Saturation> searches) implements Findings {
    private static final String LIMIT =
            "The most messages a second, over all hosts, at which " + Saturation.KEEPS_UP + ". One seed, to within 5%.";

    /** Measures the paper's figures, and searches for saturation at each size and number of lanes. */
    public static Findings of(Study study, List<Integer> pairs, List<Integer> lanes) {
        pairs.forEach(count -> Values.requireRange("--pairs", count, 2, Shape.MAX_PORTS));
        lanes.forEach(ACK_LANES::check);
        return new PaperFindings(
                PaperClaims.measure(study),
                Saturation.search(
                        study,
                        pairs.stream().distinct().sorted().toList(),
                        lanes.stream().distinct().sorted().toList()));
    }

    @Override
    public String title() {
        return "Section 8 of TR-93-07, measured";
    }

    @Override
    public List<Point> points() {
        return Stream.of(
                        claims.sizes().stream(),
                        claims.grid().stream(),
                        searches.stream().flatMap(search -> search.probes.stream()))
                .flatMap(Function.identity())
                .toList();
    }

    @Override
    public String text() {
        return String.join(
                "\n",
                claims.claimsTable().toString(),
                Summary.wrap(claims.explanation()),
                claims.apStepTable().toString(),
                Summary.wrap(LIMIT),
                limits().toString(),
                Summary.legend(points()));
    }

    @Override
    public Map<String, @Nullable Object> json() {
        return Json.object(
                "claims", claims.claims().stream().map(PaperClaims.Claim::json).toList(),
                "saturation",
                        searches.stream()
                                .map(search -> Json.object(
                                        "pairs",
                                        search.pairs,
                                        "ackLanes",
                                        search.lanes,
                                        "messagesPerSecond",
                                        search.messagesPerSecond()))
                                .toList());
    }

    @Override
    public List<Block> blocks() {
        List<Block> blocks = new ArrayList<>(claims.blocks());
        Map<String, List<Block>> bySize = new LinkedHashMap<>();
        group(search -> search.pairs)
                .forEach((pairs, row) -> bySize.put(
                        pairs + " pairs",
                        List.of(Block.charts(Stream.of(Metric.ACK_LATENCY, Metric.FIFO_WAIT, Metric.BATCH_SIZE)
                                .map(metric -> againstRate(row, metric))
                                .toList()))));
        blocks.addAll(List.of(
                Block.heading("Where acknowledgments saturate"),
                Block.text(LIMIT),
                Block.table(limits()),
                Block.charts(List.of(limitChart("All hosts together", false), limitChart("Each host", true))),
                Block.choice("On the way there, at", bySize)));
        blocks.addAll(RunCharts.section(claims.grid()));
        return blocks;
    }

    /** Returns a row for each size and a column for each number of lanes, with the gain over the first column. */
    private Table limits() {
        List<String> head = new ArrayList<>(List.of("Pairs"));
        group(search -> search.lanes).keySet().forEach(lanes -> head.add(Formats.count(lanes, "lane")));
        Table table = new Table().row(head);
        group(search -> search.pairs).forEach((pairs, row) -> {
            List<String> cells = new ArrayList<>(List.of(pairs.toString()));
            for (Saturation search : row) {
                double rate = search.messagesPerSecond();
                double gain = Math.rint(10 * rate / row.get(0).messagesPerSecond()) / 10;
                boolean compared = search.lanes != row.get(0).lanes && Double.isFinite(gain);
                cells.add(Formats.rate(Math.rint(rate / 1000) * 1000)
                        + (compared ? " (x" + Formats.number(gain) + ")" : ""));
            }
            table.row(cells);
        });
        return table;
    }

    private Chart limitChart(String title, boolean perHost) {
        Chart chart = new Chart(
                title,
                new Axis("pairs", Unit.NUMBER, Scale.SWEPT),
                new Axis("messages a second", Unit.PER_SECOND, Scale.AUTO));
        group(search -> search.lanes)
                .forEach((lanes, column) -> chart.line(
                        Formats.count(lanes, "lane"),
                        Style.MARKED,
                        column.stream()
                                .map(search -> new Mark(
                                        search.pairs, search.messagesPerSecond() / (perHost ? search.pairs : 1)))
                                .toList()));
        return chart;
    }

    private static Chart againstRate(List<Saturation> row, Metric metric) {
        Chart chart = new Chart(metric, new Axis("messages a second", Unit.PER_SECOND, Scale.AUTO), "emulated");
        for (Saturation search : row) {
            chart.line(
                    Formats.count(search.lanes, "lane"),
                    Style.MARKED,
                    search.probes.stream()
                            .map(probe -> Mark.of(probe.mean(Metric.MESSAGE_RATE), probe, metric))
                            .sorted(Comparator.comparingDouble(Mark::x))
                            .toList());
        }
        return chart;
    }

    private Map<Integer, List<Saturation>> group(Function<Saturation, Integer> key) {
        return searches.stream().collect(Collectors.groupingBy(key, LinkedHashMap::new, Collectors.toList()));
    }
}
