package prn.host.internal;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.agrona.collections.Int2ObjectHashMap;
import org.agrona.collections.LongArrayList;
import org.jspecify.annotations.Nullable;
import prn.host.internal.flat.Payloads;
import prn.host.internal.statistics.Statistics;
import prn.sim.State;

/**
 * The committed state of a run at a GVT, which is what a checkpoint stores: every LP as the events before that time
 * have left it, and the events that those have sent for later. Nothing in it depends on the engine or the partition, so
 * a run can resume from it with any.
 */
public final class Cut {
    /** The size of an event in {@link #events}: its target, with {@link #TIMER} if it is one, and then its content. */
    public static final int EVENT_WORDS = 1 + EventPool.CONTENT_WORDS;

    private static final long TIMER = 1L << 32;

    /** The kernel's fields that a cut keeps for each LP, ahead of the model's state words. */
    private static final int[] FIELDS = {LpTable.STREAM, LpTable.TIMERS, LpTable.CLOCK, LpTable.DIGEST};

    /** A cut's time, and the counts of what has been committed below that time. */
    public record Counts(long time, long committed, long ties, boolean reachedEnd) {
        public static final Counts NONE = new Counts(0, 0, 0, false);

        /** Returns the sum of these counts and those of another part of the same cut. */
        public Counts and(Counts other) {
            return new Counts(
                    other.time, committed + other.committed, ties + other.ties, reachedEnd || other.reachedEnd);
        }
    }

    public Counts counts;
    public final Payloads payloads;
    public final Statistics statistics = new Statistics();

    /** The words of each LP in turn. */
    public final long[] lps;

    public final @Nullable State[] states;

    /** The words of each event in turn, in no order. */
    public final LongArrayList events = new LongArrayList(0, Long.MIN_VALUE);

    /** The payloads of the events that have one, by the event's index. */
    public final Int2ObjectHashMap<byte[]> records = new Int2ObjectHashMap<>();

    /** How many words one LP takes in {@link #lps}. */
    public final int width;

    /** With {@link #nextEvent}, a linked list of each LP's events. An index is stored plus 1, so that 0 ends a list. */
    private int[] firstEvent = {};

    private int[] nextEvent = {};

    public Cut(Counts counts, int lpCount, int stateWords, Payloads payloads) {
        this.counts = counts;
        this.payloads = payloads;
        width = FIELDS.length + stateWords;
        if ((long) lpCount * width > Integer.MAX_VALUE - 8) {
            throw new OutOfMemoryError("a checkpoint has at most 2^31 words of state");
        }
        lps = new long[lpCount * width];
        states = new State[lpCount];
    }

    public int eventCount() {
        return events.size() / EVENT_WORDS;
    }

    /** Returns those of the cut's events that came from outside the model. */
    public List<Input> inputs() {
        EventPool pool = new EventPool();
        return IntStream.range(0, eventCount())
                .filter(index -> Input.isIn(contentOf(index), 0))
                .mapToObj(index ->
                        Input.in(pool, pool.allocate((int) events.getLong(index * EVENT_WORDS), contentOf(index), 0)))
                .toList();
    }

    /** Stores an LP's state, given a {@link LpTable#snapshot} of it and its object. */
    void setLp(int lp, long[] snapshot, @Nullable State state) {
        for (int field = 0; field < FIELDS.length; field++) {
            lps[lp * width + field] = snapshot[FIELDS[field]];
        }
        System.arraycopy(snapshot, LpTable.FIELDS, lps, lp * width + FIELDS.length, width - FIELDS.length);
        states[lp] = state;
    }

    void addEvent(int target, boolean timer, long[] content, int offset, byte @Nullable [] payload) {
        if (payload != null) {
            records.put(eventCount(), payload);
        }
        events.addLong(target | (timer ? TIMER : 0));
        for (int word = 0; word < EventPool.CONTENT_WORDS; word++) {
            events.addLong(content[offset + word]);
        }
    }

    /** Loads a host's LPs and their pending events into its tables. */
    void load(HostTables tables) {
        indexEvents();
        LpTable table = tables.lps();
        for (int slot = 0; slot < table.size(); slot++) {
            int lp = tables.partition().lpAt(tables.host(), slot);
            for (int field = 0; field < FIELDS.length; field++) {
                table.set(slot, FIELDS[field], lps[lp * width + field]);
            }

            for (int word = FIELDS.length; word < width; word++) {
                table.setWord(slot, word - FIELDS.length, lps[lp * width + word]);
            }
            State state = states[lp];
            if (state != null) {
                table.setObject(slot, state);
            }
            for (int index = firstEvent[lp] - 1; index >= 0; index = nextEvent[index] - 1) {
                loadEvent(index, lp, tables);
            }
        }
    }

    private long[] contentOf(int index) {
        long[] content = new long[EventPool.CONTENT_WORDS];
        Arrays.setAll(content, word -> events.getLong(index * EVENT_WORDS + 1 + word));
        return content;
    }

    private void loadEvent(int index, int lp, HostTables tables) {
        int event = tables.pool().allocate(lp, contentOf(index), 0);
        tables.pool().attach(event, records.get(index));
        if (events.getLong(index * EVENT_WORDS) >= TIMER) {
            tables.timers().add(event);
        }
        tables.pending().add(event);
    }

    private void indexEvents() {
        if (firstEvent.length == 0) {
            firstEvent = new int[states.length];
            nextEvent = new int[eventCount()];
            for (int index = 0; index < nextEvent.length; index++) {
                int lp = (int) events.getLong(index * EVENT_WORDS);
                nextEvent[index] = firstEvent[lp];
                firstEvent[lp] = index + 1;
            }
        }
    }
}
