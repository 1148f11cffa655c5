package prn.emulator.internal.partition;

import java.util.Arrays;
import java.util.Comparator;
import org.agrona.collections.IntArrayList;
import prn.network.internal.MinTree;

/**
 * A graph's vertices on sides 0 and 1, refined by Fiduccia and Mattheyses's method. A pass moves one vertex after
 * another, the most rewarding first and even at a loss, and then goes back to the best state that it saw.
 */
final class Bisection {
    /** Balance comes before the cut. */
    static final Comparator<Bisection> BEST_FIRST =
            Comparator.comparingLong(Bisection::excess).thenComparingLong(bisection -> bisection.cut);

    private static final int MAX_PASSES = 10;
    private static final int NONE = -1;
    private static final long NOT_QUEUED = Long.MAX_VALUE;

    private final Graph graph;
    private final int[] sides;
    private final long slack;

    /** By vertex, how much the cut would fall if it changed sides. */
    private final int[] gains;

    /** By vertex, the weight of all its edges. */
    private final int[] degrees;

    private long cut;

    /** How much more side 0 weighs than it should. */
    private long surplus;

    /** Refines {@code sides} in place, so that side 0 comes within {@code slack} of the weight {@code target}. */
    Bisection(Graph graph, int[] sides, long target, long slack) {
        this.graph = graph;
        this.sides = sides;
        this.slack = slack;
        gains = new int[graph.size()];
        degrees = new int[graph.size()];
        surplus = -target;
        cut = graph.cut(sides);
        for (int vertex = 0; vertex < graph.size(); vertex++) {
            surplus += sides[vertex] == 0 ? graph.weight(vertex) : 0;
            for (int edge = graph.firstEdge(vertex); edge < graph.firstEdge(vertex + 1); edge++) {
                int weight = graph.edgeWeight(edge);
                gains[vertex] += sides[vertex] == sides[graph.target(edge)] ? -weight : weight;
                degrees[vertex] += weight;
            }
        }
        boolean improved = true;
        for (int pass = 0; pass < MAX_PASSES && improved; pass++) {
            improved = new Pass().run();
        }
    }

    /**
     * Grows side 0 from one vertex. Refinement does the growing, since it moves vertices while the other side is too
     * heavy.
     */
    static Bisection grownFrom(int seed, Graph graph, long target, long slack) {
        int[] sides = new int[graph.size()];
        Arrays.fill(sides, 1);
        sides[seed] = 0;
        return new Bisection(graph, sides, target, slack);
    }

    int[] sides() {
        return sides;
    }

    private long excess() {
        return Math.max(0, Math.abs(surplus) - slack);
    }

    private long surplusWithout(int vertex) {
        return surplus + (sides[vertex] == 0 ? -graph.weight(vertex) : graph.weight(vertex));
    }

    private void move(int vertex) {
        surplus = surplusWithout(vertex);
        cut -= gains[vertex];
        gains[vertex] = -gains[vertex];
        sides[vertex] ^= 1;
        for (int edge = graph.firstEdge(vertex); edge < graph.firstEdge(vertex + 1); edge++) {
            int other = graph.target(edge);
            gains[other] += (sides[other] == sides[vertex] ? -2 : 2) * graph.edgeWeight(edge);
        }
    }

    /** Moves each vertex at most once. */
    private final class Pass {
        /** By side, the vertices on the boundary: the highest gain first, and then the one queued last. */
        private final MinTree[] queues = {new MinTree(graph.size()), new MinTree(graph.size())};

        private final boolean[] moved = new boolean[graph.size()];

        /** By side, how far the search for a vertex off the boundary has got. */
        private final int[] searched = new int[2];

        private int queued;

        /** Returns whether the bisection got better. */
        boolean run() {
            for (int vertex = 0; vertex < graph.size(); vertex++) {
                if (gains[vertex] > -degrees[vertex]) {
                    queue(vertex);
                }
            }
            int patience = Math.min(1000, 25 + graph.size() / 20);
            IntArrayList sinceBest = new IntArrayList();
            long bestExcess = excess();
            long bestCut = cut;
            boolean improved = false;
            for (int vertex = next(); vertex != NONE && sinceBest.size() < patience; vertex = next()) {
                moveOnce(vertex);
                sinceBest.addInt(vertex);
                if (excess() < bestExcess || (excess() == bestExcess && cut < bestCut)) {
                    bestExcess = excess();
                    bestCut = cut;
                    improved = true;
                    sinceBest.clear();
                }
            }
            sinceBest.forEachInt(Bisection.this::move);
            return improved;
        }

        private void moveOnce(int vertex) {
            queues[sides[vertex]].set(vertex, NOT_QUEUED);
            moved[vertex] = true;
            move(vertex);
            for (int edge = graph.firstEdge(vertex); edge < graph.firstEdge(vertex + 1); edge++) {
                if (!moved[graph.target(edge)]) {
                    queue(graph.target(edge));
                }
            }
        }

        private void queue(int vertex) {
            queues[sides[vertex]].set(vertex, ((long) -gains[vertex] << 32) - queued++);
        }

        /**
         * Chooses the next vertex to move. It is from the heavier side, unless the lighter side offers a higher gain
         * and can spare the weight.
         */
        private int next() {
            int heavier = surplus > 0 ? 0 : 1;
            MinTree heavy = queues[heavier];
            MinTree light = queues[1 - heavier];
            if (light.least() < heavy.least() && Math.abs(surplusWithout(light.leastIndex())) <= slack) {
                return light.leastIndex();
            }
            return heavy.least() != NOT_QUEUED ? heavy.leastIndex() : anyOn(heavier);
        }

        /** Returns any unmoved vertex of a side. A graph that is not connected may have no boundary to take from. */
        private int anyOn(int side) {
            for (; searched[side] < graph.size(); searched[side]++) {
                if (sides[searched[side]] == side && !moved[searched[side]]) {
                    return searched[side];
                }
            }
            return NONE;
        }
    }
}
