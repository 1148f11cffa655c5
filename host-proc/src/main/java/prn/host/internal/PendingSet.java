package prn.host.internal;

import java.util.Arrays;
import org.agrona.collections.IntArrayList;
import prn.sim.Model;

/**
 * The events that wait to run: a ladder queue (Tang, Goh and Thng) whose rungs are the base-64 digits of the time.
 *
 * <p>An event beyond a horizon goes on the rung of the highest digit in which its time differs from the horizon. When
 * none is left before the horizon, the earliest bucket becomes a {@link SortedRun}, or, if it is large or clustered,
 * moves onto the rungs below. An event moves at most once per rung, whatever the distribution, and there is nothing to
 * tune. The few that are added before the horizon wait in a heap.
 *
 * <p>A cancelled event stays in place until it comes up, or until cancelled events outnumber the others.
 */
final class PendingSet {
    private static final int DIGIT_BITS = 6;
    private static final int RUNGS = 11;
    private static final int LONGEST_RUN = 2048;
    private static final int MIN_REBUILD = 256;

    private final EventPool pool;
    private final SortedRun run;
    private final EventHeap heap;
    private final Buckets buckets = new Buckets(RUNGS << DIGIT_BITS);

    /** By rung, a bit for each bucket that is not empty. */
    private final long[] occupied = new long[RUNGS];

    private final IntArrayList rebuilding = new IntArrayList();

    /** Scratch space for the entries that are being moved out of a bucket. */
    private long[] moving = new long[2 * Buckets.CHUNK];

    private boolean firstIsInRun;

    /** Events up to this time are in the run or the heap, and later ones in the buckets. */
    private long horizon;

    private int size;
    private int cancelled;

    /**
     * Whether any timer has ever been suspended. If none has, and none is cancelled, the first event needs no check.
     */
    private boolean suspends;

    private int rebuildAtHeapSize = MIN_REBUILD;

    PendingSet(EventPool pool, LpTable lps) {
        this.pool = pool;
        run = new SortedRun(pool, lps);
        heap = new EventHeap(pool);
    }

    void add(int event) {
        assert !pool.is(event, Invariants.NOT_WAITING) && pool.markQueued(event, true);
        size++;
        place(pool.time(event), event);
        // A lone event in the far future pulls the horizon after it, and then everything would land in the heap.
        if (heap.size() > rebuildAtHeapSize && heap.size() > size / 8) {
            rebuild();
        }
    }

    /** Cancels an event that is in this set. The set releases its row later. */
    void cancel(int event) {
        assert pool.is(event, EventPool.QUEUED) && !pool.is(event, EventPool.CANCELLED);
        pool.raise(event, EventPool.CANCELLED);
        if (++cancelled > MIN_REBUILD && cancelled > size / 2) {
            rebuild();
        }
    }

    /** Suspends a timer, which is in this set or about to be. It is passed over until it is reinstated or discarded. */
    void suspend(int event) {
        suspends = true;
        pool.raise(event, EventPool.SUSPENDED);
    }

    void reinstate(int event) {
        boolean parked = pool.is(event, EventPool.PARKED);
        pool.clear(event, EventPool.SUSPENDED | EventPool.PARKED);
        if (parked) {
            add(event);
        }
    }

    /** Removes a suspended timer for good, and releases its row now or when it comes up. */
    void discard(int event) {
        if (pool.is(event, EventPool.PARKED)) {
            pool.release(event);
        } else {
            cancel(event);
        }
    }

    /** Returns the first event's time, or {@link Model#NEVER}. */
    long firstTime() {
        long time = findFirst();
        return (cancelled > 0 || suspends) && time != Model.NEVER && isPassedOver(first()) ? passOver() : time;
    }

    /** Returns the event that {@link #firstTime} has just found. */
    int first() {
        return firstIsInRun ? run.first() : heap.first();
    }

    /** Removes the event that {@link #firstTime} has just found. */
    int removeFirst() {
        int first = first();
        if (firstIsInRun) {
            run.removeFirst();
        } else {
            heap.removeFirst();
        }
        size--;
        assert pool.markQueued(first, false) && precedesTheRest(first);
        return first;
    }

    /** For assertions. The buckets hold only events beyond the horizon, so they need no look. */
    private boolean precedesTheRest(int event) {
        return pool.time(event) <= horizon
                && (run.isEmpty() || !pool.precedes(run.first(), event))
                && (heap.size() == 0 || !pool.precedes(heap.first(), event));
    }

