package prn.live.internal.steering;

import prn.sim.Model;

/** A time that one client does not let GVT pass. It has no effect until the {@link Router} has set it. */
public final class Barrier {
    private volatile boolean gone;

    /** Used only within a step of the {@link LiveController}. */
    long time = Model.NEVER;

    /** Removes the barrier for good, because its client has left. Any thread may call this. */
    public void abandon() {
        gone = true;
    }

    boolean isVoid() {
        return gone || time == Model.NEVER;
    }
}
