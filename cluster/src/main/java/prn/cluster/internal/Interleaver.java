package prn.cluster.internal;

import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToLongFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Merges the sorted streams of items from all nodes into one sorted stream. An item is due once no node can send an
 * item with a lower key. Thread-safe.
 */
final class Interleaver<T> {
    private final ToLongFunction<T> keys;
    private final Comparator<T> order;
    private final List<ArrayDeque<T>> queues;
    private final long[] reached;
    private volatile boolean mayHaveDue;

    /** Creates an interleaver. {@code order} must be consistent with {@code keys}. */
    Interleaver(int nodes, ToLongFunction<T> keys, Comparator<T> order) {
        this.keys = keys;
        this.order = order;
        queues = Stream.generate(ArrayDeque<T>::new).limit(nodes).toList();
        reached = new long[nodes];
    }

    synchronized void add(int node, T item) {
        queues.get(node).add(item);
    }

    /** Records that a node has sent every item whose key is below {@code key}. */
    synchronized void reach(int node, long key) {
        reached[node] = Math.max(reached[node], key);
        mayHaveDue = true;
    }

    synchronized int size() {
        int size = 0;
        for (int node = 0; node < reached.length; node++) {
            size += queues.get(node).size();
        }
        return size;
    }

    /** Returns a key below which every item has been taken out. */
    synchronized long takenBelow() {
        long least = Long.MAX_VALUE;
        for (int node = 0; node < reached.length; node++) {
            T first = queues.get(node).peek();
            least = Math.min(least, Math.min(reached[node], first == null ? least : keys.applyAsLong(first)));
        }
        return least;
    }

    /** Returns, without locking, whether an item may be due. */
    boolean mayHaveDue() {
        return mayHaveDue;
    }

    /**
     * Removes and returns the first item if it is due, or returns null. With {@code complete}, the caller knows that
     * the nodes have sent everything up to some point, so every item counts as due.
     */
    synchronized @Nullable T poll(boolean complete) {
        ArrayDeque<T> first = null;
        long least = Long.MAX_VALUE;
        for (int node = 0; node < reached.length; node++) {
            ArrayDeque<T> queue = queues.get(node);
            least = Math.min(least, reached[node]);
            if (!queue.isEmpty() && (first == null || order.compare(queue.element(), first.element()) < 0)) {
                first = queue;
            }
        }
        if (first != null && (complete || keys.applyAsLong(first.element()) < least)) {
            return first.remove();
        }
        mayHaveDue = false;
        return null;
    }
}
