package prn.reduction.internal;

import prn.gvt.Envelope;
import prn.gvt.GvtAgent;
import prn.reduction.internal.channel.EntryFifo;
import prn.reduction.internal.channel.EntryType;
import prn.reduction.internal.channel.LatestValue;

/**
 * The host's side of AFA2P (TR-93-07 Figure 7): what HOST_PROC, SEND_MSG and RCV_MSG put into the FIFO. The Time Warp
 * half of those procedures, and ROLLBACK, are the kernel's.
 *
 * <p>The class is open so that verification can seed faults by overriding one procedure.
 */
public class Afa2pHost implements GvtAgent {
    private static final long UNPUBLISHED = -1;

    private final EntryFifo fifo;
    private final LatestValue cell;
    private long localClock = UNPUBLISHED;

    public Afa2pHost(EntryFifo fifo, LatestValue cell) {
        this.fifo = fifo;
        this.cell = cell;
    }

    /** HOST_PROC: the time of the next event enters the FIFO before that event runs. */
    @Override
    public void clock(long time) {
        if (time != localClock) {
            localClock = time;
            enqueue(EntryType.NEW_CLOCK, time, 0, 0);
        }
    }

    /** SEND_MSG: the entry enters the FIFO before the message leaves, and before any later clock. */
    @Override
    public long sent(Envelope message) {
        enqueue(EntryType.SENT_MSG, message.time(), message.to(), message.sequence());
        return 0;
    }

    /**
     * RCV_MSG. The clock comes down first (P12): once the message is acknowledged, its sender stops counting it, and
     * this host must be counting it by then.
     */
    @Override
    public void received(Envelope message) {
        if (message.time() < localClock) {
            clock(message.time());
        }
        enqueue(EntryType.RCVD_MSG, message.time(), message.from(), message.sequence());
    }

    @Override
    public boolean step() {
        return fifo.retry();
    }

    @Override
    public boolean ready() {
        return !fifo.isBlocked();
    }

    @Override
    public long gvt() {
        return cell.read();
    }

    protected void enqueue(EntryType type, long time, int peer, long sequence) {
        fifo.enqueue(type, time, peer, sequence);
    }
}
