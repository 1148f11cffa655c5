package prn.cli.internal.measure;

import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import prn.cli.internal.ExitCode;
import prn.cli.internal.Interruption;
import prn.cli.internal.ProgressBar;
import prn.cli.internal.Terminal;
import prn.cli.internal.measure.Sweep.Plan;
import prn.cli.internal.report.Report;
import prn.cli.internal.report.Shell;
import prn.cli.internal.results.DataFiles;
import prn.cli.internal.results.Point;
import prn.cli.internal.results.Summary;
import prn.emulator.internal.Settings;
import prn.emulator.internal.text.Formats;
import prn.emulator.internal.text.Json;
import prn.emulator.internal.text.Printable;
import prn.emulator.internal.text.Texts;

/** One command's worth of measured runs, from the first of them to the files that hold the findings. */
public final class Study {
    private static final int MAX_JOBS = 1024;
    private static final String RESULTS = "results.json";
    private static final String POINTS = "points.csv";
    private static final String RUNS = "runs.csv";
    private static final String HISTOGRAMS = "histograms.hlog";
    private static final String REPORT = "report.html";
    private static final List<String> FILES = List.of(RESULTS, POINTS, RUNS, HISTOGRAMS, REPORT);

    private final StudyOptions options;
    private final Terminal terminal;
    private final String name;
    private final List<String> arguments;
    private final Path folder;
    private final Runner runner;
    private final Set<String> noted = ConcurrentHashMap.newKeySet();

    public Study(CommandSpec command, StudyOptions options, Terminal terminal) {
        Settings.requireRange("--jobs", options.jobs, 1, MAX_JOBS);
        this.options = options;
        this.terminal = terminal;
        name = command.name();
        arguments = command.root().commandLine().getParseResult().originalArgs();
        folder = options.folder == null ? Path.of("prn-results", name) : options.folder;
        WarmUp warmUp = WarmUp.parse(options.warmUp);
        runner = new Runner(options, warmUp, new RunStore(folder.resolve("runs"), warmUp, this::note), this::note);
    }

    /** Says something on standard error, once however many runs have it to say. */
    public void note(String message) {
        if (noted.add(message)) {
            terminal.note(message);
        }
    }

    /** Returns the seeds that a sweep asks for. */
    public List<String> seeds(Sweep sweep) {
        return options.seeds(sweep.valuesOf("seed"));
    }

    /** Runs each plan with each seed. After an interruption, it returns only the points that are complete. */
    public List<Point> run(List<Plan> plans, List<String> seeds) {
        return runner.run(plans, seeds);
    }

    /** Does the work, gives its findings in every form, and returns the exit code. */
    public int conduct(Supplier<Findings> work) {
        // A new folder is tried when it is made.
        if (Files.isDirectory(folder)) {
            FILES.forEach(file -> Texts.requireWritable(folder.resolve(file)));
        }
        return Interruption.during(runner::stop, () -> publish(watch(work)));
    }

    private Findings watch(Supplier<Findings> work) {
        PrintStream standardOut = System.out;
        // What a model prints in each of many runs is not this command's result.
        System.setOut(System.err);
        try (ProgressBar unused = terminal.progress(runner::progress)) {
            return work.get();
        } finally {
            System.setOut(standardOut);
        }
    }

    private int publish(Findings findings) {
        List<Point> points = findings.points();
        List<String> warnings = new ArrayList<>(findings.failures());
        warnings.addAll(Summary.warnings(points));
        if (runner.isStopped()) {
            warnings.add("Interrupted, with " + Formats.count(runner.finishedRuns(), "run")
                    + " saved. The same command resumes" + (options.fresh ? ", without --fresh." : "."));
        }
        if (runner.reusedRuns() > 0) {
            note("reused " + runner.reusedRuns() + " of " + Formats.count(runner.finishedRuns(), "run") + " from "
                    + folder.resolve("runs") + "; --fresh runs them again");
        }
        Map<String, @Nullable Object> json = Json.object(
                "format", "prn-" + name,
                "version", 1,
                "command", Shell.command(arguments),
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
                    new Report(findings.title(), arguments, warnings)
                            .add(findings.blocks())
                            .html());
            text.add(findings.text());
        }
        warnings.forEach(warning -> text.add(Printable.line(warning)));
        if (!points.isEmpty()) {
            text.add(
                    "Report: " + Printable.line(folder.resolve(REPORT)) + ", with CSV, JSON and histograms beside it.");
        }
        terminal.result(json, () -> String.join("\n", text));
        if (runner.isStopped()) {
            return ExitCode.INTERRUPTED;
        }
        boolean failed = !findings.failures().isEmpty() || points.stream().anyMatch(point -> point.violations() > 0);
        return failed ? ExitCode.FAILED : ExitCode.OK;
    }
}
