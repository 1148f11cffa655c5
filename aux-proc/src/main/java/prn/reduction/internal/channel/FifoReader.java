package prn.reduction.internal.channel;

/** The auxiliary processor's end of the FIFO. */
@FunctionalInterface
public interface FifoReader {
    /** Hands over the oldest entries, at most so many, and returns how many that was. */
    int take(int most, Handler handler);

    /** Takes one entry. A NEW_CLOCK has no peer or sequence number. */
    @FunctionalInterface
    interface Handler {
        void accept(EntryType type, long time, int peer, long sequence);
    }
}
