package prn.live.internal.steering;

import java.util.HashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import prn.sim.Model;

/** Decides how far GVT may go: to the least of a pause, the clients' barriers and the pace. Only the router's step uses it. */
final class GvtLimit {
    /** Each new limit costs every host a step and a new clock, so the pace moves it only so often. */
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

    /** Whether GVT could not move when the pace was last looked at. It then starts afresh, as it does at first. */
    private boolean wasHeld = true;

    GvtLimit(@Nullable Pace pace, int hosts) {
        this.pace = pace;
        paceEveryNs = PACE_EVERY_NS + hosts * PACE_EVERY_NS_PER_HOST;
    }

    /** Pauses at a time, or with {@link Model#NEVER} goes on. */
    void pauseAt(long time) {
        pause = time;
        ignoresPace = time != Model.NEVER;
    }

    /** Leaves GVT to the barriers alone, for as long as somebody else stops and starts the machine. */
    void slacken() {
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

    /** Returns the least barrier, as of the last {@link #limit}. */
    long barrier() {
        return barrier;
    }

    /** Returns the time that the pace last allowed, if it is in force, and otherwise 0. */
    long pacedTime() {
        return paced == Model.NEVER ? 0 : paced;
    }

    /** Works out the limit; {@code afresh}, with the pace's time of this very moment. */
    long limit(long gvt, long nowNs, boolean afresh) {
        barrier = Model.NEVER;
        if (!barriers.isEmpty()) {
            barriers.removeIf(Barrier::isVoid);
            barriers.forEach(each -> barrier = Math.min(barrier, each.time));
        }
        if (pace != null && (afresh || wasHeld || nowNs - pacedAtNs >= paceEveryNs)) {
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

    /** Adds ticks to a time, and stays finite. */
    static long later(long time, long ticks) {
        return time + Math.min(ticks, Model.NEVER - 1 - time);
    }
}
