package prn.live.internal.steering;

import java.nio.file.Path;
import java.util.List;
import prn.engine.internal.describe.Condition;
import prn.engine.internal.describe.Feature;
import prn.engine.internal.describe.Flags;
import prn.engine.internal.describe.Placement;
import prn.engine.internal.describe.RunDescription;
import prn.engine.internal.describe.Scope;
import prn.engine.internal.describe.Setting;
import prn.engine.internal.machine.Policy;
import prn.storage.internal.output.Output;
import prn.text.internal.Texts;

/** The flags that open a run to the world outside. */
public final class LiveFlags {
    public static final Setting<Integer> SERVE = Setting.optional(
                    "serve",
                    Integer.class,
                    "Serve a live page and an HTTP API on this port of 127.0.0.1; 0 takes a free one")
            .labelled("PORT")
            .within(0, 0xffff)
            .scoped(Scope.CONNECTION)
            .needing(Feature.HOSTS);
    public static final Setting<Double> PACE = Setting.optional(
                    "pace", Double.class, "Tie GVT to the wall clock: so many of the model's units of time in a second")
            .atLeast(1e-9)
            .scoped(Scope.CONNECTION)
            .needing(Feature.HOSTS);
    public static final Setting<Path> RECORD = Setting.optional(
                    "record-inputs", Path.class, "Save the events that clients inject, for --inputs")
            .scoped(Scope.CONNECTION)
            .needing(Condition.flag("serve"));

    public static final List<Setting<?>> FLAGS = List.of(SERVE, PACE, RECORD);

    private LiveFlags() {}

    public static boolean isLive(RunDescription run) {
        return run.has(SERVE) || run.has(PACE);
    }

    /** Throws an {@link IllegalArgumentException} that names the flag, if these do not go with the rest. */
    public static void check(RunDescription run, Policy policy) {
        if (run.has(RECORD) && !run.has(SERVE)) {
            throw new IllegalArgumentException("--record-inputs needs --serve, through which events are injected");
        }
        if (isLive(run) && !run.get(Flags.ENGINE).isParallel()) {
            throw new IllegalArgumentException((run.has(SERVE) ? SERVE : PACE).flag()
                    + " works by holding GVT, so it needs --engine threads or cycle");
        }
        if (run.has(SERVE) && !policy.rollsBack()) {
            throw new IllegalArgumentException("--serve injects events at GVT, which may undo later ones, and --sync "
                    + policy.name() + " never rolls back");
        }
        if (run.has(RECORD) && run.has(Output.FILE) && inFull(run.get(RECORD)).equals(inFull(run.get(Output.FILE)))) {
            throw new IllegalArgumentException("--record-inputs and --output name the same file");
        }
        run.find(RECORD).filter(file -> Placement.node(run) == 0).ifPresent(Texts::requireWritable);
    }

    private static Path inFull(Path file) {
        return file.toAbsolutePath().normalize();
    }
}
