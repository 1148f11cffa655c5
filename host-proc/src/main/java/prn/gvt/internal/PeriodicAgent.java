package prn.gvt.internal;

import prn.gvt.GvtAgent;
import prn.gvt.GvtHost;
import prn.host.internal.HostView;

/**
 * The base of the algorithms that compute GVT in rounds. It keeps the host's clock, the GVT, and the timer that starts
 * a round.
 */
abstract class PeriodicAgent implements GvtAgent {
    final HostView host;
    final long periodNs;
    long localMinimum;

    private long gvt;
    private long dueNs;

    PeriodicAgent(GvtHost host, long periodNs) {
        this.host = (HostView) host;
        this.periodNs = periodNs;
        dueNs = periodNs;
    }

    @Override
    public final void clock(long time) {
        localMinimum = time;
    }

    @Override
    public long gvt() {
        return gvt;
    }

    final void learn(long value) {
        gvt = Math.max(gvt, value);
    }

    /**
     * Returns whether this host should join a round. Normally that is when a period has passed since the timer was
     * restarted. If the policy paces the rounds, it is when the host can do no more without one.
     */
    final boolean isDue() {
        return isPaced() ? host.isStalled() : host.nowNs() >= dueNs;
    }

    /** Returns whether rounds are the barriers between the policy's time windows, and so do not follow the timer. */
    final boolean isPaced() {
        return host.policy().pacesRounds();
    }

    final long dueNs() {
        return isPaced() ? Long.MAX_VALUE : dueNs;
    }

    final void restartTimer() {
        dueNs = host.nowNs() + periodNs;
    }

    /**
     * Contributes to a reduction that may give GVT. The same reduction finds the least of the hosts' wishes for the
     * length of the next time window. Its minimum is taken up by GVT, so each wish is subtracted from {@link
     * Long#MAX_VALUE} and goes into the maximum.
     */
    final void contribute(Reducer reducer, long balance, long least) {
        reducer.contribute(balance, least, Long.MAX_VALUE - host.policy().longestNextWindow());
    }

    /**
     * Reads the result of a reduction made with {@link #contribute}: gives the policy the least wish, and then adopts
     * the GVT.
     */
    final void learnFrom(Reducer reducer) {
        host.policy().agreed(Long.MAX_VALUE - reducer.maximum());
        learn(reducer.minimum());
    }
}
