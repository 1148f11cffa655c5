package prn.study.internal.compare;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import prn.study.internal.report.Block;
import prn.study.internal.report.RunCharts;
import prn.study.internal.results.Metric;
import prn.study.internal.results.Point;
import prn.study.internal.results.Summary;
import prn.study.internal.sweep.Findings;
import prn.study.internal.sweep.Study;
import prn.study.internal.sweep.Sweep;
import prn.text.internal.Json;

/** The findings of {@code prn compare}. */
public record Comparison(String title, boolean ofPolicies, List<Point> points) implements Findings {
    static final List<Metric> METRICS = List.of(
            Metric.GVT_LAG,
            Metric.RUN_TIME,
            Metric.HOST_GVT_SHARE,
            Metric.MESSAGES,
            Metric.EFFICIENCY,
            Metric.PEAK_HISTORY);

    public static Findings of(Study study, Sweep sweep) {
        Entrants entrants = new Entrants(sweep, study);
        return new Comparison(
                (entrants.arePolicies() ? "Limits on optimism, on " : "GVT algorithms, on ") + sweep.model(),
                entrants.arePolicies(),
                study.run(entrants.variants(), study.seeds(sweep)));
    }

    @Override
    public String text() {
        return Summary.table(best(), METRICS) + "\n"
                + contests().stream()
                        .map(contest -> Summary.wrap(contest.verdict()))
                        .collect(Collectors.joining("\n"))
                + "\n" + Summary.wrap(legend()).stripTrailing();
    }

    @Override
    public List<Block> blocks() {
        List<Block> blocks = new ArrayList<>(List.of(Block.text(legend())));
        blocks.addAll(ComparisonCharts.of(contests()));
        blocks.add(Block.heading("Each at its best"));
        contests().forEach(contest -> blocks.add(Block.text(contest.verdict())));
        blocks.add(Block.table(Summary.table(best(), METRICS)));
        blocks.addAll(RunCharts.section(best()));
        if (points.size() > best().size()) {
            blocks.add(Block.heading("All that was tried"));
            blocks.add(Block.table(Summary.table(
                    contests().stream()
                            .flatMap(contest -> contest.points().stream())
                            .toList(),
                    METRICS)));
        }
        return blocks;
    }

    @Override
    public Map<String, @Nullable Object> json() {
        return Json.object(
                "digestsAgree",
                failures().isEmpty(),
                "comparisons",
                contests().stream().map(Contest::json).toList());
    }

    @Override
    public List<String> failures() {
        return contests().stream()
                .flatMap(contest -> contest.disagreements().stream())
                .toList();
    }

    private List<Contest> contests() {
        return Contest.split(points, ofPolicies);
    }

    private List<Point> best() {
        return contests().stream().flatMap(contest -> contest.best().stream()).toList();
    }

    private String legend() {
        String choice = ofPolicies
                ? " Each policy is at the window or period of its shortest run."
                : " Each algorithm is at the setting of its least lag, among those within 5% of its shortest run.";
        return Summary.legend(points)
                + (points.size() > best().size() ? choice : "")
                + (failures().isEmpty() ? " All digests agree." : "");
    }
}
