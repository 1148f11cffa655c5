package prn.cluster.internal;

import java.util.stream.IntStream;
import prn.host.internal.Nodes;
import prn.host.internal.Partition;
import prn.storage.internal.checkpoint.CutFormat;

/** Says which process owns which LP, and how an LP's contents are serialized. */
record LpOwnership(Partition partition, Nodes nodes, CutFormat format) {
    int nodeOf(int lp) {
        return nodes.nodeOf(partition.hostOf(lp));
    }

    int[] lpsOf(int node) {
        return IntStream.range(0, partition.lps())
                .filter(lp -> nodeOf(lp) == node)
                .toArray();
    }
}
