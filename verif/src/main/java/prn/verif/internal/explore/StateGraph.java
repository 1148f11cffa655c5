package prn.verif.internal.explore;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.agrona.collections.IntArrayList;
import org.agrona.collections.IntArrayQueue;
import org.agrona.collections.Long2LongHashMap;
import org.agrona.collections.LongArrayList;

/** The states found and the moves between them. States are numbered as they are found; the first is the start. */
final class StateGraph {
    private static final int NEW = -1;

    private final Long2LongHashMap numbers = new Long2LongHashMap(NEW);
    private final LongArrayList hashes = new LongArrayList();
    private final java.util.BitSet finished = new java.util.BitSet();

    // Edges, chained by the state that they lead to.
    private final IntArrayList lastEdgeInto = new IntArrayList();
    private final IntArrayList edgeSources = new IntArrayList();
    private final IntArrayList earlierEdges = new IntArrayList();

    int states() {
        return hashes.size();
    }

    int transitions() {
        return edgeSources.size();
    }

    /** Returns a state's number. A new state is added, and its number is then {@link #states} minus one. */
    int number(long hash) {
        int number = (int) numbers.get(hash);
        if (number == NEW) {
            number = states();
            numbers.put(hash, number);
            hashes.addLong(hash);
            lastEdgeInto.addInt(NEW);
        }
        return number;
    }

    void connect(int from, int to) {
        earlierEdges.addInt(lastEdgeInto.getInt(to));
        lastEdgeInto.setInt(to, edgeSources.size());
        edgeSources.addInt(from);
    }

    void markFinished(int state) {
        finished.set(state);
    }

    /**
     * Returns the hashes of the states on a shortest path to a state that can never finish, or an empty list if there
     * is no such state.
     */
    List<Long> pathToStuckState() {
        int[] towards = searchBackwards(finished.stream());
        java.util.function.IntPredicate stuck = state -> towards[state] == NEW;
        if (IntStream.range(0, states()).noneMatch(stuck)) {
            return List.of();
        }
        int[] next = searchBackwards(IntStream.range(0, states()).filter(stuck));
        List<Long> way = new ArrayList<>(List.of(hashes.getLong(0)));
        for (int state = 0; next[state] != state; state = next[state]) {
            way.add(hashes.getLong(next[state]));
        }
        return way;
    }

    /**
     * Returns, for each state, the next state on a shortest path to a goal. A goal maps to itself, and a state with no
     * path to {@link #NEW}.
     */
    private int[] searchBackwards(IntStream goals) {
        int[] next = new int[states()];
        Arrays.fill(next, NEW);
        IntArrayQueue waiting = new IntArrayQueue();
        goals.forEach(goal -> {
            next[goal] = goal;
            waiting.offerInt(goal);
        });
        while (!waiting.isEmpty()) {
            int state = waiting.pollInt();
            for (int edge = lastEdgeInto.getInt(state); edge != NEW; edge = earlierEdges.getInt(edge)) {
                int source = edgeSources.getInt(edge);
                if (next[source] == NEW) {
                    next[source] = state;
                    waiting.offerInt(source);
                }
            }
        }
        return next;
    }
}
