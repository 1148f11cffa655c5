package prn.emulator.internal.partition;

import java.util.Arrays;
import java.util.Random;

/** One level of coarsening: pairs of vertices that belong together, each of which becomes one vertex. */
final class Matching {
    private static final int NONE = -1;

    private final Graph graph;
    private final int maxWeight;
    private final int[] image;
    private int size;

    /** Pairs vertices along heavy edges, in random order, as long as a pair weighs at most {@code maxWeight}. */
    Matching(Graph graph, int maxWeight, Random random) {
        this.graph = graph;
        this.maxWeight = maxWeight;
        int[] mate = new int[graph.size()];
        Arrays.fill(mate, NONE);
        int paired = 0;
        for (int vertex : randomOrder(graph.size(), random)) {
            int other = mate[vertex] == NONE ? closestSingle(vertex, mate) : NONE;
            if (other != NONE) {
                mate[vertex] = other;
                mate[other] = vertex;
                paired += 2;
            }
        }
        if (paired < graph.size() / 2) {
            pairSiblings(mate);
        }
        image = new int[graph.size()];
        for (int vertex = 0; vertex < image.length; vertex++) {
            image[vertex] = mate[vertex] == NONE || mate[vertex] > vertex ? size++ : image[mate[vertex]];
        }
    }

    /** Returns how many vertices the coarser graph has. */
    int size() {
        return size;
    }

    Graph coarser() {
        return graph.mapped(image, size);
    }

    /** Gives each vertex the side that its pair has in the coarser graph. */
    int[] project(int[] coarseSides) {
        return Arrays.stream(image).map(pair -> coarseSides[pair]).toArray();
    }

    private int closestSingle(int vertex, int[] mate) {
        int closest = NONE;
        double best = 0;
        for (int edge = graph.firstEdge(vertex); edge < graph.firstEdge(vertex + 1); edge++) {
            int other = graph.target(edge);
            if (mate[other] == NONE && fit(vertex, other)) {
                // Preferring light partners keeps the coarse vertices alike in weight.
                double rating = (double) graph.edgeWeight(edge) * graph.edgeWeight(edge) / graph.weight(other);
                if (rating > best) {
                    best = rating;
                    closest = other;
                }
            }
        }
        return closest;
    }

    /**
     * Pairs unmatched vertices that have the same closest neighbour, or no neighbour. Matching along edges alone cannot
     * shrink a star, or isolated vertices.
     */
    private void pairSiblings(int[] mate) {
        int[] waitingAt = new int[graph.size() + 1];
        Arrays.fill(waitingAt, NONE);
        for (int vertex = 0; vertex < graph.size(); vertex++) {
            if (mate[vertex] != NONE) {
                continue;
            }
            int hub = closestNeighbour(vertex) + 1;
            int other = waitingAt[hub];
            if (other != NONE && fit(vertex, other)) {
                mate[vertex] = other;
                mate[other] = vertex;
                waitingAt[hub] = NONE;
            } else {
                waitingAt[hub] = vertex;
            }
        }
    }

    private int closestNeighbour(int vertex) {
        int best = NONE;
        for (int edge = graph.firstEdge(vertex); edge < graph.firstEdge(vertex + 1); edge++) {
            best = best == NONE || graph.edgeWeight(edge) > graph.edgeWeight(best) ? edge : best;
        }
        return best == NONE ? NONE : graph.target(best);
    }

    private boolean fit(int one, int other) {
        return graph.weight(one) + graph.weight(other) <= maxWeight;
    }

    private static int[] randomOrder(int size, Random random) {
        int[] order = new int[size];
        for (int vertex = 0; vertex < size; vertex++) {
            int place = random.nextInt(vertex + 1);
            order[vertex] = order[place];
            order[place] = vertex;
        }
        return order;
    }
}
