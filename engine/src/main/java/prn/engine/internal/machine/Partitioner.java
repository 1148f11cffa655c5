package prn.engine.internal.machine;

import prn.host.internal.Partition;
import prn.host.internal.Workload;

/** Decides which host has which LP. */
@FunctionalInterface
public interface Partitioner {
    Partitioner BLOCKS = (workload, hosts) -> Partition.block(workload.model().lps(), hosts);

    Partition split(Workload workload, int hosts);
}
