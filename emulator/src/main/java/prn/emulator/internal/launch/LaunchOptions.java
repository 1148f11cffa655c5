package prn.emulator.internal.launch;

import java.nio.file.Path;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;
import prn.emulator.internal.network.Waveform;
import prn.engine.internal.describe.Flags;
import prn.engine.internal.describe.Placement;
import prn.engine.internal.describe.RunDescription;
import prn.engine.internal.machine.RunProgress;
import prn.host.internal.Workload;
import prn.live.internal.steering.LiveFlags;
import prn.storage.internal.checkpoint.Checkpoints;
import prn.storage.internal.journal.Journal;

/**
 * What a user wants done with a run, beside what its description says.
 *
 * @param check whether the model must first prove fit for Time Warp
 * @param follower hears how far the run has got
 */
public record LaunchOptions(
        Journal.@Nullable Destination journal,
        @Nullable Waveform waveform,
        Checkpoints.@Nullable Options checkpoints,
        boolean check,
        BiConsumer<RunProgress, Workload> follower) {
    /** The options of a run that writes only what its description names. */
    public static final LaunchOptions NONE = resuming(null);

    /** Returns the options of a run that asks for nothing but perhaps a checkpoint to go on from. */
    public static LaunchOptions resuming(Checkpoints.@Nullable Options checkpoints) {
        return new LaunchOptions(null, null, checkpoints, false, (progress, workload) -> {});
    }

    /** Returns the folder of the checkpoint from which the run goes on, if it does. */
    @Nullable
    Path resumedFrom() {
        return checkpoints != null && checkpoints.resumes() ? checkpoints.folder() : null;
    }

    /** Refuses options that do not go together, or with a run. */
    void requireFit(RunDescription run) {
        refuseIf(
                check && checkpoints != null,
                "--check needs the whole run in one piece, so it does not go with checkpoints");
        refuseIf(
                check && LiveFlags.isLive(run),
                "--check runs the model several times, so it does not go with --serve or --pace; it does with --inputs");
        refuseIf(
                run.has(LiveFlags.RECORD) && resumedFrom() != null,
                "--record-inputs needs the run from its start, so it does not go with prn resume");
        refuseIf(
                check && Placement.isSpread(run),
                "--check follows the run within one process; check the model there, and then run it on several");
        refuseIf(
                run.get(Flags.METERED) && Placement.isSpread(run),
                "latencies, as in --report, are measured against true GVT, which no process of several knows; --engine cycle emulates them with --processes");
    }

    private static void refuseIf(boolean conflicts, String problem) {
        if (conflicts) {
            throw new IllegalArgumentException(problem);
        }
    }
}
