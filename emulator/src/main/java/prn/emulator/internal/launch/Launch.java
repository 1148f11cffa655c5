package prn.emulator.internal.launch;

import java.nio.file.Path;
import java.util.Objects;
import java.util.ServiceLoader;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import prn.emulator.internal.check.ModelCheck;
import prn.emulator.internal.checkpoint.Checkpoints;
import prn.emulator.internal.describe.Flags;
import prn.emulator.internal.describe.Placement;
import prn.emulator.internal.describe.RunDescription;
import prn.emulator.internal.journal.Journal;
import prn.emulator.internal.live.LiveFlags;
import prn.emulator.internal.machine.Headway;
import prn.emulator.internal.machine.Plan;
import prn.emulator.internal.network.Forecast;
import prn.emulator.internal.network.Waveform;
import prn.emulator.internal.output.Output;
import prn.emulator.internal.plan.LoadedParts;
import prn.emulator.internal.result.RunResult;
import prn.emulator.internal.run.Run;
import prn.emulator.internal.watch.RunControl;
import prn.host.internal.Cut;
import prn.host.internal.Row;
import prn.host.internal.RunState;
import prn.host.internal.Workload;

/**
 * Carries out a run as a user has asked for it, with the files that it reads and writes.
 *
 * @param check whether the model must first prove fit for Time Warp
 */
