package prn.reduction;

import prn.gvt.GvtHost;
import prn.reduction.internal.channel.AuxProbe;
import prn.reduction.internal.channel.LatestValue;
import prn.reduction.internal.channel.WiredHost;

/** The channel from an auxiliary processor to its host: one value, which each write replaces. It starts at 0. */
public final class Cell {
    private final LatestValue latest;

    /** Creates a cell for a value other than GVT. For GVT, use {@link #gvtOf}. */
    public Cell() {
        this(new LatestValue(AuxProbe.NONE));
    }

    private Cell(LatestValue latest) {
        this.latest = latest;
    }

    /**
     * Returns the pair's cell for GVT, given the host that {@link ReductionAlgorithm#newPair} got. A run measures GVT's
     * lag up to the moment at which this cell is written.
     */
    public static Cell gvtOf(GvtHost host) {
        return new Cell(WiredHost.of(host).gvt());
    }

    /** Writes with release ordering. Auxiliary processor's thread. */
    public void write(long value) {
        latest.write(value);
    }

    /** Reads with acquire ordering. Host's thread. */
    public long read() {
        return latest.read();
    }
}
