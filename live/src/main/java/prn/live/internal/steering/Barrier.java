package prn.live.internal.steering;

import prn.sim.Model;

/** One client's hold on GVT. It has no effect until the {@link Router} has set it. */
public final class Barrier {
    private volatile boolean gone;

    /** Only the router's step uses it. */
    long time = Model.NEVER;

    /** Takes it away for good, since its client has left. Any thread. */
    public void abandon() {
        gone = true;
    }

    boolean isVoid() {
        return gone || time == Model.NEVER;
    }
}
