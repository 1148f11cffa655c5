package prn.host.internal;

import java.util.Arrays;
import org.agrona.collections.IntArrayList;

/** A binary heap of events in their total order, with each one's time beside it. */
final class EventHeap {
    private final EventPool pool;
    private long[] times = new long[4];
    private int[] events = new int[4];
    private int size;

    EventHeap(EventPool pool) {
        this.pool = pool;
    }

    int size() {
        return size;
    }

    int first() {
        return events[0];
    }

    long firstTime() {
        return times[0];
    }

    /** Returns whether every event in the heap, which must not be empty, comes after the given one. */
    boolean isAfter(long time, int event) {
        return before(time, event, 0);
    }

    void add(long time, int event) {
        if (size == times.length) {
            times = Arrays.copyOf(times, 2 * size);
            events = Arrays.copyOf(events, 2 * size);
        }
        int hole = size++;
        while (hole > 0 && before(time, event, (hole - 1) >> 1)) {
            hole = move((hole - 1) >> 1, hole);
        }
        times[hole] = time;
        events[hole] = event;
    }

    void removeFirst() {
        long time = times[--size];
        int event = events[size];
        int hole = 0;
        for (int child = 1; child < size; child = 2 * hole + 1) {
            // The last entry still stands at index size, so a right child can always be read.
            child += before(times[child + 1], events[child + 1], child) ? 1 : 0;
            if (child == size || before(time, event, child)) {
                break;
            }
            hole = move(child, hole);
        }
        times[hole] = time;
        events[hole] = event;
    }

    void drainTo(IntArrayList target) {
        while (size > 0) {
            target.addInt(events[--size]);
        }
    }

    private boolean before(long time, int event, int index) {
        long other = times[index];
        return time == other ? pool.precedes(event, events[index]) : time < other;
    }

    private int move(int from, int to) {
        times[to] = times[from];
        events[to] = events[from];
        return from;
    }
}
