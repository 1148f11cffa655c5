package prn.cluster.internal;

import java.util.stream.IntStream;
import prn.host.internal.Nodes;
import prn.host.internal.Partition;
import prn.storage.internal.checkpoint.CutFormat;

/** Which process has which LP, and how what an LP holds becomes bytes. */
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
