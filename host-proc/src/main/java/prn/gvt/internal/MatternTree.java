package prn.gvt.internal;

import prn.gvt.GvtHost;

/**
 * {@link Mattern}'s colours and counters, with an all-reduce in place of the token's lap. No host stops, or keeps a
 * message back. Each turns red by its own timer, so no message has to begin a round, and one all-reduce carries both
 * the count of white messages and the minimum. If no white message is in transit, that minimum is GVT; otherwise the
 * hosts reduce again.
 */
public final class MatternTree extends ColouredAgent {
    private final Reducer reducer;
    private boolean computing;
    private boolean awaitingResult;

    public MatternTree(GvtHost host, long periodNs, Reducer reducer) {
        super(host, periodNs);
        this.reducer = reducer;
    }

    @Override
    public void control(int from, int kind, long a, long b, long c) {
        reducer.control(kind, a, b, c);
    }

    @Override
    public boolean step() {
        boolean gotResult = awaitingResult && reducer.poll();
        awaitingResult &= !gotResult;
        if (gotResult && reducer.sum() == 0) {
            learnFrom(reducer);
            computing = false;
            restartTimer();
            return true;
        }
        if (awaitingResult || !isDue()) {
            return gotResult;
        }
        if (!computing) {
            computing = true;
            turnRed();
        }
        contribute(reducer, whiteBalance(), localBound());
        awaitingResult = true;
        return true;
    }

    @Override
    public long wakeAtNs() {
        return awaitingResult ? Long.MAX_VALUE : dueNs();
    }
}
