package prn.reduction;

import prn.gvt.GvtHost;
import prn.reduction.internal.channel.EntryFifo;
import prn.reduction.internal.channel.EntryType;
import prn.reduction.internal.channel.FifoReader;
import prn.reduction.internal.channel.WiredHost;

/**
 * The channel from a host to its auxiliary processor. It keeps order, loses nothing, and allocates nothing. A run gives
 * it {@code --fifo-size} entries and, on the cycle engine, {@code --fifo-latency}; it also meters and journals it.
 *
 * <p>An entry that finds it full waits on the host's side. So an agent calls {@link #retry} in its {@code step}, and is
 * not {@code ready} while the FIFO {@link #isBlocked}.
 */
public final class Fifo {
    /** What an entry reports. The names are those of TR-93-07 Figure 7. */
    public enum Kind {
        NEW_CLOCK,
        SENT_MSG,
        RCVD_MSG
    }

    /** Takes entries, on the auxiliary processor's thread. */
    @FunctionalInterface
    public interface Handler {
        /** Receives one entry, with the values that {@link Fifo#enqueue} was given. */
        void accept(Kind kind, long time, int peer, long value);
    }

    private final EntryFifo entries;

    // These are transient to keep them out of the state that an exhaustive search hashes.
    private transient Handler handler = (kind, time, peer, value) -> {};
    private final transient FifoReader.Handler relay = this::relay;

    private Fifo(EntryFifo entries) {
        this.entries = entries;
    }

    /** Returns the pair's one FIFO, given the host that {@link ReductionAlgorithm#newPair} got. */
    public static Fifo of(GvtHost host) {
        return new Fifo(WiredHost.of(host).fifo());
    }

    /**
     * Adds an entry. Host's thread.
     *
     * @param time a virtual time
     * @param peer the host at the other end of a message; 0 for a clock
     * @param value anything that the algorithm needs, such as a sequence number or an epoch
     */
    public void enqueue(Kind kind, long time, int peer, long value) {
        EntryType type = switch (kind) {
            case NEW_CLOCK -> EntryType.NEW_CLOCK;
            case SENT_MSG -> EntryType.SENT_MSG;
            // Given an EntryType.RCVD_MSG, the meters would wait for AFA2P to acknowledge the message.
            case RCVD_MSG -> EntryType.RCVD_EPOCH;
        };
        entries.enqueue(type, time, peer, value);
    }

    /** Returns whether an entry is waiting for room. Host's thread. */
    public boolean isBlocked() {
        return entries.isBlocked();
    }

    /** Moves waiting entries in, and returns whether any fitted. Host's thread. */
    public boolean retry() {
        return entries.retry();
    }

    /** Hands over the oldest entries, at most so many, and returns how many. Auxiliary processor's thread. */
    public int take(int most, Handler taker) {
        handler = taker;
        return entries.take(Math.max(0, most), relay);
    }

    private void relay(EntryType type, long time, int peer, long value) {
        Kind kind = switch (type) {
            case NEW_CLOCK -> Kind.NEW_CLOCK;
            case SENT_MSG -> Kind.SENT_MSG;
            case RCVD_MSG, RCVD_EPOCH -> Kind.RCVD_MSG;
        };
        handler.accept(kind, time, peer, value);
    }
}
