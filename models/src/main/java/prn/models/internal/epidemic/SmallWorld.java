package prn.models.internal.epidemic;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.agrona.collections.IntArrayList;

/** Watts and Strogatz's small-world network: a ring lattice, some of whose links are moved at random. */
final class SmallWorld {
    private SmallWorld() {}

    /** Returns each node's neighbours. Too few nodes to have so many neighbours are all linked to each other. */
    static int[][] links(int nodes, int neighbours, double rewiring, Random random) {
        int reach = Math.min(neighbours, nodes) / 2;
        List<IntArrayList> links = new ArrayList<>();
        for (int node = 0; node < nodes; node++) {
            links.add(new IntArrayList());
        }
        for (int step = 1; step <= reach; step++) {
            // Half way round the ring, the second half of the nodes would repeat the first half's links.
            for (int node = 0; node < (2 * step == nodes ? step : nodes); node++) {
                link(links, node, (node + step) % nodes);
            }
        }
        for (int step = 1; step <= reach; step++) {
            for (int node = 0; node < nodes; node++) {
                if (random.nextDouble() < rewiring && links.get(node).size() < nodes - 1) {
                    rewire(links, node, (node + step) % nodes, random);
                }
            }
        }
        return links.stream().map(IntArrayList::toIntArray).toArray(int[][]::new);
    }

    private static void rewire(List<IntArrayList> links, int node, int old, Random random) {
        int other;
        do {
            other = random.nextInt(links.size());
        } while (other == node || links.get(node).containsInt(other));
        links.get(node).removeInt(old);
        links.get(old).removeInt(node);
        link(links, node, other);
    }

    private static void link(List<IntArrayList> links, int one, int other) {
        links.get(one).addInt(other);
        links.get(other).addInt(one);
    }
}
