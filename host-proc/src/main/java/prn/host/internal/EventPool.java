package prn.host.internal;

import java.util.Arrays;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/**
 * One host's events, as rows of two primitive arrays. An event is named by its row, and rows are reused.
 *
 * <p>Events are totally ordered by time, send time, depth in a zero-delay chain, sender, and the sender's count of
 * sends at that instant. None of these depends on where or when anything ran, and an effect follows its cause.
 */
final class EventPool {
    /** No event. Row 0 is never handed out. */
    static final int NONE = 0;

    /** The words that say what an event is; they travel in a message. */
    static final int CONTENT_WORDS = 6;

    // Flags.
    static final int PROCESSED = 1;
    static final int CANCELLED = 1 << 1;
    static final int FAILED = 1 << 2;
    static final int SENT_PAST_END = 1 << 3;
    /** A remote event's copy is in the outbox. */
    static final int HELD = 1 << 4;
    /** A remote event's copy has gone out, so cancelling it takes an antimessage. */
    static final int RELEASED = 1 << 5;
    /** The event that sent this held copy has committed, and no longer refers to it. */
    static final int ORPHANED = 1 << 6;
    /** The event came from another host, which may send an antimessage for it. */
    static final int IMPORTED = 1 << 7;

    /** The event has an entry in the {@link CommitStream}. */
    static final int ENTERED = 1 << 8;

    /** The event has a payload. Its value is then the payload's hash. */
    static final int LADEN = 1 << 9;

    /** The event is a timer. Its extra is then its handle. */
    static final int TIMER = 1 << 10;

    /** An uncommitted event has cancelled this timer. */
    static final int SUSPENDED = 1 << 11;

    /** This suspended timer has left the pending set. */
    static final int PARKED = 1 << 12;

    /** The event has more in the {@link UndoLog} than words. */
    static final int NOTED = 1 << 13;

    // Links, for link() and setLink().
    static final int OLDER = 2;
    static final int NEWER = 3;
    static final int PREVIOUS_OF_LP = 4;
    static final int LOCAL_SENDS = 5;
    static final int REMOTE_SENDS = 6;
    static final int SIBLING = 7;
    static final int EFFECTS = 8;

    private static final int TARGET = 0;
    private static final int FLAGS = 1;
    private static final int SAVED_SENDS = 9;
    private static final int INTS = 10;

    private static final int TIME = 0;
    private static final int SEND_TIME = 1;
    private static final int DEPTH_AND_SOURCE = 2;
    private static final int INDEX_AND_KIND = 3;
    private static final int VALUE = 4;
    private static final int EXTRA = 5;
    private static final int SAVED_STREAM = 6;
    private static final int TICKET = 7;
    private static final int LONGS = 8;

    private static final int MAX_ROWS = Integer.MAX_VALUE / INTS;

    private long[] longs = new long[4 * LONGS];
    private int[] ints = new int[4 * INTS];

    /** By row, the bytes of a record, which nobody changes. Empty until the model sends one. */
    private byte[] @Nullable [] payloads = {};

    private int rows = 1;
    private int free = NONE;

    /** Returns the most events that have existed at once. */
    int highWater() {
        return rows - 1;
    }

    /** Makes room for this many events, so that growing does not leave copies behind. */
    void reserve(long events) {
        if (events >= MAX_ROWS) {
            throw new OutOfMemoryError("more than " + MAX_ROWS + " events on one host");
        }
        if (events >= longs.length / LONGS) {
            // The array that is tested grows last, since the run may go on after an OutOfMemoryError here.
            ints = Arrays.copyOf(ints, ((int) events + 1) * INTS);
            longs = Arrays.copyOf(longs, ((int) events + 1) * LONGS);
        }
    }

    int allocate(int target) {
        int event = free;
        if (event != NONE) {
            free = ints[event * INTS + OLDER];
        } else {
            if (rows * LONGS == longs.length) {
                reserve(rows + rows / 2L);
            }
            event = rows++;
        }
        int row = event * INTS;
        ints[row + TARGET] = target;
        ints[row + FLAGS] = 0;
        ints[row + LOCAL_SENDS] = NONE;
        ints[row + REMOTE_SENDS] = NONE;
        return event;
    }

    int allocate(int target, long[] content, int offset) {
        int event = allocate(target);
        System.arraycopy(content, offset, longs, event * LONGS, CONTENT_WORDS);
        return event;
    }

    void release(int event) {
        if (is(event, LADEN)) {
            payloads[event] = null;
        }
        ints[event * INTS + OLDER] = free;
        free = event;
    }

