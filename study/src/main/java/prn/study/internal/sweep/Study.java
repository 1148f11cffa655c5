package prn.study.internal.sweep;

import static prn.engine.internal.describe.Flags.SEED;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import prn.engine.internal.describe.RunDescription;
import prn.engine.internal.machine.Plan;
import prn.study.internal.report.Report;
import prn.study.internal.results.DataFiles;
import prn.study.internal.results.Point;
import prn.study.internal.results.Summary;
import prn.text.internal.Formats;
import prn.text.internal.Json;
import prn.text.internal.Printable;
import prn.text.internal.Shell;
import prn.text.internal.Texts;

/** One command's worth of measured runs, from the first of them to the files that hold the findings. */
public final class Study {

    private static final String RESULTS = "results.json";
    private static final String POINTS = "points.csv";
    private static final String RUNS = "runs.csv";
    private static final String HISTOGRAMS = "histograms.hlog";
    private static final String REPORT = "report.html";
    private static final String TABLES = "tables.md";
    private static final List<String> FILES = List.of(RESULTS, POINTS, RUNS, HISTOGRAMS, REPORT, TABLES);

    private final StudySettings settings;
    private final Consumer<String> notes;
    private final Path folder;
    private final Runner runner;
    private final Set<String> warned = new LinkedHashSet<>();
    private final Set<String> noted = ConcurrentHashMap.newKeySet();

    /** The findings, once their files are written, in the forms for standard output. */
    public record Publication(Map<String, @Nullable Object> json, String text, boolean failed) {}

    public Study(StudySettings settings, Consumer<String> notes) {
        this.settings = settings;
        this.notes = notes;
        folder = settings.folder();
        runner = new Runner(settings, this::note);
        // A new folder is tried when it is made.
        if (Files.isDirectory(folder)) {
            FILES.forEach(file -> Texts.requireWritable(folder.resolve(file)));
        }
    }

    /** Says something, once however many runs have it to say. */
    public void note(String message) {
        if (noted.add(message)) {
            notes.accept(message);
        }
    }

    /** Says something, and also puts it into the results and the report. */
    public void warn(String warning) {
        warned.add(warning);
        note(warning);
    }

    /** Returns the seeds that a sweep asks for. */
    public List<Long> seeds(Sweep sweep) {
        return settings.seeds(sweep.valuesOf(SEED.name()));
    }

    /** Runs each variant with each seed. After a stop, it returns only the points that are complete. */
    public List<Point> run(List<Variant> variants, List<Long> seeds) {
        return run(variants, seeds, false);
    }

    private List<Point> run(List<Variant> variants, List<Long> seeds, boolean isSweep) {
        return runner.run(variants, seeds, idle -> idle.warnings(isSweep).forEach(this::warn));
    }

    public List<Point> run(Sweep sweep) {
        return run(sweep.variants(), seeds(sweep), true);
    }

    /** Checks a run, and returns its plan. */
    public Plan plan(RunDescription run) {
        return runner.plan(run);
    }

    /** Ends the study early, keeping the runs that have finished. Any thread may call it. */
    public void stop() {
        runner.stop();
    }

    public boolean isStopped() {
        return runner.isStopped();
    }

    /** Returns how many runs have finished or been reused. Any thread may call it. */
    public int finishedRuns() {
        return runner.finishedRuns();
    }

    /** Returns how many runs are known to be needed so far. Any thread may call it. */
    public int plannedRuns() {
        return runner.plannedRuns();
    }

    /** Writes the report and the data files. */
    public Publication publish(Findings findings) {
        List<Point> points = findings.points();
        List<String> warnings = new ArrayList<>(findings.failures());
        warnings.addAll(warned);
        warnings.addAll(Summary.warnings(points));
        if (runner.isStopped()) {
            warnings.add("Interrupted, with " + Formats.count(runner.finishedRuns(), "run")
                    + " saved. The same command resumes" + (settings.fresh() ? ", without --fresh." : "."));
        }
        if (runner.reusedRuns() > 0) {
            note("reused " + runner.reusedRuns() + " of " + Formats.count(runner.finishedRuns(), "run") + " from "
                    + folder.resolve("runs") + "; --fresh runs them again");
        }
        Map<String, @Nullable Object> json = Json.object(
                "format", "prn-" + settings.name(),
                "version", 1,
                "command", Shell.command(settings.command()),
                "complete", !runner.isStopped(),
                "runs", runner.finishedRuns(),
                "reusedRuns", runner.reusedRuns(),
                "cores", Runtime.getRuntime().availableProcessors(),
                "folder", folder.toString(),
                "warnings", warnings);
        json.putAll(findings.json());
        json.put("points", points.stream().map(DataFiles::json).toList());
        List<String> text = new ArrayList<>();
        if (!points.isEmpty()) {
            Texts.write(folder.resolve(RESULTS), Json.pretty(json) + "\n");
            Texts.write(folder.resolve(POINTS), DataFiles.pointsCsv(points));
            Texts.write(folder.resolve(RUNS), DataFiles.runsCsv(points));
            Texts.write(folder.resolve(HISTOGRAMS), DataFiles.histogramLog(points));
            Texts.write(
                    folder.resolve(REPORT),
                    new Report(findings.title(), settings.command(), warnings)
                            .openWith(findings.opening())
                            .add(findings.blocks())
                            .html());
            findings.markdown().ifPresent(tables -> Texts.write(folder.resolve(TABLES), tables));
            text.add(findings.text());
        }
        warnings.stream()
                .filter(warning -> !warned.contains(warning))
                .forEach(warning -> text.add(Printable.line(warning)));
        if (!points.isEmpty()) {
            text.add(
                    "Report: " + Printable.line(folder.resolve(REPORT)) + ", with CSV, JSON and histograms beside it.");
        }
        boolean failed = !findings.failures().isEmpty() || points.stream().anyMatch(point -> point.violations() > 0);
        return new Publication(json, String.join("\n", text), failed);
    }
}
