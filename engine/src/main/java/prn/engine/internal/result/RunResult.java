package prn.engine.internal.result;

import java.util.Map;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;
import prn.engine.internal.meter.Measurements;
import prn.host.internal.HostCounters;
import prn.host.internal.Outcome;
import prn.host.internal.Workload;
import prn.sim.Model;
import prn.sim.Statistic;

/** All that is known of a finished run. */
public record RunResult(
        String digest,
        HostCounters counters,
        long gvt,
        double wallSeconds,
        int threads,
        OptionalLong stoppedAt,
        Map<String, Object> modelResults,
        Map<String, Statistic> statistics,
        @Nullable Measurements measurements,
        @Nullable EmulatedTimes emulated,
        Map<String, Long> board,
        Map<String, Long> cluster,
        @Nullable LiveFigures live) {
    public static final String INTERRUPTED = "interrupted";

    public static RunResult of(EngineResult result, double wallSeconds, Map<String, Long> cluster) {
        Outcome outcome = result.outcome();
        return new RunResult(
                outcome.digest(),
                outcome.counters(),
                outcome.gvt(),
                wallSeconds,
                result.threads(),
                outcome.stoppedAt(),
                outcome.results(),
                outcome.statistics(),
                result.measurements(),
                result.emulated(),
                result.board(),
                cluster,
                null);
    }

    public RunResult with(LiveFigures figures) {
        return new RunResult(
                digest,
                counters,
                gvt,
                wallSeconds,
                threads,
                stoppedAt,
                modelResults,
                statistics,
                measurements,
                emulated,
                board,
                cluster,
                figures);
    }

    /** Returns the tick before which every event is committed. */
    public long committedBefore(Workload workload) {
        return stoppedAt.isPresent() ? stoppedAt.getAsLong() + 1 : Math.min(gvt, workload.endTime());
    }

    public boolean isStoppedByClient() {
        return isInterrupted() && live != null && live.stoppedByClient();
    }

    public long committedEvents() {
        return counters.committed;
    }

    public long processedEvents() {
        return counters.processed;
    }

    public long rollbacks() {
        return counters.rollbacks;
    }

    public boolean isInterrupted() {
        return gvt != Model.NEVER;
    }

    /** Returns why it ended, as JSON and journals say it. */
    public String stopReason() {
        if (stoppedAt.isPresent() || isStoppedByClient()) {
            return "stopped";
        }
        return isInterrupted() ? INTERRUPTED : counters.reachedEnd ? "end-time" : "no-events";
    }

    /** Returns how often a host could read a GVT above true GVT, as far as the run can know. */
    public long violations() {
        return measurements == null ? 0 : measurements.violations();
    }

    public double eventsPerSecond() {
        return (counters.committed - counters.resumed) / wallSeconds;
    }

    /** Returns committed over processed events. */
    public double efficiency() {
        return counters.processed == 0 ? 1 : (double) counters.committed / counters.processed;
    }
}
