package prn.cli.internal.study;

import java.io.PrintStream;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;
import prn.cli.internal.console.ExitCode;
import prn.cli.internal.console.Interruption;
import prn.cli.internal.console.ProgressBar;
import prn.cli.internal.console.Terminal;
import prn.study.internal.sweep.Findings;
import prn.study.internal.sweep.Study;
import prn.study.internal.sweep.StudySettings;

/** The flags of every command that measures many runs, and how it prints what they show. */
final class StudyOptions {
    @Spec(Spec.Target.MIXEE)
    private CommandSpec command;

    @Option(
            names = "--seeds",
            paramLabel = "N",
            description = "Runs of each point, with seeds counting up (default 3).")
    @Nullable
    Integer seeds;

    @Option(
            names = "--warm-up",
            paramLabel = "T",
            description =
                    "Virtual time that is not measured: a share of the run, or a time in the model's unit (default 10%%).")
    String warmUp = "10%";

    @Option(
            names = "--out",
            paramLabel = "DIR",
            description = "Folder for the report, the data and the saved runs (default prn-results/${COMMAND-NAME}).")
    @Nullable
    Path folder;

    @Option(names = "--jobs", paramLabel = "N", description = "Cycle-engine runs at once (default: one a core).")
    int jobs = Runtime.getRuntime().availableProcessors();

    @Option(names = "--fresh", description = "Run everything again, even what is saved.")
    boolean fresh;

    /** Carries out a study, prints its findings, and returns the exit code. */
    int conduct(Terminal terminal, Function<Study, Findings> work) {
        List<String> arguments = command.root().commandLine().getParseResult().originalArgs();
        Path out = folder == null ? Path.of("prn-results", command.name()) : folder;
        Study study = new Study(
                new StudySettings(command.name(), arguments, seeds, warmUp, out, jobs, fresh), terminal::note);
        return Interruption.during(study::stop, () -> {
            Findings findings = watch(terminal, study, work);
            if (command.commandLine().getParseResult().hasMatchedOption("--jobs")
                    && !study.isStopped()
                    && findings.points().stream()
                            .noneMatch(point -> point.first().isEmulated())) {
                study.warn("--jobs has no effect without --engine cycle");
            }
            Study.Publication found = study.publish(findings);
            terminal.result(found.json(), found::text);
            if (study.isStopped()) {
                return ExitCode.INTERRUPTED;
            }
            return found.failed() ? ExitCode.FAILED : ExitCode.OK;
        });
    }

    private static Findings watch(Terminal terminal, Study study, Function<Study, Findings> work) {
        PrintStream standardOut = System.out;
        // What a model prints in each of many runs is not this command's result.
        System.setOut(System.err);
        try (ProgressBar unused = terminal.progress(() -> {
            int done = study.finishedRuns();
            int all = Math.max(done, study.plannedRuns());
            return new ProgressBar.State((double) done / all, done + " of " + all + " runs");
        })) {
            return work.apply(study);
        } finally {
            System.setOut(standardOut);
        }
    }
}
