package prn.cli.internal.run;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;
import prn.cli.internal.console.ExitCode;
import prn.cli.internal.console.Interruption;
import prn.cli.internal.console.ProgressBar;
import prn.cli.internal.console.Terminal;
import prn.emulator.Emulator;
import prn.emulator.Flag;
import prn.emulator.Result;
import prn.emulator.StopReason;
import prn.study.internal.report.RunReport;
import prn.text.internal.Shell;
import prn.text.internal.Texts;
import prn.text.internal.Values;

/** The options that {@code prn run} and {@code prn resume} share, and how both see a run through. */
final class RunFiles {
    @Spec(Spec.Target.MIXEE)
    private CommandSpec command;

    @Option(
            names = "--checkpoint-every",
            paramLabel = "TIME",
            description = "Wall-clock time between checkpoints (default 60s).")
    private @Nullable String checkpointEvery;

    @Option(
            names = "--report",
            paramLabel = "FILE",
            description = "Write an HTML report. On threads this turns the meters on, which slows the run.")
    private @Nullable Path report;

    @Option(names = "--vcd", paramLabel = "FILE", description = "Write the PRN's registers as a waveform.")
    private @Nullable Path vcd;

    @Option(
            names = "--vcd-cycles",
            paramLabel = "N",
            description = "Minor cycles that the waveform covers (default 100000).")
    private long vcdCycles = 100_000;

    @Option(names = "--journal", paramLabel = "DIR", description = "Record the run in a new folder, for prn journal.")
    private @Nullable Path journal;

    Optional<Duration> checkpointEvery() {
        return Optional.ofNullable(checkpointEvery)
                .map(text -> Values.named("--checkpoint-every", () -> Values.duration(text)));
    }

    /** Runs, prints the result, and returns the exit code. */
    int carryOut(Emulator emulator, Function<Emulator, Result> how, @Nullable Path checkpoints, Terminal terminal) {
        List<String> arguments = command.commandLine().getParseResult().originalArgs();
        terminal.refuseOverwriting(
                () -> defaultFiles(emulator), "--report", "--vcd", "--profile-graph", "--output", "--record-inputs");
        Stream.ofNullable(report).forEach(Texts::requireWritable);
        Stream.ofNullable(vcd).forEach(file -> emulator.waveform(file, vcdCycles));
        Stream.ofNullable(journal).forEach(folder -> emulator.journal(folder, arguments.toArray(String[]::new)));

        List<String> idle = vcd == null ? terminal.warnIfGiven("without --vcd", "--vcd-cycles") : List.of();
        Result result = run(emulator.metered(report != null).onWarning(terminal::note), how, terminal);
        Map<String, @Nullable Object> summary = Terminal.withWarnings(idle, result.summary());
        if (report != null) {
            Texts.write(report, RunReport.html(arguments, result, Terminal.warningsOf(summary)));
        }
        // Of several processes, only the first speaks.
        boolean speaks = !(summary.get("cluster") instanceof Map<?, ?> cluster)
                || Long.valueOf(0).equals(cluster.get("node"));
        if (speaks) {
            terminal.result(summary, result::toString);
        }
        if (result.stopReason() != StopReason.INTERRUPTED) {
            return result.violations() > 0 ? ExitCode.FAILED : ExitCode.OK;
        }
        if (checkpoints != null && speaks) {
            terminal.note("saved; to go on: " + Shell.command(List.of("resume", checkpoints.toString())));
        }
        return ExitCode.INTERRUPTED;
    }

    private static Stream<String> defaultFiles(Emulator emulator) {
        return emulator.parameters().stream()
                .filter(Flag::isPath)
                .flatMap(flag -> flag.defaultValue().stream())
                .map(String::valueOf);
    }

    /** Until the run begins there is nothing to lose, so Ctrl-C does not wait for a trace to be read. */
    private static Result run(Emulator emulator, Function<Emulator, Result> how, Terminal terminal) {
        AtomicReference<ProgressBar.State> state =
                new AtomicReference<>(new ProgressBar.State(Double.NaN, "preparing"));
        Runnable stop = emulator::stop;
        emulator.onProgress(progress -> {
            Interruption.stopWith(stop);
            state.set(new ProgressBar.State(progress.fraction(), progress.toString()));
        });
        try (ProgressBar unused = terminal.progress(() -> Objects.requireNonNull(state.get()))) {
            return how.apply(emulator);
        } finally {
            Interruption.forget(stop);
        }
    }
}
