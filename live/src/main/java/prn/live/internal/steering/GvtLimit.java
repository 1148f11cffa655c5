package prn.live.internal.steering;

import java.util.HashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import prn.sim.Model;

/**
 * Decides how far GVT may go: to the least of the pause time, the clients' barriers and the paced time. Used only
 * within a step of the {@link LiveController}.
 */
final class GvtLimit {
    /** The least interval at which the pace moves the limit. Each new limit costs every host a step and a new clock. */
    private static final long PACE_EVERY_NS = 1_000_000;

    private static final long PACE_EVERY_NS_PER_HOST = 50_000;

    private final @Nullable Pace pace;
    private final long paceEveryNs;
    private final Set<Barrier> barriers = new HashSet<>();
    private long pause = Model.NEVER;
    private long barrier = Model.NEVER;
    private long paced = Model.NEVER;
    private long pacedAtNs;
    private boolean ignoresPace;

    /**
     * Whether GVT was held when the pace was last checked. If so, the pace restarts from GVT, as it does at the start
     * of the run.
     */
    private boolean wasHeld = true;

    GvtLimit(@Nullable Pace pace, int hosts) {
        this.pace = pace;
        paceEveryNs = PACE_EVERY_NS + hosts * PACE_EVERY_NS_PER_HOST;
    }

    /** Pauses at a time, or resumes if the time is {@link Model#NEVER}. */
    void pauseAt(long time) {
        pause = time;
        ignoresPace = time != Model.NEVER;
    }

    /**
     * Lifts the pause and the pace, so that only barriers limit GVT while the caller stops and starts the machine
     * itself.
     */
    void liftPauseAndPace() {
        pause = Model.NEVER;
        paced = Model.NEVER;
        ignoresPace = true;
    }

    long pause() {
        return pause;
    }

    void set(Barrier own, long time) {
        own.time = time;
        barriers.add(own);
    }

    /** Returns the least barrier, as of the last call of {@link #limit}. */
    long barrier() {
        return barrier;
    }

    /** Returns the time that the pace last allowed, or 0 if no pace is in force. */
    long pacedTime() {
        return paced == Model.NEVER ? 0 : paced;
    }

    /**
     * Computes the limit. With {@code refreshPace}, the paced time is brought up to date even if that is not yet due.
     */
    long limit(long gvt, long nowNs, boolean refreshPace) {
        barrier = Model.NEVER;
        if (!barriers.isEmpty()) {
            barriers.removeIf(Barrier::isVoid);
            barriers.forEach(each -> barrier = Math.min(barrier, each.time));
        }
        if (pace != null && (refreshPace || wasHeld || nowNs - pacedAtNs >= paceEveryNs)) {
            if (ignoresPace || wasHeld || gvt >= barrier) {
                pace.restart(gvt, nowNs);
            }
            pace.compare(gvt, nowNs);
            paced = ignoresPace ? Model.NEVER : pace.timeAt(nowNs);
            pacedAtNs = nowNs;
            wasHeld = ignoresPace || gvt >= barrier;
        }
        return Math.min(pause, Math.min(barrier, paced));
    }

    /** Adds ticks to a time, saturating just below {@link Model#NEVER}. */
    static long later(long time, long ticks) {
        return time + Math.min(ticks, Model.NEVER - 1 - time);
    }
}
