package prn.host.internal;

import java.util.Arrays;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/**
 * One host's events, as rows of one primitive array. An event is named by its row, and rows are reused.
 *
 * <p>Events are totally ordered by time, send time, depth in a zero-delay chain, sender, and the sender's count of
 * sends at that instant. None of these depends on where or when anything ran, and an effect follows its cause.
 */
final class EventPool {
    /** No event. Row 0 is never handed out. */
    static final int NONE = 0;

    /**
     * How many words make an event's content: its place in the order, its kind, its value and its extra. These are what
     * a message carries.
     */
    static final int CONTENT_WORDS = 6;

    // Flags. Invariants.areCompatible says which may be set together.

    /** The event has run, and has not been undone. */
    static final int PROCESSED = 1;

    /** The event will never run. Its row is released when it leaves the pending set or the outbox. */
    static final int CANCELLED = 1 << 1;

    /** The event's handler threw: see {@link Failures}. */
    static final int FAILED = 1 << 2;

    /** The event tried to send one for the end time or later. */
    static final int SENT_PAST_END = 1 << 3;
    /** The row is the sender's copy of an event for another host, and is waiting in the {@link Outbox}. */
    static final int IN_OUTBOX = 1 << 4;
    /** The row is the sender's copy of an event that has left, so cancelling it takes an antimessage. */
    static final int SENT = 1 << 5;
    /** The event that sent this copy has committed, so the outbox must release the row once the message has left. */
    static final int ORPHANED = 1 << 6;
    /** The event came from another host, which may send an antimessage for it. */
    static final int RECEIVED = 1 << 7;

    /** The event has an entry in the {@link CommitStream}. */
    static final int HAS_OUTPUT = 1 << 8;

    /** The event has a payload. Its value is then the payload's hash. */
    static final int HAS_PAYLOAD = 1 << 9;

    /** The event is a timer. Its extra is then its handle. */
    static final int TIMER = 1 << 10;

    /** An uncommitted event has cancelled this timer. */
    static final int SUSPENDED = 1 << 11;

    /** This suspended timer has left the pending set. */
    static final int PARKED = 1 << 12;

    /** The event's record in the {@link History} holds {@link SideEffects}. */
    static final int HAS_SIDE_EFFECTS = 1 << 13;

    /** The event is in the {@link PendingSet}. Only assertions set or read this flag. */
    static final int QUEUED = 1 << 14;

    /** The row has been released. Only assertions set or read this flag. */
    static final int FREE = 1 << 15;

    // Links to other rows, for link() and setLink(); each constant is the number of a half word in the row. An event
    // heads two lists of what it has sent, to this host and to others, and SIBLING leads to the next in such a list.
    static final int SIBLING = 13;
    static final int LOCAL_SENDS = 16;
    static final int REMOTE_SENDS = 17;

    private static final int TIME = 0;
    private static final int SEND_TIME = 1;
    private static final int DEPTH_AND_SOURCE = 2;
    private static final int INDEX_AND_KIND = 3;
    private static final int VALUE = 4;
    private static final int EXTRA = 5;
    private static final int SIBLING_AND_TARGET = 6;
    private static final int FLAGS = 7;
    private static final int SENDS = 8;
    private static final int TICKET = 9;
    private static final int LONGS = 10;

    private static final int MAX_ROWS = Integer.MAX_VALUE / LONGS;

    private long[] longs = new long[4 * LONGS];

    /** A stack of the rows that were released, so that releasing one need not fetch it. */
    private int[] free = new int[4];

    private int freeRows;

    /** By row, the bytes of the event's payload, which are never modified. Empty until the model sends a record. */
    private byte[] @Nullable [] payloads = {};

    private int rows = 1;

    /** Returns the most events that have existed at once. */
    int highWater() {
        return rows - 1;
    }

    /** Makes room for this many events in one step, since growing in many would leave the old arrays as garbage. */
    void reserve(long events) {
        if (events >= MAX_ROWS) {
            throw new OutOfMemoryError("more than " + MAX_ROWS + " events on one host");
        }
        if (events >= longs.length / LONGS) {
            // The array whose length is tested grows last, since the run may go on after an OutOfMemoryError here.
            free = Arrays.copyOf(free, (int) events + 1);
            longs = Arrays.copyOf(longs, ((int) events + 1) * LONGS);
        }
    }

    int allocate(int target) {
        int event = freeRows > 0 ? free[--freeRows] : newRow();
        assert isUnused(event);
        int row = event * LONGS;
        longs[row + SIBLING_AND_TARGET] = target;
        longs[row + FLAGS] = 0;
        longs[row + SENDS] = 0;
        return event;
    }

    private int newRow() {
        if (rows * LONGS == longs.length) {
            reserve(rows + rows / 2L);
        }
        return rows++;
    }

    int allocate(int target, long[] content, int offset) {
        int event = allocate(target);
        System.arraycopy(content, offset, longs, event * LONGS, CONTENT_WORDS);
        return event;
    }

    void release(int event) {
        if (is(event, HAS_PAYLOAD)) {
            payloads[event] = null;
        }
        releaseWithoutPayload(event);
    }

