package prn.network.internal;

import java.util.Arrays;

/**
 * A tournament tree that keeps track of the least of a fixed number of values. All are {@link Long#MAX_VALUE} at first,
 * and ties go to the lowest index.
 */
public final class MinTree {
    private final int leaves;
    private final long[] values;
    private final int[] winners;

    public MinTree(int size) {
        leaves = Integer.highestOneBit(Math.max(1, 2 * size - 1));
        values = new long[2 * leaves];
        winners = new int[2 * leaves];
        Arrays.fill(values, Long.MAX_VALUE);
        for (int node = 2 * leaves - 1; node >= 1; node--) {
            winners[node] = node >= leaves ? node - leaves : winners[2 * node];
        }
    }

    public long get(int index) {
        return values[leaves + index];
    }

    public long least() {
        return values[1];
    }

    public int leastIndex() {
        return winners[1];
    }

    /**
     * Sets a value, and compares it with each sibling on the way to the root. The outcome of each comparison is
     * unpredictable, so the loop has no branch on it.
     */
    public void set(int index, long value) {
        if (values[leaves + index] == value) {
            return;
        }
        values[leaves + index] = value;
        long least = value;
        int winner = index;
        for (int node = leaves + index; node > 1; node >>= 1) {
            long rival = values[node ^ 1];
            // All ones if the rival is less, or is equal and on the lower side: the borrow of a signed subtraction.
            long difference = rival - least - (node & 1);
            long beaten = (difference ^ ((rival ^ least) & (difference ^ rival))) >> 63;
            least ^= (least ^ rival) & beaten;
            winner ^= (winner ^ winners[node ^ 1]) & (int) beaten;
            values[node >> 1] = least;
            winners[node >> 1] = winner;
        }
    }

    /** Sets a value, if that lowers it. */
    public void lower(int index, long value) {
        if (value < get(index)) {
            set(index, value);
        }
    }
}
