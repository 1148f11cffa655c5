package prn.host.internal;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import prn.sim.State;

/** The state of one host's LPs, by slot: the model's words and objects, and what the kernel keeps beside them. */
final class LpTable {
    /** The first of the kernel's fields for each LP: a hash of the events that the LP has executed. */
    static final int DIGEST = 0;

    /** The position in the {@link History} of the LP's newest event, which may since have committed. */
    static final int NEWEST = 1;

    /** The position in the random stream. */
    static final int STREAM = 2;

    /** The time of the newest event executed, or {@link #NO_TIME}. */
    static final int CLOCK = 3;

    /** How many events the LP has sent at the instant of {@link #CLOCK}. */
    static final int SENDS = 4;

    /** How many fields, from the first, the history saves before each event. */
    static final int SAVED_FIELDS = 5;

    /** How many timers the LP has set. */
    static final int TIMERS = 5;

    static final long NO_TIME = -1;

    /** How many fields the kernel has. The model's words follow them, in the table and in a {@link #snapshot}. */
    static final int FIELDS = 6;

    private static final int WORDS_PER_LINE = 8;
    private static final int SCATTERED = -1;

    private static final State INVALID = new State() {
        @Override
        public State copy() {
            throw new IllegalStateException("the state of a failed event was not restored");
        }

        @Override
        public long fingerprint() {
            return copy().fingerprint();
        }
    };

    private final Partition partition;
    private final int host;
    private final int size;

    /**
     * The LP in slot 0 if the host's LPs are consecutive, which spares a look at the partition; otherwise
     * {@link #SCATTERED}.
     */
    private final int first;

    private final int stateWords;
    private final int stride;
    private final long[] cells;
    private @Nullable State[] objects = {};

    LpTable(Partition partition, int host, int stateWords) {
        this.partition = partition;
        this.host = host;
        size = partition.size(host);
        boolean consecutive = size > 0 && partition.lpAt(host, size - 1) == partition.lpAt(host, 0) + size - 1;
        first = consecutive ? partition.lpAt(host, 0) : SCATTERED;
        this.stateWords = stateWords;
        stride = FIELDS + stateWords;
        if ((long) size * stride > Integer.MAX_VALUE - 8) {
            throw new OutOfMemoryError("more than 2^31 words of state on one host");
        }
        cells = new long[size * stride];
        for (int slot = 0; slot < size; slot++) {
            set(slot, CLOCK, NO_TIME);
        }
    }

    int size() {
        return size;
    }

    boolean has(int lp) {
        return first == SCATTERED ? partition.hostOf(lp) == host : Integer.compareUnsigned(lp - first, size) < 0;
    }

    int slotOf(int lp) {
        return first == SCATTERED ? partition.slotOf(lp) : lp - first;
    }

    /** Reads from an LP's first cache lines, to bring them into the cache. */
    long touch(int slot) {
        int reach = Math.min(stride - 1, 2 * WORDS_PER_LINE);
        return get(slot, 0) + get(slot, reach / 2) + get(slot, reach);
    }

    int stateWords() {
        return stateWords;
    }

    long get(int slot, int field) {
        return cells[slot * stride + field];
    }

    void set(int slot, int field, long value) {
        cells[slot * stride + field] = value;
    }

    void add(int slot, int field, long amount) {
        cells[slot * stride + field] += amount;
    }

    long word(int slot, int word) {
        return get(slot, FIELDS + word);
    }

    void setWord(int slot, int word, long value) {
        set(slot, FIELDS + word, value);
    }

    /** Returns all that an event can change in an LP, but for its object. */
    long[] snapshot(int slot) {
        return Arrays.copyOfRange(cells, slot * stride, (slot + 1) * stride);
    }

    /**
     * Restores from a snapshot all that coasting forward changes, which is all but the digest and the position in the
     * history.
     */
    void restore(int slot, long[] snapshot) {
        System.arraycopy(snapshot, STREAM, cells, slot * stride + STREAM, stride - STREAM);
    }

    boolean hasObjects() {
        return objects.length > 0;
    }

    @Nullable
    State object(int slot) {
        return hasObjects() ? objects[slot] : null;
    }

    <S extends State> S object(int slot, Class<S> type) {
        return as(type, object(slot));
    }

    static <S extends State> S as(Class<S> type, @Nullable State state) {
        if (!type.isInstance(state)) {
            throw new RuleBroken("asked for state of " + type.getName() + ", which newState() did not give it");
        }
        return type.cast(state);
    }

    void setObject(int slot, State state) {
        if (!hasObjects()) {
            objects = new State[size()];
        }
        objects[slot] = state;
    }

    /**
     * Drops the object of an LP whose event failed, if it has one. Any use of it throws until a rollback restores it.
     */
    void invalidateObject(int slot) {
        if (object(slot) != null) {
            objects[slot] = INVALID;
        }
    }

    /** Hashes an LP's events and its state. */
    long digest(int slot) {
        long hash = Randomness.fold(get(slot, DIGEST), get(slot, STREAM));
        for (int word = 0; word < stateWords; word++) {
            hash = Randomness.fold(hash, word(slot, word));
        }
        State state = object(slot);
        return state == null ? hash : Randomness.fold(hash, state.fingerprint());
    }
}
