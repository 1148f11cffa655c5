package prn.host.internal;

import java.util.Arrays;

/**
 * The next events of a {@link PendingSet}, in their total order. Knowing them ahead, it reads their rows and their LPs
 * a few dozen at a time, so that those cache misses overlap where each event would have waited for its own.
 */
final class SortedRun {
    /** The most entries in one cell. More would make the insertion sort quadratic. */
    private static final int CROWDED = 16;

    private static final int READ_AHEAD = 32;

    private final EventPool pool;
    private final LpTable lps;

    /** Each entry is two words: its time, and its event. */
    private long[] entries = {};

    private int[] cells = {};
    private int next;
    private int end;
    private int readAhead;

    /** The sum of the words that were read ahead, which is stored only so that the JIT does not drop the reads. */
    @SuppressWarnings("UnusedVariable")
    private long touched;

    SortedRun(EventPool pool, LpTable lps) {
        this.pool = pool;
        this.lps = lps;
    }

    boolean isEmpty() {
        return next == end;
    }

    long firstTime() {
        return entries[next];
    }

    int first() {
        return (int) entries[next + 1];
    }

    void removeFirst() {
        next += 2;
        if (next == readAhead) {
            readAhead();
        }
    }

    /**
     * Fills an empty run with entries whose times differ only in so many low bits, and sorts them. It distributes them
     * into cells by the highest of those bits, after which an insertion sort has little left to do. Returns false, and
     * stays empty, if they are too clustered for that.
     */
    boolean fill(long[] unsorted, int words, int bits) {
        int cellBits = Math.min(bits, Integer.SIZE - Integer.numberOfLeadingZeros(words / 2));
        int mask = (1 << cellBits) - 1;
        if (entries.length < words || cells.length <= mask) {
            entries = new long[unsorted.length];
            cells = new int[2 * Integer.highestOneBit(unsorted.length)];
        }
        count(unsorted, words, bits - cellBits, mask);
        if (!layOut(mask + 1)) {
            return false;
        }
        deal(unsorted, words, bits - cellBits, mask);
        next = 0;
        end = words;
        sort();
        readAhead();
        return true;
    }

    private void count(long[] unsorted, int words, int shift, int mask) {
        Arrays.fill(cells, 0, mask + 1, 0);
        for (int word = 0; word < words; word += 2) {
            cells[(int) (unsorted[word] >>> shift) & mask]++;
        }
    }

    /** Turns each cell's count into the index at which its entries begin. Returns false if a cell is too crowded. */
    private boolean layOut(int cellCount) {
        int word = 0;
        for (int cell = 0; cell < cellCount; cell++) {
            int count = cells[cell];
            if (count > CROWDED) {
                return false;
            }
            cells[cell] = word;
            word += 2 * count;
        }
        return true;
    }

    private void deal(long[] unsorted, int words, int shift, int mask) {
        for (int word = 0; word < words; word += 2) {
            int cell = (int) (unsorted[word] >>> shift) & mask;
            int to = cells[cell];
            cells[cell] = to + 2;
            entries[to] = unsorted[word];
            entries[to + 1] = unsorted[word + 1];
        }
    }

    private void sort() {
        for (int word = 2; word < end; word += 2) {
            if (entries[word] <= entries[word - 2]) {
                insert(word);
            }
        }
    }

    private void insert(int word) {
        long time = entries[word];
        int event = (int) entries[word + 1];
        int hole = word;
        while (hole > 0
                && (time == entries[hole - 2]
                        ? pool.precedes(event, (int) entries[hole - 1])
                        : time < entries[hole - 2])) {
            entries[hole] = entries[hole - 2];
            entries[hole + 1] = entries[hole - 1];
            hole -= 2;
        }
        entries[hole] = time;
        entries[hole + 1] = event;
    }

    private void readAhead() {
        readAhead = Math.min(end, next + 2 * READ_AHEAD);
        touched = touchRows() + pool.touchFree((readAhead - next) / 2) + touchLps();
    }

    private long touchRows() {
        long sum = 0;
        for (int word = next; word < readAhead; word += 2) {
            sum += pool.touch((int) entries[word + 1]);
        }
        return sum;
    }

    private long touchLps() {
        long sum = 0;
        for (int word = next; word < readAhead; word += 2) {
            sum += lps.touch(lps.slotOf(pool.target((int) entries[word + 1])));
        }
        return sum;
    }
}
