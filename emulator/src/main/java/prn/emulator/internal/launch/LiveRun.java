package prn.emulator.internal.launch;

import java.util.List;
import java.util.ServiceLoader;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import prn.emulator.internal.describe.RunDescription;
import prn.emulator.internal.inputs.InputFile;
import prn.emulator.internal.inputs.InputRecorder;
import prn.emulator.internal.live.LiveFlags;
import prn.emulator.internal.live.Router;
import prn.emulator.internal.machine.Plan;
import prn.emulator.internal.result.RunResult;
import prn.emulator.internal.watch.RunControl;
import prn.host.internal.Cut;
import prn.host.internal.Row;
import prn.text.internal.Json;

/** The outside of a live run: its server and its recording, from before it begins until clients know how it ended. */
final class LiveRun implements AutoCloseable {
    private final Consumer<String> warnings;
    private final Router.@Nullable Door door;

    /** Takes the port at once, so that no file has been replaced if it is busy. */
    LiveRun(RunDescription run, Consumer<String> warnings) {
        this.warnings = warnings;
        door = run.find(LiveFlags.SERVE)
                .map(port -> ServiceLoader.load(Router.Front.class, LiveRun.class.getClassLoader())
                        .findFirst()
                        .orElseThrow(() ->
                                new IllegalArgumentException("--serve needs the artifact prn:study on the class path"))
                        .open(port))
                .orElse(null);
    }

    /** Carries out a run, which is given its plan and one more taker of its rows. */
    RunResult execute(
            Plan plan,
            @Nullable Cut from,
            RunControl control,
            BiFunction<Plan, @Nullable Consumer<Row>, RunResult> run) {
        RunDescription given = plan.description();
        List<String> arguments =
                given.keeping(setting -> !LiveFlags.FLAGS.contains(setting)).arguments();
        try (InputRecorder recorder = given.find(LiveFlags.RECORD)
                .map(file -> new InputRecorder(file, arguments))
                .orElse(null)) {
            Router router = new Router(
                    plan, from, recorder, () -> control.progress().committed(), control::stopForClient, warnings);
            control.steeredBy(router.helm());
            if (door != null) {
                warnings.accept("serving " + door.serve(router));
            }
            try {
                RunResult result = run.apply(router.watchedPlan(), door == null ? null : router.feed())
                        .with(router.figures(control.isStoppedByClient()));
                Stream.ofNullable(recorder)
                        .forEach(file -> file.end(new InputFile.Ending(
                                Math.min(result.gvt(), plan.workload().endTime()), result.digest())));
                conclude(router, result);
                return result;
            } catch (RuntimeException | Error failure) {
                router.end(0, 0, Json.object("error", String.valueOf(failure.getMessage())));
                throw failure;
            }
        }
    }

    private void conclude(Router router, RunResult result) {
        router.end(
                result.committedBefore(router.plan().workload()),
                result.committedEvents(),
                Json.object(
                        "stopReason",
                        result.stopReason(),
                        "committedEvents",
                        result.committedEvents(),
                        "digest",
                        result.digest()));
        if (door != null
                && !door.wasUsed()
                && !result.isInterrupted()
                && !router.plan().description().has(LiveFlags.PACE)) {
            warnings.accept("the run ended before any client came; --pace slows it to the wall clock");
        }
    }

    @Override
    public void close() {
        if (door != null) {
            door.close();
        }
    }
}
