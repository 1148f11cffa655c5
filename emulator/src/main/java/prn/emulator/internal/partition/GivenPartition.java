package prn.emulator.internal.partition;

import java.util.Arrays;
import prn.engine.internal.machine.Partitioner;
import prn.host.internal.Partition;
import prn.host.internal.Workload;
import prn.text.internal.Formats;

/** A partition that the user made: a METIS partition file, or an array. */
final class GivenPartition implements Partitioner {
    private final String source;
    private final int[] hostOf;

    GivenPartition(String source, int[] hostOf) {
        this.source = source;
        this.hostOf = hostOf;
    }

    /** Returns one more than the highest host that the file names. */
    int hosts() {
        return Arrays.stream(hostOf).max().orElse(-1) + 1;
    }

    /** Refuses a model or a machine that the file was not made for. */
    void requireFits(int lps, int hosts) {
        if (hostOf.length != lps) {
            throw new IllegalArgumentException(source + " places " + Formats.count(hostOf.length, "LP")
                    + ", but the model has " + Formats.count(lps));
        }
        if (Arrays.stream(hostOf).anyMatch(host -> host < 0)) {
            throw new IllegalArgumentException(source + " names a negative host");
        }
        if (hosts() > hosts) {
            throw new IllegalArgumentException(source + " names host " + (hosts() - 1) + ", but --pairs " + hosts
                    + " has hosts 0 to " + (hosts - 1));
        }
    }

    @Override
    public Partition split(Workload workload, int hosts) {
        requireFits(workload.model().lps(), hosts);
        return new Partition(hostOf, hosts);
    }
}
