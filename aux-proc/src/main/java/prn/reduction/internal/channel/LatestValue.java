package prn.reduction.internal.channel;

import java.util.concurrent.atomic.AtomicLong;

/** The channel from an auxiliary processor to its host: one cell, overwritten with a release store. It starts at 0. */
public final class LatestValue {
    private final AtomicLong cell = new AtomicLong();
    private final AuxProbe probe;

    public LatestValue(AuxProbe probe) {
        this.probe = probe;
    }

    /** Replaces the value, and tells the probe first if that changes it. Auxiliary processor's thread. */
    public void write(long gvt) {
        if (gvt != cell.getPlain()) {
            probe.gvtWritten(gvt);
            cell.setRelease(gvt);
        }
    }

    /** Reads the value with acquire ordering. Host's thread. */
    public long read() {
        return cell.getAcquire();
    }
}
