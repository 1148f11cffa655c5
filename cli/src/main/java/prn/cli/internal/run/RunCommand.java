package prn.cli.internal.run;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;
import picocli.CommandLine.Unmatched;
import prn.cli.internal.console.ExitCode;
import prn.cli.internal.console.Interruption;
import prn.cli.internal.console.OwnHelp;
import prn.cli.internal.console.ProgressBar;
import prn.cli.internal.console.Terminal;
import prn.emulator.Emulator;
import prn.emulator.Flag;
import prn.emulator.Result;
import prn.emulator.StopReason;
import prn.study.internal.report.RunReport;
import prn.text.internal.Texts;

/** {@code prn run}. */
@Command(
        description = {"Run a model.", "MODEL is a built-in one (see prn models), a .java file, or a class in --jar."},
        sortOptions = false,
        customSynopsis = "prn run MODEL [FILE] [OPTIONS]",
        footer = {
            "",
            "Examples:",
            "  prn run phold --pairs 2 --threading inline --lps 8192 --end 1000",
            "  prn run phold --engine cycle --pairs 32 --event-time 100us --report run.html",
            "  prn run phold --engine cycle --pairs 4 --end 5 --vcd prn.vcd",
            "  prn run trace capture.csv --link-delay 250us",
            "  prn run docs/examples/QueueNetwork.java --check",
            "  prn run --jar models.jar org.example.MyModel --json"
        })
public final class RunCommand implements Callable<Integer>, OwnHelp {
    @Spec
    private CommandSpec spec;

    /** Has picocli leave these to {@code SortedWords}. */
    @Unmatched
    List<String> words = new ArrayList<>();

    @Option(
            names = "--check",
            description = "Prove the model fit for Time Warp: run each event twice, then compare with this run.")
    private boolean check;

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

    @Mixin
    private Terminal terminal;

    @Override
    public Integer call() {
        List<String> arguments = spec.commandLine().getParseResult().originalArgs();

        Emulator emulator = RunArguments.parse(spec, List::of)
                .emulator()
                .metered(report != null)
                .onWarning(terminal::note);
        terminal.refuseOverwriting(() -> defaultFiles(emulator), "--report", "--vcd", "--profile-graph");
        Stream.ofNullable(report).forEach(Texts::requireWritable);
        Stream.ofNullable(vcd).forEach(file -> emulator.waveform(file, vcdCycles));
        Stream.ofNullable(journal).forEach(folder -> emulator.journal(folder, arguments.toArray(String[]::new)));

        Result result = run(emulator);
        if (report != null) {
            Texts.write(report, RunReport.html(arguments, result));
        }
        terminal.result(result.summary(), result::toString);
        if (result.stopReason() == StopReason.INTERRUPTED) {
            return ExitCode.INTERRUPTED;
        }
        return result.violations() > 0 ? ExitCode.FAILED : ExitCode.OK;
    }

    private static Stream<String> defaultFiles(Emulator emulator) {
        return emulator.parameters().stream()
                .filter(Flag::isPath)
                .flatMap(flag -> flag.defaultValue().stream())
                .map(String::valueOf);
    }

    /** Until the run begins there is nothing to lose, so Ctrl-C does not wait for a trace to be read. */
    private Result run(Emulator emulator) {
        AtomicReference<ProgressBar.State> state =
                new AtomicReference<>(new ProgressBar.State(Double.NaN, "preparing"));
        Runnable stop = emulator::stop;
        emulator.onProgress(progress -> {
            Interruption.stopWith(stop);
            state.set(new ProgressBar.State(progress.fraction(), progress.toString()));
        });
        try (ProgressBar unused = terminal.progress(() -> Objects.requireNonNull(state.get()))) {
            return check ? emulator.check() : emulator.run();
        } finally {
            Interruption.forget(stop);
        }
    }

    @Override
    public String help() {
        if (spec.commandLine().getUnmatchedArguments().stream().allMatch(word -> word.startsWith("-"))) {
            return RunHelp.BRIEF;
        }
        try {
            RunArguments arguments = RunArguments.parse(spec, List::of);
            return RunHelp.BRIEF + "\n"
                    + RunHelp.parameters(arguments.emulator().parameters());
        } catch (IllegalArgumentException e) {
            // Whoever asks for help with a command that is wrong should still get it.
            terminal.note(String.valueOf(e.getMessage()).lines().findFirst().orElse(""));
            return RunHelp.BRIEF;
        }
    }
}
