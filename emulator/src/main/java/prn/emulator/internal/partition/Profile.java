package prn.emulator.internal.partition;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import org.agrona.collections.IntArrayList;
import prn.host.internal.Partition;
import prn.host.internal.SequentialKernel;
import prn.host.internal.Workload;

/**
 * Who sends to whom in the first events of a sequential run, and the partition that follows from it.
 *
 * <p>A cut that is fitted to a sample looks better on that sample than it is, because it exploits edges that were quiet
 * by chance. On a grid, where blocks are often the best there is, it would win here and lose in the real run. So some
 * events are held out from the partitioner, and its cut has to beat the blocks on the held-out events.
 */
public final class Profile {
    public static final long MAX_EVENTS = 100_000_000;

    private static final double HELD_OUT_SHARE = 0.25;

    /** By how many standard deviations a cut must be better than the blocks'. */
    private static final double CONFIDENCE = 3;

    /** How much worse balanced than the cut the blocks may be, and still be taken. */
    private static final double BLOCK_TOLERANCE = 1.1;

    /** For each LP, its events plus one, so that LPs which have had no event yet are spread out too. */
    private final int[] loads;

    // The sender and the receiver of each event between two LPs.
    private final IntArrayList fitted = new IntArrayList();
    private final IntArrayList heldOut = new IntArrayList();

    private final boolean wholeRun;

    /** Profiles a workload by running about {@code events} of its events. */
    public Profile(Workload workload, long events) {
        loads = new int[workload.model().lps()];
        Arrays.fill(loads, 1);
        Random random = new Random(1);
        wholeRun = SequentialKernel.pilot(workload, events, (lp, time, source, sendTime) -> {
            loads[lp]++;
            if (source != lp) {
                IntArrayList ends = random.nextDouble() < HELD_OUT_SHARE ? heldOut : fitted;
                ends.addInt(source);
                ends.addInt(lp);
            }
        });
    }

    /** Returns how many events to run if the user does not say. */
    public static long usualEvents(int lps) {
        return Math.max(100_000, Math.min(100L * lps, 10_000_000));
    }

    /** Returns a balanced partition with a small cut, or blocks if those are balanced and not clearly worse. */
    public Partition split(int hosts) {
        Graph graph = wholeRun ? everything() : Graph.of(loads, fitted);
        Graph judge = wholeRun ? graph : Graph.of(loads, heldOut);
        Partition block = Partition.block(loads.length, hosts);
        int[] blocks = new int[loads.length];
        Arrays.setAll(blocks, block::hostOf);
        int[] parts = Multilevel.split(graph, hosts);
        long blockCut = judge.cut(blocks);
        long cut = judge.cut(parts);
        // Counts of events are about Poisson, so the variance of their difference is at most their sum.
        double doubt = wholeRun ? 0 : CONFIDENCE * Math.sqrt((double) (blockCut + cut));
        boolean fewerRemote = (double) (blockCut - cut) > doubt;
        boolean betterBalanced = graph.imbalance(blocks, hosts) > BLOCK_TOLERANCE * graph.imbalance(parts, hosts);
        return fewerRemote || betterBalanced ? new Partition(parts, hosts) : block;
    }

    /** Writes the communication graph as input for METIS. */
    public void saveGraph(Path file) {
        MetisFiles.writeGraph(everything(), file);
    }

    private Graph everything() {
        IntArrayList ends = new IntArrayList();
        ends.addAll(fitted);
        ends.addAll(heldOut);
        return Graph.of(loads, ends);
    }
}