    private long findFirst() {
        if (run.isEmpty() && heap.size() == 0 && !refill()) {
            return Model.NEVER;
        }
        firstIsInRun = heap.size() == 0 || (!run.isEmpty() && heap.isAfter(run.firstTime(), run.first()));
        return firstIsInRun ? run.firstTime() : heap.firstTime();
    }

    private boolean isPassedOver(int event) {
        return pool.is(event, EventPool.CANCELLED | EventPool.SUSPENDED);
    }

    /** Removes the cancelled and suspended events from the front, and returns the time of the first that is neither. */
    private long passOver() {
        long time;
        do {
            int first = removeFirst();
            if (pool.is(first, EventPool.CANCELLED)) {
                cancelled--;
                pool.release(first);
            } else {
                pool.raise(first, EventPool.PARKED);
            }
            time = findFirst();
        } while (time != Model.NEVER && isPassedOver(first()));
        return time;
    }

    private void place(long time, int event) {
        if (time <= horizon) {
            heap.add(time, event);
            return;
        }
        int rung = (Long.SIZE - 1 - Long.numberOfLeadingZeros(time ^ horizon)) / DIGIT_BITS;
        int digit = (int) (time >>> (rung * DIGIT_BITS)) & ((1 << DIGIT_BITS) - 1);
        occupied[rung] |= 1L << digit;
        buckets.add(rung << DIGIT_BITS | digit, time, event);
    }

    private boolean refill() {
        while (size > 0 && run.isEmpty() && heap.size() == 0) {
            openEarliestBucket();
        }
        return size > 0;
    }

    private void openEarliestBucket() {
        int rung = 0;
        while (occupied[rung] == 0) {
            rung++;
        }
        int digit = Long.numberOfTrailingZeros(occupied[rung]);
        int bucket = rung << DIGIT_BITS | digit;
        int shift = rung * DIGIT_BITS;
        occupied[rung] &= ~(1L << digit);
        horizon = (horizon >>> shift >>> DIGIT_BITS << DIGIT_BITS | digit) << shift;

        // A run that spans much of the set would send as large a share of new events to the heap.
        boolean fitsRun = buckets.size(bucket) <= Math.min(LONGEST_RUN, Buckets.CHUNK / 2 + size / 3);
        if (fitsRun && moving.length < 2 * buckets.size(bucket)) {
            moving = new long[4 * Integer.highestOneBit(buckets.size(bucket))];
        }
        int words = 0;
        while (buckets.size(bucket) > 0) {
            words = buckets.takeChunk(bucket, moving, words);
            if (fitsRun && buckets.size(bucket) > 0) {
                continue;
            }
            if (fitsRun && run.fill(moving, words, shift)) {
                horizon += (1L << shift) - 1;
            } else {
                placeMoving(words);
                words = 0;
            }
        }
    }

    private void placeMoving(int words) {
        for (int word = 0; word < words; word += 2) {
            place(moving[word], (int) moving[word + 1]);
        }
    }

    /** Places every event afresh around a horizon at the earliest of them, and releases the cancelled ones. */
    private void rebuild() {
        if (heap.size() > 0) {
            horizon = heap.firstTime();
        }
        heap.drainTo(rebuilding);
        for (; !run.isEmpty(); run.removeFirst()) {
            horizon = Math.min(horizon, run.firstTime());
            rebuilding.addInt(run.first());
        }
        for (int bucket = 0; bucket < RUNGS << DIGIT_BITS; bucket++) {
            while (buckets.size(bucket) > 0) {
                for (int word = buckets.takeChunk(bucket, moving, 0); word > 0; word -= 2) {
                    rebuilding.addInt((int) moving[word - 1]);
                }
            }
        }
        Arrays.fill(occupied, 0);
        while (!rebuilding.isEmpty()) {
            int event = rebuilding.popInt();
            if (pool.is(event, EventPool.CANCELLED)) {
                assert pool.markQueued(event, false);
                pool.release(event);
                size--;
                cancelled--;
            } else {
                place(pool.time(event), event);
            }
        }
        assert cancelled == 0;
        rebuildAtHeapSize = Math.max(MIN_REBUILD, 2 * heap.size());
    }
}