    /** Releases a row that is known to have no payload, without reading it. */
    void releaseWithoutPayload(int event) {
        assertReleasable(event);
        free[freeRows++] = event;
    }

    /** Reads both ends of an event's row, to bring it into the cache. */
    long touch(int event) {
        return longs[event * LONGS] + longs[event * LONGS + SENDS];
    }

    /** Brings into the cache the free rows that are next to be reused. Those of committed events may have left it. */
    long touchFree(int count) {
        long sum = 0;
        for (int index = Math.max(0, freeRows - count); index < freeRows; index++) {
            sum += touch(free[index]);
        }
        return sum;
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

    /** Gives an event a payload, unless that is null. */
    void attach(int event, byte @Nullable [] payload) {
        if (payload == null) {
            return;
        }
        if (event >= payloads.length) {
            payloads = Arrays.copyOf(payloads, longs.length / LONGS);
        }
        assert !is(event, HAS_PAYLOAD);
        payloads[event] = payload;
        raise(event, HAS_PAYLOAD);
    }

    byte @Nullable [] payload(int event) {
        return is(event, HAS_PAYLOAD) ? payloads[event] : null;
    }

    /** Returns the rows that hold an event. */
    BitSet inUse() {
        BitSet used = new BitSet(rows);
        used.set(1, rows);
        for (int index = 0; index < freeRows; index++) {
            used.clear(free[index]);
        }
        return used;
    }

    void storeContent(int event, long[] target, int offset) {
        System.arraycopy(longs, event * LONGS, target, offset, CONTENT_WORDS);
    }

    /** Returns whether {@code a} comes strictly before {@code b}. */
    boolean precedes(int a, int b) {
        assert isInUse(a) && isInUse(b);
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
        int row = event * LONGS;
        long sum = fold(fold(fold(hash, longs[row + TIME]), longs[row + SEND_TIME]), longs[row + DEPTH_AND_SOURCE]);
        return Randomness.mix(fold(
                fold(fold(sum, longs[row + INDEX_AND_KIND]), longs[row + VALUE]), longs[row + EXTRA]));
    }

    private static long fold(long sum, long word) {
        return Long.rotateLeft(sum, 23) + word * Randomness.GOLDEN_GAMMA;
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

    static int indexIn(long[] content, int offset) {
        return (int) (content[offset + INDEX_AND_KIND] >> 32);
    }

    int source(int event) {
        return (int) longs[event * LONGS + DEPTH_AND_SOURCE];
    }

    int index(int event) {
        return indexIn(longs, event * LONGS);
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
        return (int) longs[event * LONGS + SIBLING_AND_TARGET];
    }

    /**
     * Returns the number by which an antimessage names this event: the message's sequence number in a sender's copy,
     * and a {@link RemoteEvents#ticket} in a received event.
     */
    long ticket(int event) {
        return longs[event * LONGS + TICKET];
    }

    void setTicket(int event, long ticket) {
        longs[event * LONGS + TICKET] = ticket;
    }

    /** Returns whether an event has any of some flags. */
    boolean is(int event, int flags) {
        return (longs[event * LONGS + FLAGS] & flags) != 0;
    }

    void raise(int event, int flags) {
        longs[event * LONGS + FLAGS] |= flags;
        assertCompatibleFlags(event);
    }

    void clear(int event, int flags) {
        longs[event * LONGS + FLAGS] &= ~flags;
        assertCompatibleFlags(event);
    }

    int link(int event, int link) {
        return (int) (longs[event * LONGS + link / 2] >>> (link % 2 * Integer.SIZE));
    }

    void setLink(int event, int link, int to) {
        assert isInUse(event) && (to == NONE || isInUse(to));
        int word = event * LONGS + link / 2;
        int shift = link % 2 * Integer.SIZE;
        longs[word] = (longs[word] & ~(0xffff_ffffL << shift)) | (long) to << shift;
    }

    /** For assertions: sets or clears {@link #QUEUED}, and returns whether that changed it. */
    boolean markQueued(int event, boolean queued) {
        longs[event * LONGS + FLAGS] ^= QUEUED;
        return is(event, QUEUED) == queued;
    }

    /** For assertions: returns whether a row holds an event. */
    boolean isInUse(int event) {
        return event != NONE && !is(event, FREE);
    }

    private void assertCompatibleFlags(int event) {
        assert hasCompatibleFlags(event);
    }

    private boolean hasCompatibleFlags(int event) {
        return event != NONE && Invariants.areCompatible((int) longs[event * LONGS + FLAGS]);
    }

    private void assertReleasable(int event) {
        assert markFree(event);
    }

    /** Returns whether the row could be released: it was in use, has left the pending set, and keeps no payload. */
    private boolean markFree(int event) {
        boolean releasable = isInUse(event) && !is(event, QUEUED) && !keepsPayload(event);
        longs[event * LONGS + FLAGS] = FREE;
        return releasable;
    }

    /** Returns whether a row is new, or has had no flag or payload given to it since it was released. */
    private boolean isUnused(int event) {
        return (longs[event * LONGS + FLAGS] & ~FREE) == 0 && !keepsPayload(event);
    }

    private boolean keepsPayload(int event) {
        return event < payloads.length && payloads[event] != null;
    }
}
