package prn.live.internal;

import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import prn.engine.internal.describe.RunDescription;
import prn.engine.internal.machine.Plan;
import prn.engine.internal.result.RunResult;
import prn.engine.internal.watch.RunControl;
import prn.host.internal.Cut;
import prn.host.internal.Row;
import prn.live.internal.server.LiveServer;
import prn.live.internal.steering.LiveFlags;
import prn.live.internal.steering.Router;
import prn.storage.internal.inputs.InputFile;
import prn.storage.internal.inputs.InputRecorder;
import prn.text.internal.Failure;
import prn.text.internal.Json;

/**
 * Owns the server and the input recording of a live run, from before the run begins until clients know how it ended.
 */
public final class LiveRun implements AutoCloseable {
    private final Consumer<String> warnings;
    private final Consumer<String> notes;
    private final @Nullable LiveServer server;

    /** Binds the server's port at once, so that a busy port fails the run before any file has been replaced. */
    public LiveRun(RunDescription run, Consumer<String> warnings, Consumer<String> notes) {
        this.notes = notes;
        this.warnings = warnings;
        server = run.find(LiveFlags.SERVE).map(LiveServer::new).orElse(null);
    }

    /**
     * Carries out a live run. The function {@code run} gets the plan and, if there is a server, an extra consumer of
     * output rows.
     */
    public RunResult execute(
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
            control.steeredBy(router.controller());
            if (server != null) {
                notes.accept("serving " + server.serve(router));
            }
            try {
                RunResult result = run.apply(router.watchedPlan(), server == null ? null : router.feed())
                        .with(router.figures(control.isStoppedByClient()));
                Stream.ofNullable(recorder)
                        .forEach(file -> file.end(new InputFile.Ending(
                                Math.min(result.gvt(), plan.workload().endTime()), result.digest())));
                conclude(router, result);
                return result;
            } catch (RuntimeException | Error failure) {
                router.end(0, 0, Json.object("error", Failure.of(failure).message()));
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
        if (server != null
                && !server.wasUsed()
                && !result.isInterrupted()
                && !router.plan().description().has(LiveFlags.PACE)) {
            warnings.accept("the run ended before any client came; --pace slows it to the wall clock");
        }
    }

    @Override
    public void close() {
        if (server != null) {
            server.close();
        }
    }
}