public record Launch(
        Journal.@Nullable Order journal,
        @Nullable Waveform waveform,
        Checkpoints.@Nullable Order checkpoints,
        boolean check,
        Consumer<String> warnings,
        BiConsumer<Headway, Workload> follower) {
    /** Makes one that writes only what the description names. */
    public Launch(Consumer<String> warnings) {
        this(null, null, null, false, warnings, (headway, workload) -> {});
    }

    /** Takes what the user has given, and what has been loaded for it. The two differ in a run that resumes. */
    public RunResult execute(RunDescription given, LoadedParts parts, Plan plan, RunControl control) {
        if (check && checkpoints != null) {
            throw new IllegalArgumentException(
                    "--check needs the whole run in one piece, so it does not go with checkpoints");
        }
        if (check && LiveFlags.isLive(plan.description())) {
            throw new IllegalArgumentException(
                    "--check runs the model several times, so it does not go with --serve or --pace; it does with --inputs");
        }
        if (plan.description().has(LiveFlags.RECORD) && checkpoints != null && checkpoints.resumes()) {
            throw new IllegalArgumentException(
                    "--record-inputs needs the run from its start, so it does not go with prn resume");
        }
        boolean steers = LiveFlags.isLive(plan.description()) && Placement.node(plan.description()) == 0;
        try (LiveRun live = steers ? new LiveRun(plan.description(), warnings) : null) {
            RunResult result = join(new Job(given, parts, control, live, null), plan);
            boolean isAsGiven = Stream.ofNullable(result.live()).allMatch(figures -> figures.injected() == 0);
            if (isAsGiven && !result.isInterrupted() && Placement.node(plan.description()) == 0) {
                parts.inputs()
                        .flatMap(file -> file.differenceFrom(plan.workload().endTime(), result.digest()))
                        .ifPresent(warnings);
            }
            return result;
        }
    }

    /** What every stage of a launch needs. */
    private record Job(
            RunDescription given,
            LoadedParts parts,
            RunControl control,
            @Nullable LiveRun live,
            @Nullable Node node) {}

    private RunResult join(Job job, Plan plan) {
        if (!Placement.isSpread(plan.description())) {
            return withFiles(job, plan);
        }
        if (check || plan.get(Flags.METERED)) {
            throw new IllegalArgumentException(
                    check
                            ? "--check follows the run within one process; check the model there, and then run it on several"
                            : "latencies, as in --report, are measured against true GVT, which no process of several knows; --engine cycle emulates them with --processes");
        }
        Node.Provider provider = ServiceLoader.load(Node.Provider.class, Launch.class.getClassLoader())
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException(
                        "a run of several processes needs the artifact prn:cluster on the class path"));
        Node.Wants wants = new Node.Wants(
                plan.description().has(Output.FILE) || plan.description().has(LiveFlags.SERVE),
                journal != null,
                checkpoints != null,
                LiveFlags.isLive(plan.description()));
        Path resumedFrom = checkpoints != null && checkpoints.resumes() ? checkpoints.folder() : null;
        if (plan.description().has(Placement.NODES)) {
            // Other nodes may count on this one from now on, so a follower must stop it in good order.
            follower.accept(new Headway(0, 0), plan.workload());
        }
        try (Node node =
                provider.join(new Node.Request(job.parts(), plan, wants, resumedFrom, warnings), job.control())) {
            try {
                return withFiles(new Job(job.given(), job.parts(), job.control(), job.live(), node), plan);
            } catch (RuntimeException | Error failure) {
                node.abort(failure);
                throw failure;
            }
        }
    }

    private RunResult withFiles(Job job, Plan plan) {
        Node node = job.node();
        boolean writes = Placement.node(plan.description()) == 0;
        Plan ready = waveform == null || !writes ? plan : waveform.attach(plan);
        try (Checkpoints folder = checkpoints == null || !(writes || checkpoints.resumes())
                ? null
                : new Checkpoints(checkpoints, job.parts(), plan)) {
            Checkpoints.Start start =
                    folder != null && Objects.requireNonNull(checkpoints).resumes()
                            ? folder.load(job.given(), job.parts())
                            : Checkpoints.Start.FRESH;
            follower.accept(new Headway(0, 0), plan.workload());
            // A journal may still refuse its folder, and then the output must be as it was.
            Function<Plan, RunResult> run = watched -> withOutput(job, watched, writes ? folder : null, start);
            if (node == null || !node.wants().journal()) {
                return journal == null || !writes ? run.apply(ready) : Journal.record(journal, ready, run);
            }
            return writes
                    ? Journal.record(Objects.requireNonNull(journal), node.journalRelay(), ready, run)
                    : Journal.contribute(node.journalRelay(), ready, run);
        }
    }

    private RunResult withOutput(Job job, Plan plan, @Nullable Checkpoints saving, Checkpoints.Start start) {
        RunControl control = job.control();
        try (Output output = plan.description()
                .find(Output.FILE)
                .filter(file -> Placement.node(plan.description()) == 0)
                .map(file -> new Output(file, start.output()))
                .orElse(null)) {
            Consumer<Headway> forecast = plan.description().has(Flags.BOARD) && job.live() == null
                    ? new Forecast(plan.workload().endTime(), warnings, System::nanoTime)
                    : headway -> {};
            control.watchedBy(warnings, headway -> {
                forecast.accept(headway);
                Stream.ofNullable(output).forEach(Output::flush);
                follower.accept(headway, plan.workload());
            });
            if (saving != null) {
                saving.begin(output);
                control.savingTo(saving);
            }
            LiveRun live = job.live();
            RunResult result = live == null
                    ? run(job, plan, output, start.cut())
                    : live.execute(
                            plan,
                            start.cut(),
                            control,
                            (watched, feed) -> run(
                                    job,
                                    watched,
                                    output == null ? feed : feed == null ? output : output.andThen(feed),
                                    start.cut()));
            if (output != null && !output.hasRows() && !result.isInterrupted()) {
                warnings.accept("the model emitted no record for --output");
            }
            return result;
        }
    }

    private RunResult run(Job job, Plan plan, @Nullable Consumer<Row> rows, @Nullable Cut from) {
        Node node = job.node();
        if (node != null) {
            return node.run(plan, rows, from);
        }
        RunControl control = job.control();
        RunState runState = new RunState(plan.workload(), rows, from);
        return check
                ? ModelCheck.run(plan, job.parts().classes(), runState, control)
                : Run.execute(plan, runState, control);
    }
}
