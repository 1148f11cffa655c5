package prn.emulator.internal.partition;

import java.util.Arrays;
import prn.engine.internal.machine.Partitioner;
import prn.host.internal.Partition;
import prn.host.internal.Workload;

/** Deals the LPs to the hosts in turn, {@code blockSize} at a time. */
record RoundRobin(int blockSize) implements Partitioner {

    @Override
    public Partition split(Workload workload, int hosts) {
        int[] hostOf = new int[workload.model().lps()];
        Arrays.setAll(hostOf, lp -> lp / blockSize % hosts);
        return new Partition(hostOf, hosts);
    }
}
