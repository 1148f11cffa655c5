package prn.gvt.internal;

import prn.gvt.GvtHost;

/** The synchronous algorithm of ROSS and WARPED2: every period all hosts stop, count, and take the minimum. */
public final class AllReduce extends FlushingAgent {
    public AllReduce(GvtHost host, long periodNs, Reducer reducer) {
        super(host, periodNs, reducer);
    }

    @Override
    Phase phaseAfterRunning() {
        return isDue() ? Phase.COUNTING : Phase.RUNNING;
    }

    @Override
    public boolean mayExecute() {
        return phase == Phase.RUNNING;
    }
}