    void setOrder(int event, long time, long sendTime, int depth, int source) {
        int row = event * LONGS;
        longs[row + TIME] = time;
        longs[row + SEND_TIME] = sendTime;
        longs[row + DEPTH_AND_SOURCE] = (long) depth << 32 | source;
    }

    void setWords(int event, int index, int kind, long value, long extra) {
        int row = event * LONGS;
        longs[row + INDEX_AND_KIND] = (long) index << 32 | Integer.toUnsignedLong(kind);
        longs[row + VALUE] = value;
        longs[row + EXTRA] = extra;
    }

    /** Gives an event a payload, or none. */
    void attach(int event, byte @Nullable [] payload) {
        if (payload == null) {
            return;
        }
        if (event >= payloads.length) {
            payloads = Arrays.copyOf(payloads, longs.length / LONGS);
        }
        payloads[event] = payload;
        raise(event, LADEN);
    }

    byte @Nullable [] payload(int event) {
        return is(event, LADEN) ? payloads[event] : null;
    }

    /** Returns the rows that hold an event. */
    BitSet inUse() {
        BitSet used = new BitSet(rows);
        used.set(1, rows);
        for (int event = free; event != NONE; event = link(event, OLDER)) {
            used.clear(event);
        }
        return used;
    }

    void storeContent(int event, long[] target, int offset) {
        System.arraycopy(longs, event * LONGS, target, offset, CONTENT_WORDS);
    }

    /** Returns whether {@code a} comes strictly before {@code b}. */
    boolean precedes(int a, int b) {
        for (int word = TIME; word <= INDEX_AND_KIND; word++) {
            long first = longs[a * LONGS + word];
            long second = longs[b * LONGS + word];
            if (first != second) {
                return first < second;
            }
        }
        return false;
    }

    /** Returns whether two events have the same target and content. No two timers do, since a handle names one row. */
    boolean same(int a, int b) {
        return target(a) == target(b)
                && !is(a, TIMER)
                && !is(b, TIMER)
                && Arrays.equals(payload(a), payload(b))
                && Arrays.equals(
                        longs, a * LONGS, a * LONGS + CONTENT_WORDS, longs, b * LONGS, b * LONGS + CONTENT_WORDS);
    }

    /** Folds an event's content into a running hash. */
    long digest(int event, long hash) {
        long sum = hash;
        for (int word = 0; word < CONTENT_WORDS; word++) {
            sum = Long.rotateLeft(sum, 23) + longs[event * LONGS + word] * Randomness.GOLDEN_GAMMA;
        }
        return Randomness.mix(sum);
    }

    long time(int event) {
        return longs[event * LONGS + TIME];
    }

    long sendTime(int event) {
        return longs[event * LONGS + SEND_TIME];
    }

    int depth(int event) {
        return depthIn(longs, event * LONGS);
    }

    /** Returns the depth of an event whose content is in an array. */
    static int depthIn(long[] content, int offset) {
        return (int) (content[offset + DEPTH_AND_SOURCE] >> 32);
    }

    static long sendTimeIn(long[] content, int offset) {
        return content[offset + SEND_TIME];
    }

    int source(int event) {
        return (int) longs[event * LONGS + DEPTH_AND_SOURCE];
    }

    int index(int event) {
        return (int) (longs[event * LONGS + INDEX_AND_KIND] >> 32);
    }

    int kind(int event) {
        return (int) longs[event * LONGS + INDEX_AND_KIND];
    }

    long value(int event) {
        return longs[event * LONGS + VALUE];
    }

    long extra(int event) {
        return longs[event * LONGS + EXTRA];
    }

    int target(int event) {
        return ints[event * INTS + TARGET];
    }

    /** Returns the number by which an antimessage names this event. */
    long ticket(int event) {
        return longs[event * LONGS + TICKET];
    }

    void setTicket(int event, long ticket) {
        longs[event * LONGS + TICKET] = ticket;
    }

    /** Keeps the LP's random stream and send count from before the event. */
    void save(int event, long stream, int sends) {
        longs[event * LONGS + SAVED_STREAM] = stream;
        ints[event * INTS + SAVED_SENDS] = sends;
    }

    long savedStream(int event) {
        return longs[event * LONGS + SAVED_STREAM];
    }

    int savedSends(int event) {
        return ints[event * INTS + SAVED_SENDS];
    }

    boolean is(int event, int flags) {
        return (ints[event * INTS + FLAGS] & flags) != 0;
    }

    void raise(int event, int flags) {
        ints[event * INTS + FLAGS] |= flags;
    }

    void clear(int event, int flags) {
        ints[event * INTS + FLAGS] &= ~flags;
    }

    int link(int event, int link) {
        return ints[event * INTS + link];
    }

    void setLink(int event, int link, int to) {
        ints[event * INTS + link] = to;
    }
}
