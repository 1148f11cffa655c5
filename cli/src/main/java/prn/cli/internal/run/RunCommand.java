package prn.cli.internal.run;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;
import prn.cli.internal.ExitCode;
import prn.cli.internal.ProgressBar;
import prn.cli.internal.Terminal;
import prn.cli.internal.journal.JournalOptions;
import prn.cli.internal.report.RunReport;
import prn.cli.internal.results.Sample;
import prn.emulator.Engine;
import prn.emulator.StopReason;
import prn.emulator.internal.Progress;
import prn.emulator.internal.RunControl;
import prn.emulator.internal.RunResult;
import prn.emulator.internal.Settings;
import prn.emulator.internal.meter.Measurements;
import prn.emulator.internal.text.Formats;
import prn.emulator.internal.text.Texts;
import prn.host.internal.Workload;
import prn.network.internal.WaveformNetwork;
import prn.sim.Model;

/** {@code prn run}. */
@Command(
        description = "Run a model.",
        sortOptions = false,
        abbreviateSynopsis = true,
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
public final class RunCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec;

    @Mixin
    private RunOptions options;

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

    @Mixin
    private JournalOptions journal;

    @Mixin
    private Terminal terminal;

    @Override
    public Integer call() {
        List<String> arguments = spec.commandLine().getParseResult().originalArgs();
        terminal.refuseOverwriting("--report", "--vcd", "--profile-graph");
        Stream.ofNullable(report).forEach(Texts::requireWritable);
        Stream.ofNullable(vcd).forEach(Texts::requireOpenable);
        Scenario scenario =
                options.resolve(spec.commandLine().getParseResult().matchedOptions(), check, terminal::note);
        if (vcd != null) {
            recordWaveform(scenario.settings(), vcd);
        }
        scenario.settings().metered |= report != null;
        RunResult result = journal.record(scenario, arguments, () -> run(scenario));
        RunSummary summary = new RunSummary(scenario, result, check);
        if (report != null) {
            Sample sample = Sample.of(scenario.model(), scenario.settings(), result);
            Texts.write(report, RunReport.html(scenario.name(), arguments, summary.text(), sample));
        }
        terminal.result(summary.json(), summary::text);
        if (result.stopReason() == StopReason.INTERRUPTED) {
            return ExitCode.INTERRUPTED;
        }
        Measurements measured = result.measurements();
        return measured != null && measured.violations() > 0 ? ExitCode.FAILED : ExitCode.OK;
    }

    private RunResult run(Scenario scenario) {
        RunControl control = new RunControl(terminal::note);
        Workload workload = scenario.workload();

        try (ProgressBar unused = terminal.progress(() -> describe(control.progress(), workload))) {
            return check ? scenario.check(control) : scenario.run(control);
        }
    }

    private static ProgressBar.State describe(Progress progress, Workload workload) {
        long gvt = Math.min(progress.gvt(), workload.endTime());
        return new ProgressBar.State(
                workload.endTime() == Model.NEVER ? Double.NaN : (double) gvt / workload.endTime(),
                "GVT " + Formats.number(workload.inUnits(gvt).doubleValue()) + ", "
                        + Formats.count(progress.committed(), "event") + " committed");
    }

    private void recordWaveform(Settings settings, Path file) {
        Settings.requireRange("--vcd-cycles", vcdCycles, 1, 100_000_000);
        if (settings.engine == Engine.SEQUENTIAL || options.usesBoard()) {
            throw new IllegalArgumentException("--vcd records the software PRN, which this run does not use");
        }
        settings.network = shape -> {
            try {
                return new WaveformNetwork(
                        shape, Files.newBufferedWriter(file), settings.timing.minorCycleNs(), vcdCycles);
            } catch (IOException e) {
                throw new UncheckedIOException("cannot write " + file + ": " + Texts.reason(e), e);
            }
        };
    }
}
