package prn.engine.internal.meter;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;

/**
 * A time series of a run by the engine's clock, in at most {@link #SLOTS} slots that double in width as the run goes
 * on. A level keeps its last value in a slot, and a count adds up. Not thread-safe.
 */
public final class Timeline {
    public static final int SLOTS = 256;

    /** Hosts beyond this many have no row of their own. */
    public static final int HOST_ROWS = 32;

    /** A backlog that grows by no more than this many entries is not saturated. */
    private static final int LEAST_GROWTH = 8;

    /** What is sampled, as opposed to counted. */
    public enum Level {
        TRUE_GVT,
        COMPUTED_GVT,
        /** Entries in FIFOs and messages not yet acknowledged. */
        BACKLOG,
        /** Host 0's time window, in ticks, under a policy that has one. */
        WINDOW
    }

    private final Map<Level, long[]> levels = new EnumMap<>(Level.class);
    private final long[][] processed;
    private final long[][] undone;
    private final long[] allUndone = new long[SLOTS];
    private final long[] allProcessed = new long[SLOTS];
    private final long[] allMessages = new long[SLOTS];
    private long slotNs = 64;
    private int slot;
    private long warmNs;

    Timeline(int hosts) {
        for (Level level : Level.values()) {
            levels.put(level, new long[SLOTS]);
        }
        processed = new long[Math.min(hosts, HOST_ROWS)][SLOTS];
        undone = new long[processed.length][SLOTS];
    }

    /** Returns the number of slots in use. */
    public int slots() {
        return slot + 1;
    }

    public long slotNs() {
        return slotNs;
    }

    public int hostRows() {
        return processed.length;
    }

    public long[] level(Level level) {
        return Arrays.copyOf(row(level), slots());
    }

    public long[] processed(int host) {
        return Arrays.copyOf(processed[host], slots());
    }

    public long[] undone(int host) {
        return Arrays.copyOf(undone[host], slots());
    }

    /** Returns the events undone on all hosts. */
    public long[] undone() {
        return Arrays.copyOf(allUndone, slots());
    }

    /** Returns when the warm-up ended. */
    public long warmNs() {
        return warmNs;
    }

    /**
     * Returns how many events and antimessages hosts sent each other per second, from the end of the warm-up to
     * {@link #endOfLoad}; or NaN if that span is empty.
     */
    public double messagesPerSecond() {
        int from = firstLoadedSlot();
        int to = endOfLoad();
        return to <= from ? Double.NaN : Arrays.stream(allMessages, from, to).sum() * 1e9 / ((to - from) * slotNs);
    }

    /**
     * Returns whether the backlog was still growing, so that latencies depend on how long the run was.
     *
     * <p>The span from the warm-up to {@link #endOfLoad} is cut into quarters. The mean backlog must rise from each
     * quarter to the next, and the last mean must be clearly above the first quarter's maximum. The mean must also have
     * grown at least as the cube root of the time, which a queue that is settling does not.
     */
    public boolean isSaturated() {
        int from = firstLoadedSlot();
        int quarter = (endOfLoad() - from) / 4;
        if (quarter <= 0) {
            return false;
        }
        LongSummaryStatistics first = backlog(from, quarter);
        double mean = first.getAverage();
        for (int part = 1; part < 4; part++) {
            double next = backlog(from + part * quarter, quarter).getAverage();
            if (next <= mean) {
                return false;
            }
            mean = next;
        }
        double timeRatio = (from + 3.5 * quarter) / (from + 0.5 * quarter);
        return mean > first.getMax() + LEAST_GROWTH && mean > first.getAverage() * Math.cbrt(timeRatio);
    }

    private LongSummaryStatistics backlog(int from, int count) {
        return Arrays.stream(row(Level.BACKLOG), from, from + count).summaryStatistics();
    }

    private int firstLoadedSlot() {
        return (int) (warmNs / slotNs) + 1;
    }

    /**
     * Returns the slot at which the full load ends: when four fifths of the events after the warm-up have run, or four
     * fifths of the messages have been sent. A share of the time would not do, since an overloaded machine may spend
     * most of its time draining.
     */
    private int endOfLoad() {
        return Math.min(endOfMost(allProcessed), endOfMost(allMessages));
    }

    private int endOfMost(long[] counts) {
        int end = Math.min(firstLoadedSlot(), slots());
        long left = Arrays.stream(counts, end, slots()).sum() * 4 / 5;
        if (left == 0) {
            return slots();
        }
        while (left > 0) {
            left -= counts[end++];
        }
        return end;
    }

    void advanceTo(long nowNs) {
        while (nowNs >= (slot + 1) * slotNs) {
            if (slot == SLOTS - 1) {
                halve();
            } else {
                slot++;
                levels.values().forEach(row -> row[slot] = row[slot - 1]);
            }
        }
    }

    void markWarm(long nowNs) {
        warmNs = nowNs;
    }

    void set(Level level, long value) {
        row(level)[slot] = value;
    }

    void count(int host, long events, long undoneEvents, long messages) {
        allProcessed[slot] += events;
        allMessages[slot] += messages;
        allUndone[slot] += undoneEvents;
        if (host < processed.length) {
            processed[host][slot] += events;
            undone[host][slot] += undoneEvents;
        }
    }

    private long[] row(Level level) {
        return Objects.requireNonNull(levels.get(level));
    }

    private void halve() {
        levels.values().forEach(row -> Arrays.setAll(row, index -> index < SLOTS / 2 ? row[2 * index + 1] : 0));
        Stream.of(processed, undone, new long[][] {allUndone, allProcessed, allMessages})
                .flatMap(Arrays::stream)
                .forEach(row ->
                        Arrays.setAll(row, index -> index < SLOTS / 2 ? row[2 * index] + row[2 * index + 1] : 0));
        slot = SLOTS / 2 - 1;
        slotNs *= 2;
    }
}
