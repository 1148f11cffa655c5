package prn.host.internal;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import prn.sim.State;

/** The state of one host's LPs, by slot: the model's words and objects, and what the kernel keeps beside them. */
final class LpTable {
    /** The position in the random stream. */
    static final int STREAM = 0;
    /** The time of the newest event executed, or {@link #NO_TIME}. */
    static final int CLOCK = 1;
    /** The events sent at the instant of {@link #CLOCK}. */
    static final int SENDS = 2;
    /** The timers set so far. */
    static final int TIMERS = 3;

    /** The number of events executed but not committed, and the newest of them. */
    static final int UNCOMMITTED = 4;

    static final int NEWEST = 5;
    static final int COMMITTED_CLOCK = 6;
    static final int DIGEST = 7;

    static final long NO_TIME = -1;

    /** Where the words begin in a {@link #snapshot}. */
    static final int FIELDS = 8;

    private static final State SPOILT = new State() {
        @Override
        public State copy() {
            throw new IllegalStateException("the state of a failed event was not restored");
        }

        @Override
        public long fingerprint() {
            return copy().fingerprint();
        }
    };

    private final int stateWords;
    private final int stride;
    private final long[] cells;
    private @Nullable State[] objects = {};

    LpTable(int lps, int stateWords) {
        this.stateWords = stateWords;
        stride = FIELDS + stateWords;
        if ((long) lps * stride > Integer.MAX_VALUE - 8) {
            throw new OutOfMemoryError("more than 2^31 words of state on one host");
        }
        cells = new long[lps * stride];
        for (int slot = 0; slot < lps; slot++) {
            set(slot, CLOCK, NO_TIME);
            set(slot, COMMITTED_CLOCK, NO_TIME);
        }
    }

    int size() {
        return cells.length / stride;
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

    void restore(int slot, long[] snapshot) {
        System.arraycopy(snapshot, 0, cells, slot * stride, TIMERS + 1);
        System.arraycopy(snapshot, FIELDS, cells, slot * stride + FIELDS, stateWords);
    }

    boolean hasObjects() {
        return objects.length > 0;
    }

    @Nullable
    State object(int slot) {
        return hasObjects() ? objects[slot] : null;
    }

    <S extends State> S object(int slot, Class<S> type) {
        State state = object(slot);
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

    /** Drops an LP's object, if it has one, until a rollback restores it. */
    void spoilObject(int slot) {
        if (object(slot) != null) {
            objects[slot] = SPOILT;
        }
    }

    /** Adds a committed event to its LP's digest, and returns whether it ties with the one before. */
    boolean commit(int slot, EventPool pool, int event) {
        set(slot, DIGEST, pool.digest(event, get(slot, DIGEST)));
        boolean tie = get(slot, COMMITTED_CLOCK) == pool.time(event);
        set(slot, COMMITTED_CLOCK, pool.time(event));
        return tie;
    }

    /** Hashes an LP's committed events and its state. */
    long digest(int slot) {
        long hash = Randomness.fold(get(slot, DIGEST), get(slot, STREAM));
        for (int word = 0; word < stateWords; word++) {
            hash = Randomness.fold(hash, word(slot, word));
        }
        State state = object(slot);
        return state == null ? hash : Randomness.fold(hash, state.fingerprint());
    }
}
