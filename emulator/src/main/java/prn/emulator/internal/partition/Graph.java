package prn.emulator.internal.partition;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.agrona.collections.IntArrayList;

/**
 * An undirected graph with weights on its vertices and edges, in compressed rows. An edge is listed at both its ends,
 * and no two join the same vertices. The vertices' weights add up to an {@code int}, and so do the edges'.
 */
final class Graph {
    /** In a map of vertices, marks a vertex that is left out. */
    static final int DROPPED = -1;

    private final int[] weights;
    private final int[] firstEdge;
    private final int[] targets;
    private final int[] edgeWeights;

    private Graph(int[] weights, int[] firstEdge, int[] targets, int[] edgeWeights) {
        this.weights = weights;
        this.firstEdge = firstEdge;
        this.targets = targets;
        this.edgeWeights = edgeWeights;
    }

    /**
     * Builds a graph from a list with the two ends of each edge in turn. An edge's weight is the number of times that
     * it is listed.
     */
    static Graph of(int[] weights, IntArrayList ends) {
        int[] firstEdge = new int[weights.length + 1];
        ends.forEachInt(vertex -> firstEdge[vertex + 1]++);
        Arrays.parallelPrefix(firstEdge, Integer::sum);
        int[] next = firstEdge.clone();
        int[] targets = new int[ends.size()];
        for (int end = 0; end < ends.size(); end++) {
            targets[next[ends.getInt(end)]++] = ends.getInt(end ^ 1);
        }
        int[] ones = new int[ends.size()];
        Arrays.fill(ones, 1);
        return new Graph(weights, firstEdge, targets, ones)
                .mapped(IntStream.range(0, weights.length).toArray(), weights.length);
    }

    int size() {
        return weights.length;
    }

    int edges() {
        return targets.length / 2;
    }

    int weight(int vertex) {
        return weights[vertex];
    }

    int totalWeight() {
        return Arrays.stream(weights).sum();
    }

    int heaviestWeight() {
        return Arrays.stream(weights).max().orElse(0);
    }

    /** Returns the index of a vertex's first edge. The others follow, up to the next vertex's first. */
    int firstEdge(int vertex) {
        return firstEdge[vertex];
    }

    int target(int edge) {
        return targets[edge];
    }

    int edgeWeight(int edge) {
        return edgeWeights[edge];
    }

    /** Returns the weight of the edges between different parts. */
    long cut(int[] partOf) {
        long twice = 0;
        for (int vertex = 0; vertex < size(); vertex++) {
            for (int edge = firstEdge[vertex]; edge < firstEdge[vertex + 1]; edge++) {
                twice += partOf[vertex] == partOf[targets[edge]] ? 0 : edgeWeights[edge];
            }
        }
        return twice / 2;
    }

    /** Returns the weight of the heaviest part, as a multiple of the mean. */
    double imbalance(int[] partOf, int parts) {
        int[] loads = new int[parts];
        for (int vertex = 0; vertex < size(); vertex++) {
            loads[partOf[vertex]] += weights[vertex];
        }
        return (double) Arrays.stream(loads).max().orElseThrow() * parts / totalWeight();
    }

    /**
     * Contracts the graph to {@code size} vertices, by mapping each vertex to its {@code image}. The weights of merged
     * vertices and edges add up.
     */
    Graph mapped(int[] image, int size) {
        int[] firstMember = new int[size];
        int[] nextMember = new int[size()];
        Arrays.fill(firstMember, DROPPED);
        for (int vertex = 0; vertex < size(); vertex++) {
            if (image[vertex] != DROPPED) {
                nextMember[vertex] = firstMember[image[vertex]];
                firstMember[image[vertex]] = vertex;
            }
        }
        int[] newWeights = new int[size];
        int[] newFirstEdge = new int[size + 1];
        int[] newTargets = new int[targets.length];
        int[] newEdgeWeights = new int[targets.length];
        int[] latestEdgeTo = new int[size];
        Arrays.fill(latestEdgeTo, -1);
        int count = 0;
        for (int vertex = 0; vertex < size; vertex++) {
            for (int member = firstMember[vertex]; member != DROPPED; member = nextMember[member]) {
                newWeights[vertex] += weights[member];
                for (int edge = firstEdge[member]; edge < firstEdge[member + 1]; edge++) {
                    int target = image[targets[edge]];
                    if (target == DROPPED || target == vertex) {
                        continue;
                    }
                    if (latestEdgeTo[target] < newFirstEdge[vertex]) {
                        latestEdgeTo[target] = count;
                        newTargets[count++] = target;
                    }
                    newEdgeWeights[latestEdgeTo[target]] += edgeWeights[edge];
                }
            }
            newFirstEdge[vertex + 1] = count;
        }
        return new Graph(
                newWeights, newFirstEdge, Arrays.copyOf(newTargets, count), Arrays.copyOf(newEdgeWeights, count));
    }
}
