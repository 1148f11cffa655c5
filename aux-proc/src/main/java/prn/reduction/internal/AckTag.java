package prn.reduction.internal;

/**
 * The 64-bit tag that names a batch of messages in an acknowledgment: 12 bits of sender, 12 of receiver, the low 24 of
 * the first sequence number, and 16 of size. No batch is empty, so 0 is the paper's Φ.
 */
public final class AckTag {
    public static final long NONE = 0;
    public static final int MAX_BATCH = (1 << 16) - 1;
    public static final int SEQUENCE_BITS = 24;

    /** How far a batch may lie from the sender's own count, either way, and still be recognised. */
    static final int WINDOW = 1 << (SEQUENCE_BITS - 2);

    private AckTag() {}

    public static long of(int sender, int receiver, long first, int size) {
        return (long) sender << 52 | (long) receiver << 40 | (first & ((1 << SEQUENCE_BITS) - 1)) << 16 | size;
    }

    public static int sender(long tag) {
        return (int) (tag >>> 52);
    }

    public static int receiver(long tag) {
        return (int) (tag >>> 40) & 0xfff;
    }

    /**
     * Returns the batch's first sequence number in full. The tag has only its low bits, so this is the number with
     * those bits that is closest to {@code near}.
     */
    public static long first(long tag, long near) {
        int unused = Long.SIZE - SEQUENCE_BITS;
        return near + (((tag >>> 16) - near) << unused >> unused);
    }

    public static int size(long tag) {
        return (int) tag & MAX_BATCH;
    }
}
