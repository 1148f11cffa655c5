package prn.storage.internal.journal;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import prn.engine.internal.machine.GvtFailure;
import prn.engine.internal.result.RunResult;
import prn.text.internal.Failure;
import prn.text.internal.Json;
import prn.text.internal.JsonObject;

/** How a journalled run ended, as its end marker tells. */
public record Ending(String stopReason, JsonObject json) {
    private static final String GVT_FAILED = "gvt-failed";
    private static final int MAX_ERROR_CHARS = 2000;

    static Ending read(JsonObject json) {
        return new Ending(json.text("stopReason"), json);
    }

    /**
     * Describes the end of a run. Unless all hosts are done, it counts as interrupted: a run that is stopped once one
     * host is done has all its results, but its GVT has not reached the other hosts.
     */
    static Map<String, @Nullable Object> describe(RunResult result, boolean allHostsDone) {
        return Json.object(
                "stopReason", allHostsDone ? result.stopReason() : RunResult.INTERRUPTED,
                "digest", result.digest(),
                "committedEvents", result.committedEvents());
    }

    static Map<String, @Nullable Object> describe(Throwable failure) {
        String error = Failure.of(failure).message();
        return Json.object(
                "stopReason",
                failure instanceof GvtFailure ? GVT_FAILED : "failed",
                "error",
                error.substring(0, Math.min(error.length(), MAX_ERROR_CHARS)));
    }

    /** Returns whether the run reached its end, and was neither interrupted nor failed. */
    public boolean finished() {
        return List.of("end-time", "no-events", "stopped").contains(stopReason);
    }

    /** Returns whether the GVT algorithm could get no further, as when the cycle engine finds it stalled. */
    public boolean gvtFailed() {
        return stopReason.equals(GVT_FAILED);
    }

    /** Says what became of a run that did not finish. */
    String shortfall() {
        return json.has("error") ? "the run failed: " + json.map().get("error") : "the run was " + stopReason;
    }
}
