package prn.host.internal;

import java.util.Arrays;
import org.agrona.collections.IntArrayList;
import prn.sim.Model;

/**
 * The events that wait to run: a ladder queue (Tang, Goh and Thng) whose rungs are the base-64 digits of the time.
 *
 * <p>Events up to a horizon are in a small heap. A later one goes on the rung of the highest digit in which its time
 * differs from the horizon. When the heap runs dry, the earliest bucket moves into it, or, if that bucket is large,
 * onto the rungs below. An event moves at most once per rung, whatever the distribution, and there is nothing to tune.
 *
 * <p>A cancelled event stays in place until it comes up, or until cancelled events outnumber the others.
 */
final class PendingSet {
    private static final int DIGIT_BITS = 6;
    private static final int RUNGS = 11;
    private static final int SMALL_BUCKET = 16;
    private static final int MIN_REBUILD = 256;

    private final EventPool pool;
    private final EventHeap heap;
    private final Buckets buckets = new Buckets(RUNGS << DIGIT_BITS);
    private final long[] occupied = new long[RUNGS];
    private final Buckets.Sink place = this::place;
    private final IntArrayList rebuilding = new IntArrayList();
    private final Buckets.Sink setAside = (time, event) -> rebuilding.addInt(event);
    private long horizon;
    private int size;
    private int cancelled;
    private boolean suspends;
    private int rebuildAtHeapSize = MIN_REBUILD;

    PendingSet(EventPool pool) {
        this.pool = pool;
        heap = new EventHeap(pool);
    }

    void add(int event) {
        size++;
        place(pool.time(event), event);
        // A lone event in the far future pulls the horizon after it, and then everything would land in the heap.
        if (heap.size() > rebuildAtHeapSize && heap.size() > size / 8) {
            rebuild();
        }
    }

    /** Cancels an event of this set, and sees to releasing it. */
    void cancel(int event) {
        pool.raise(event, EventPool.CANCELLED);
        if (++cancelled > MIN_REBUILD && cancelled > size / 2) {
            rebuild();
        }
    }

    /** Passes over an event, which is in this set or about to be, until it is reinstated or discarded. */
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

    /** Sees to releasing a suspended event. */
    void discard(int event) {
        if (pool.is(event, EventPool.PARKED)) {
            pool.release(event);
        } else {
            cancel(event);
        }
    }

    /** Returns the first event's time, or {@link Model#NEVER}. */
    long firstTime() {
        while (heap.size() > 0 || refill()) {
            int first = heap.first();
            if ((cancelled == 0 && !suspends) || !pool.is(first, EventPool.CANCELLED | EventPool.SUSPENDED)) {
                return heap.firstTime();
            }
            removeFirst();
            if (pool.is(first, EventPool.CANCELLED)) {
                cancelled--;
                pool.release(first);
            } else {
                pool.raise(first, EventPool.PARKED);
            }
        }
        return Model.NEVER;
    }

    /** Returns the event that {@link #firstTime} has just found. */
    int first() {
        return heap.first();
    }

    /** Removes the event that {@link #firstTime} has just found. */
    int removeFirst() {
        int first = heap.first();
        heap.removeFirst();
        size--;
        return first;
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
        if (size == 0) {
            return false;
        }
        while (heap.size() == 0) {
            int rung = 0;
            while (occupied[rung] == 0) {
                rung++;
            }
            int digit = Long.numberOfTrailingZeros(occupied[rung]);
            int bucket = rung << DIGIT_BITS | digit;
            int shift = rung * DIGIT_BITS;
            occupied[rung] &= ~(1L << digit);
            horizon = (horizon >>> shift >>> DIGIT_BITS << DIGIT_BITS | digit) << shift;
            if (buckets.size(bucket) <= SMALL_BUCKET) {
                horizon += (1L << shift) - 1;
            }
            buckets.drain(bucket, place);
        }
        return true;
    }

    private void rebuild() {
        if (heap.size() > 0) {
            horizon = heap.firstTime();
        }
        heap.drainTo(rebuilding);
        for (int bucket = 0; bucket < RUNGS << DIGIT_BITS; bucket++) {
            buckets.drain(bucket, setAside);
        }
        Arrays.fill(occupied, 0);
        while (!rebuilding.isEmpty()) {
            int event = rebuilding.popInt();
            if (pool.is(event, EventPool.CANCELLED)) {
                pool.release(event);
                size--;
            } else {
                place(pool.time(event), event);
            }
        }
        cancelled = 0;
        rebuildAtHeapSize = Math.max(MIN_REBUILD, 2 * heap.size());
    }
}
