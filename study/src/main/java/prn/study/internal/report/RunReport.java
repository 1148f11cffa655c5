package prn.study.internal.report;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import prn.emulator.Result;
import prn.emulator.internal.summary.RunSummary;
import prn.study.internal.results.Point;
import prn.study.internal.results.Sample;
import prn.study.internal.results.Summary;
import prn.text.internal.Json;

/** The report of {@code prn run --report}. */
public final class RunReport {
    private RunReport() {}

    /** Returns the page for a run that {@link prn.emulator.Emulator} has carried out, with the warnings that it gave. */
    public static String html(List<String> arguments, Result result, List<String> warnings) {
        RunSummary summary = ((RunSummary.Source) result).details();
        Sample run = Sample.of(summary.plan(), summary.result());
        List<Point> points = List.of(new Point(Map.of(), arguments, List.of(run)));
        return new Report(
                        "A run of " + summary.plan().description().title(),
                        arguments,
                        Stream.concat(warnings.stream(), Summary.warnings(points).stream())
                                .toList())
                .add(new Block(
                        Json.object("type", "facts", "rows", summary.text().rows())))
                .add(Block.heading("Over time"))
                .add(RunCharts.of(run))
                .add(Block.heading("Distributions"), SweepCharts.percentiles(points))
                .html();
    }
}
