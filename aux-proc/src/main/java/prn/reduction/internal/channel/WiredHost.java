package prn.reduction.internal.channel;

import prn.gvt.GvtHost;

/**
 * The host that a user's {@code ReductionAlgorithm} is given. It carries the pair's FIFO and GVT cell, which the run
 * creates so that it can size, time and record them.
 */
public record WiredHost(GvtHost host, EntryFifo fifo, LatestValue gvt) implements GvtHost {
    public static WiredHost wire(GvtHost host, ReductionOptions options) {
        AuxProbe probe = options.probes().apply(host.id());
        return new WiredHost(host, new EntryFifo(options.fifoSize(), probe), new LatestValue(probe));
    }

    public static WiredHost of(GvtHost host) {
        if (host instanceof WiredHost wired) {
            return wired;
        }
        throw new IllegalArgumentException("only the host that newPair was given has a FIFO and a cell");
    }

    @Override
    public int id() {
        return host.id();
    }

    @Override
    public int hosts() {
        return host.hosts();
    }

    @Override
    public long nowNs() {
        return host.nowNs();
    }

    @Override
    public void sendControl(int to, int kind, long a, long b, long c) {
        host.sendControl(to, kind, a, b, c);
    }
}
