package prn.host.internal;

import java.util.concurrent.atomic.AtomicLongArray;

/**
 * Tells one listener which of many callers have something for it, so that it need not poll each. Any thread may ring,
 * and a listener that hears a ring sees all that the caller wrote before it.
 */
public final class Doorbell {
    public static final int NONE = -1;

    private final AtomicLongArray rung;

    /** The callers that the listener has taken from one word of {@link #rung}, and {@link #next} has yet to return. */
    private long heard;

    private int word;

    public Doorbell(int callers) {
        rung = new AtomicLongArray((callers + Long.SIZE - 1) / Long.SIZE);
    }

    /**
     * Signals that a caller has something for the listener. It writes even if the caller's bit is already set, since
     * only that write orders the caller's earlier writes before the listener's next read.
     */
    public void ring(int caller) {
        int index = caller / Long.SIZE;
        long bits = rung.get(index);
        while (!rung.compareAndSet(index, bits, bits | 1L << caller)) {
            bits = rung.get(index);
        }
    }

    /**
     * Returns a caller that has rung since it was last returned, or {@link #NONE}. Callers take turns, so none starves.
     * Only the listener's thread calls this.
     */
    public int next() {
        for (int looked = 0; heard == 0; looked++) {
            if (looked == rung.length()) {
                return NONE;
            }
            word = word + 1 == rung.length() ? 0 : word + 1;
            heard = rung.get(word) == 0 ? 0 : rung.getAndSet(word, 0);
        }
        int caller = word * Long.SIZE + Long.numberOfTrailingZeros(heard);
        heard &= heard - 1;
        return caller;
    }
}
