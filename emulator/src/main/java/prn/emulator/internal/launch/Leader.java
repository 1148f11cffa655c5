package prn.emulator.internal.launch;

import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import prn.emulator.internal.network.Forecast;
import prn.emulator.internal.network.Waveform;
import prn.emulator.internal.plan.SavedRun;
import prn.engine.internal.describe.Flags;
import prn.engine.internal.describe.RunDescription;
import prn.engine.internal.machine.Plan;
import prn.engine.internal.machine.RunProgress;
import prn.engine.internal.result.RunResult;
import prn.host.internal.Row;
import prn.live.internal.LiveRun;
import prn.live.internal.steering.LiveFlags;
import prn.storage.internal.checkpoint.Checkpoints;
import prn.storage.internal.journal.Journal;
import prn.storage.internal.output.Output;
import prn.text.internal.Warnings;

/**
 * Node 0's part in a {@link Launch}: all that a run opens, and closes again however it ends. Each method opens one thing and
 * calls the next. They go from what may refuse to what overwrites, so that a busy port or a full folder costs no file.
 */
final class Leader {
    private final Launch launch;
    private final LaunchOptions options;
    private final Plan plan;
    private final RunDescription run;

    private @Nullable LiveRun live;
    private @Nullable Checkpoints checkpoints;
    private Checkpoints.Start start = Checkpoints.Start.FRESH;

    Leader(Launch launch, Plan plan) {
        this.launch = launch;
        this.plan = plan;
        options = launch.options();
        run = plan.description();
    }

    RunResult run() {
        Warnings warnings = launch.warnings();
        try (LiveRun opened = LiveFlags.isLive(run) ? new LiveRun(run, warnings, warnings.notes()) : null) {
            live = opened;
            RunResult result = launch.asNode(plan, this::withCheckpoints);
            warnIfReplayDiffers(result);
            return result;
        }
    }

    private RunResult withCheckpoints(Node node) {
        Waveform waveform = options.waveform();
        Plan ready = waveform == null ? plan : waveform.attach(plan, launch.warnings());
        Checkpoints.Options saving = options.checkpoints();
        try (Checkpoints opened = saving == null
                ? null
                : new Checkpoints(
                        saving, launch.cutFormat(plan), SavedRun.describe(launch.parts(), plan, saving.every()))) {
            checkpoints = opened;
            start = launch.load(plan);
            return withJournal(node, ready);
        }
    }

    private RunResult withJournal(Node node, Plan ready) {
        Journal.Destination journal = options.journal();
        return journal == null
                ? withOutput(node, ready)
                : Journal.record(journal, node.journalRelay(), ready, recorded -> withOutput(node, recorded));
    }

    private RunResult withOutput(Node node, Plan ready) {
        try (Output output = run.find(Output.FILE)
                .map(file -> new Output(file, start.output()))
                .orElse(null)) {
            launch.watch(
                    plan,
                    forecast().andThen(progress -> Stream.ofNullable(output).forEach(Output::flush)));
            if (checkpoints != null) {
                checkpoints.begin(output);
                launch.control().savingTo(checkpoints);
            }
            RunResult result = live == null
                    ? node.run(ready, output, start.cut())
                    : live.execute(
                            ready,
                            start.cut(),
                            launch.control(),
                            (steered, feed) -> node.run(steered, both(output, feed), start.cut()));
            if (output != null && !output.hasRows() && !result.isInterrupted()) {
                launch.warnings().accept("the model emitted no record for --output");
            }
            return result;
        }
    }

    private Consumer<RunProgress> forecast() {
        return run.has(Flags.BOARD) && live == null
                ? new Forecast(plan.workload().endTime(), launch.warnings().notes(), System::nanoTime)
                : progress -> {};
    }

    private static @Nullable Consumer<Row> both(@Nullable Consumer<Row> first, @Nullable Consumer<Row> second) {
        return first == null ? second : second == null ? first : first.andThen(second);
    }

    /** A run that is given recorded inputs, and no others, should end with the digest of the run that recorded them. */
    private void warnIfReplayDiffers(RunResult result) {
        boolean hasNewInputs = Stream.ofNullable(result.live()).anyMatch(figures -> figures.injected() > 0);
        if (!hasNewInputs && !result.isInterrupted()) {
            launch.parts()
                    .inputs()
                    .flatMap(file -> file.differenceFrom(plan.workload().endTime(), result.digest()))
                    .ifPresent(launch.warnings());
        }
    }
}
