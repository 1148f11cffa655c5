package prn.host.internal;

/**
 * A host's uncommitted events, as a log of records in the order in which they ran, which for each LP is the event
 * order. A record has all that is needed to undo its event: the LP's fields from before, and then its <i>effects</i>,
 * each a word that it overwrote or one of its {@link SideEffects}.
 *
 * <p>A record is named by its position, which only grows. The log is a ring, so writing it and committing from it both
 * run through memory in order. A record that leaves from the middle stays as a gap, until gaps are most of the log.
 */
final class History {
    static final long NONE = 0;

    private static final int TIME = 0;
    /**
     * The record's length in the upper half of the word; in the lower half its event, shifted left by one, and a bit
     * that says whether that is plain. A gap has no event.
     */
    private static final int HEAD = 1;

    private static final int SAVED = 2;
    private static final int EFFECTS = SAVED + LpTable.SAVED_FIELDS;

    private static final int MOST_WORDS = 1 << 30;
    private static final int TOLERATED_GAPS = 256;

    private final EventPool pool;
    private final LpTable lps;

    private long[] words = new long[16];
    private long start = NONE + 1;
    private long end = start;
    private long newest;
    private long gaps;
    private int size;

    History(EventPool pool, LpTable lps) {
        this.pool = pool;
        this.lps = lps;
    }

    int size() {
        return size;
    }

    long oldest() {
        return size == 0 ? NONE : start;
    }

    /** Returns the record that was opened last, which may since have been removed. */
    long newest() {
        return newest;
    }

    /**
     * Returns the record that follows another in the log, whatever its LP. The given one may just have been removed.
     */
    long after(long record) {
        long next = record + length(record);
        while (next < end && event(next) == EventPool.NONE) {
            next += length(next);
        }
        return next < end ? next : NONE;
    }

    /** Returns the record of an LP's newest uncommitted event. */
    long newestOf(int slot) {
        return unlessCommitted(lps.get(slot, LpTable.NEWEST));
    }

    /** Returns the record of the same LP's uncommitted event before this one. */
    long previous(long record) {
        return unlessCommitted(saved(record, LpTable.NEWEST));
    }

    /** Begins the record of an event that is about to run. */
    void open(int event, int slot) {
        assert !pool.is(event, Invariants.NOT_WAITING | EventPool.SUSPENDED);
        assert lps.slotOf(pool.target(event)) == slot;
        // Each LP's records are in event order, so a straggler must have rolled its LP back by now.
        assert newestOf(slot) == NONE || !pool.precedes(event, event(newestOf(slot)));
        if (gaps > TOLERATED_GAPS && 2 * gaps > end - start) {
            closeGaps();
        }
        makeRoom(EFFECTS);
        long record = end;
        set(record + TIME, pool.time(event));
        set(record + SAVED + LpTable.DIGEST, lps.get(slot, LpTable.DIGEST));
        set(record + SAVED + LpTable.NEWEST, lps.get(slot, LpTable.NEWEST));
        set(record + SAVED + LpTable.STREAM, lps.get(slot, LpTable.STREAM));
        set(record + SAVED + LpTable.CLOCK, lps.get(slot, LpTable.CLOCK));
        set(record + SAVED + LpTable.SENDS, lps.get(slot, LpTable.SENDS));
        lps.set(slot, LpTable.NEWEST, record);
        newest = record;
        end = record + EFFECTS;
        size++;
    }

    /**
     * Adds an effect to the open record: a state word's number and its old value, or one of the negative codes of
     * {@link SideEffects} and its value.
     */
    void add(int code, long value) {
        makeRoom(2);
        set(end, code);
        set(end + 1, value);
        end += 2;
    }

    /** Ends the open record. Committing a <i>plain</i> event takes nothing but counting it and freeing its row. */
    void close(int event, boolean plain) {
        assert pool.isInUse(event) && pool.time(event) == time(newest);
        set(newest + HEAD, (end - newest) << 32 | (long) event << 1 | (plain ? 1 : 0));
    }

    /** Removes the effects from the newest record, once they have been undone. */
    void dropEffects() {
        end = newest + EFFECTS;
        close(event(newest), false);
    }

    void remove(long record) {
        int length = length(record);
        size--;
        if (record != start) {
            set(record + HEAD, (long) length << 32);
            gaps += length;
            return;
        }
        start += length;
        while (gaps > 0 && event(start) == EventPool.NONE) {
            gaps -= length(start);
            start += length(start);
        }
    }

    long time(long record) {
        return get(record + TIME);
    }

    int event(long record) {
        return (int) get(record + HEAD) >>> 1;
    }

    boolean isPlain(long record) {
        return (get(record + HEAD) & 1) != 0;
    }

    /** Returns one of the LP's first {@link LpTable#SAVED_FIELDS} fields, as it was before the event. */
    long saved(long record, int field) {
        return get(record + SAVED + field);
    }

    /** Returns how many effects a record has. They are numbered from the oldest. */
    int effects(long record) {
        return (length(record) - EFFECTS) / 2;
    }

    int code(long record, int effect) {
        return (int) get(record + EFFECTS + 2L * effect);
    }

    long value(long record, int effect) {
        return get(record + EFFECTS + 2L * effect + 1);
    }

    private long unlessCommitted(long record) {
        return record < start || event(record) == EventPool.NONE ? NONE : record;
    }

    private int length(long record) {
        return (int) (get(record + HEAD) >>> 32);
    }

    /**
     * Compacts the log by copying every record to its end. An LP may still hold the position of a committed record; all
     * old positions are now below {@link #start}, and so read as committed.
     */
    private void closeGaps() {
        for (long oldEnd = end; start < oldEnd; ) {
            int length = length(start);
            if (event(start) != EventPool.NONE) {
                makeRoom(length);
                for (int word = 0; word < length; word++) {
                    set(end + word, get(start + word));
                }
                int slot = lps.slotOf(pool.target(event(start)));
                long moved = lps.get(slot, LpTable.NEWEST);
                set(end + SAVED + LpTable.NEWEST, moved < oldEnd ? NONE : moved);
                lps.set(slot, LpTable.NEWEST, end);
                end += length;
            }
            start += length;
        }
        gaps = 0;
    }

    private void makeRoom(int more) {
        if (end - start + more > words.length) {
            grow();
        }
    }

    private void grow() {
        if (words.length == MOST_WORDS) {
            throw new OutOfMemoryError("more than 2^30 words of history on one host");
        }
        long[] longer = new long[2 * words.length];
        for (long position = start; position < end; position++) {
            longer[(int) position & (longer.length - 1)] = get(position);
        }
        words = longer;
    }

    private long get(long position) {
        return words[(int) position & (words.length - 1)];
    }

    private void set(long position, long word) {
        words[(int) position & (words.length - 1)] = word;
    }
}
