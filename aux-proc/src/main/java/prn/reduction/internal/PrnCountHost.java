package prn.reduction.internal;

import prn.gvt.Envelope;
import prn.gvt.GvtAgent;
import prn.reduction.internal.channel.EntryFifo;
import prn.reduction.internal.channel.EntryType;
import prn.reduction.internal.channel.LatestValue;

/** The host's side of {@link PrnCount}. A NEW_CLOCK carries the host's epoch in place of a sequence number. */
public final class PrnCountHost implements GvtAgent {
    private final EntryFifo fifo;
    private final LatestValue gvt;
    private final LatestValue nextEpoch;
    private long localClock = -1;
    private long epoch;
    private boolean clockEnqueued;

    public PrnCountHost(EntryFifo fifo, LatestValue gvt, LatestValue nextEpoch) {
        this.fifo = fifo;
        this.gvt = gvt;
        this.nextEpoch = nextEpoch;
    }

    @Override
    public void clock(long time) {
        long wanted = nextEpoch.read();
        if (time != localClock || wanted != epoch) {
            localClock = time;
            epoch = wanted;
            fifo.enqueue(EntryType.NEW_CLOCK, time, 0, epoch);
            clockEnqueued = true;
        }
    }

    @Override
    public long sent(Envelope message) {
        fifo.enqueue(EntryType.SENT_MSG, message.time(), message.to(), message.sequence());
        return epoch;
    }

    @Override
    public void received(Envelope message) {
        if (message.time() < localClock) {
            clock(message.time());
        }
        fifo.enqueue(EntryType.RCVD_EPOCH, message.time(), message.from(), message.mark());
    }

    @Override
    public boolean step() {
        boolean worked = fifo.retry() || clockEnqueued;
        clockEnqueued = false;
        return worked;
    }

    @Override
    public boolean ready() {
        return !fifo.isBlocked();
    }

    @Override
    public long gvt() {
        return gvt.read();
    }
}
