package prn.study.internal.compare;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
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
import prn.text.internal.Table;

/** The findings of {@code prn compare}. */
public record Comparison(String title, boolean ofPolicies, boolean ofAll, boolean complete, List<Point> points)
        implements Findings {
    static final List<Metric> METRICS = List.of(
            Metric.WORK_TIME,
            Metric.READ_LAG,
            Metric.HOST_GVT_SHARE,
            Metric.MESSAGES,
            Metric.EFFICIENCY,
            Metric.PEAK_HISTORY);

    private static final int MAX_COLUMNS = 8;

    public static Findings of(Study study, Sweep sweep) {
        Entrants entrants = new Entrants(sweep, study);
        List<Point> points = new ArrayList<>(study.run(entrants.variants(), study.seeds(sweep)));
        points.addAll(study.run(entrants.widened(Contest.split(points, entrants.arePolicies())), study.seeds(sweep)));
        return new Comparison(
                (entrants.arePolicies() ? "Limits on optimism, on " : "GVT algorithms, on ") + sweep.model(),
                entrants.arePolicies(),
                entrants.areAll(),
                !study.isStopped(),
                points);
    }

    @Override
    public String text() {
        return verdict()
                        .map(found ->
                                Summary.wrap(headline(found)) + "\n" + found.table() + "\n" + Summary.wrap(method()))
                        .orElseGet(() -> Summary.wrap(noVerdict()))
                + "\n" + Summary.table(best(), METRICS) + "\n"
                + contests().stream()
                        .map(contest -> Summary.wrap(contest.remarks()))
                        .collect(Collectors.joining("\n"))
                + "\n" + Summary.wrap(legend()).stripTrailing();
    }

    @Override
    public List<Block> opening() {
        return verdict()
                .map(found -> Stream.of(
                                List.of(Block.verdict(headline(found))),
                                found.maps(),
                                List.of(Block.table(found.table()), Block.text(method())))
                        .flatMap(List::stream)
                        .toList())
                .orElseGet(() -> List.of(Block.text(noVerdict())));
    }

    @Override
    public Optional<String> markdown() {
        String verdict = verdict()
                .map(found -> headline(found) + "\n\n" + found.table().markdown())
                .orElseGet(() -> noVerdict() + "\n");
        String entrants = contests().size() > MAX_COLUMNS
                ? Summary.table(best(), METRICS).markdown()
                : "Each cell is run time / GVT read lag / the hosts' time on GVT.\n\n"
                        + sideBySide().markdown();
        Table freshest = new Table().row("Case", "Least read lag on the PRN", "Least on the host network");
        contests().forEach(contest -> freshest.row(contest.label(), contest.freshest(true), contest.freshest(false)));
        return Optional.of("## Verdict\n\n" + verdict + "\n## Read lag\n\n" + freshest.markdown()
                + "\n## Each at its best\n\n" + entrants + "\n");
    }

    /** Returns a row for each entrant, and a column for each contest. */
    private Table sideBySide() {
        Table table = new Table()
                .row(Stream.concat(Stream.of("Entrant"), contests().stream().map(Contest::label))
                        .toList());
        Contest.byEntrant(best())
                .forEach((name, points) -> table.row(Stream.concat(
                                Stream.of(name),
                                points.stream()
                                        .map(point -> Stream.of(
                                                        Metric.WORK_TIME, Metric.READ_LAG, Metric.HOST_GVT_SHARE)
                                                .map(metric -> point.withholds(metric)
                                                        ? "saturated"
                                                        : metric.unit().format(point.mean(metric)))
                                                .collect(Collectors.joining(" / "))))
                        .toList()));
        return table;
    }

    /**
     * Returns whether the comparison is complete and correct. Figures from wrong runs, or from only some of the
     * entrants, would mislead.
     */
    private boolean isSound() {
        return complete && failures().isEmpty() && points.stream().allMatch(point -> point.violations() == 0);
    }

    private Optional<Verdict> verdict() {
        return isSound() ? Verdict.of(contests()) : Optional.empty();
    }

    private String headline(Verdict verdict) {
        return verdict.headline()
                + (ofAll ? "" : " That is among these entrants alone; --gvt all lets every algorithm take part.");
    }

    private String noVerdict() {
        return "No verdict on the PRN: "
                + (!complete
                        ? "not every entrant has run."
                        : !isSound() ? "a check failed." : "that needs an entrant on it, and one on the host network.");
    }

    private String method() {
        String yardsticks = points.stream()
                .filter(point -> point.first().isReferenceOnly())
                .map(point -> point.option(Entrants.GVT))
                .distinct()
                .map(name -> " The verdict leaves out " + name + ", which needs another kind of machine.")
                .collect(Collectors.joining());
        return Verdict.METHOD
                + yardsticks
                + (points.get(0).arguments().contains("--history")
                        ? ""
                        : " The usual limit on the history caps it, unless you give --history.");
    }

    @Override
    public List<Block> blocks() {
        List<Block> blocks = new ArrayList<>(List.of(Block.text(legend())));
        blocks.addAll(ComparisonCharts.of(contests()));
        blocks.add(Block.heading("Each at its best"));
        contests().forEach(contest -> blocks.add(Block.text(contest.remarks())));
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
                contests().stream().map(contest -> contest.json(isSound())).toList());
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
                ? " Each policy is at the setting of its shortest run."
                : " Each algorithm is at the setting of its least read lag, among those within 5% of its shortest run.";
        return Summary.legend(points)
                + (points.size() > best().size() ? choice : "")
                + (failures().isEmpty() ? " All digests agree." : "");
    }
}
