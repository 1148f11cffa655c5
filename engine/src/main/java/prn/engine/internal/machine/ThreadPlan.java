package prn.engine.internal.machine;

import static prn.engine.internal.describe.Flags.BATCH;
import static prn.engine.internal.describe.Flags.BOARD;
import static prn.engine.internal.describe.Flags.LTSF_QUEUES;
import static prn.engine.internal.describe.Flags.METERED;
import static prn.engine.internal.describe.Flags.PAIRS;
import static prn.engine.internal.describe.Flags.THREADING;
import static prn.engine.internal.describe.Flags.WORKERS;

import java.util.List;
import prn.engine.internal.describe.Placement;
import prn.engine.internal.describe.RunDescription;
import prn.engine.internal.describe.Setting;
import prn.engine.internal.describe.ThreadLayout;

/**
 * The threads that a run on the threads engine gets. Its layout is never {@code AUTO}, and the counts are a pool's.
 * @param batch the events in a host's step
 * @param forSpeed whether the run may trade fresh GVT for speed, as it may if its user named no threading and measures no latency
 * @param processes the number of the run's processes that share this machine
 */
public record ThreadPlan(ThreadLayout layout, int workers, int queues, int batch, boolean forSpeed, int processes) {
    /** An inline step ends with cache lines that cross between cores, whatever its length. */
    private static final int LONG_BATCH = 256;

    /** Giving one of these asks for the pool. */
    public static final List<Setting<?>> POOL_FLAGS = List.of(WORKERS, LTSF_QUEUES);

    /** Fits a run to so many cores, or throws an {@link IllegalArgumentException} that names the flag. */
    public static ThreadPlan of(RunDescription run, Algorithm algorithm, int allCores) {
        int processes = Placement.processesHere(run);
        int cores = Math.max(1, allCores / processes);
        ThreadLayout layout = run.get(THREADING) == ThreadLayout.AUTO ? fit(run, algorithm, cores) : run.get(THREADING);
        boolean forSpeed = run.get(THREADING) == ThreadLayout.AUTO && !run.get(METERED);
        int batch = forSpeed && layout == ThreadLayout.INLINE && !run.has(BATCH) ? LONG_BATCH : run.get(BATCH);
        if (layout != ThreadLayout.POOL) {
            return new ThreadPlan(layout, 0, 0, batch, forSpeed, processes);
        }
        int pairs = Placement.pairsHere(run);
        int queues = run.get(LTSF_QUEUES);
        int workers = run.find(WORKERS).orElse(Math.max(1, Math.min(cores, pairs) / queues) * queues);
        int asked = run.find(WORKERS).orElse(queues);
        // The processes that --processes starts get the same flags.
        int fewest = run.has(Placement.NODES) ? pairs : run.get(PAIRS) / processes;
        if (asked > fewest) {
            throw new IllegalArgumentException((run.has(WORKERS) ? "--workers " : "--ltsf-queues ") + asked
                    + " needs at least as many hosts, and --pairs gives " + (fewest < pairs ? "another" : "this")
                    + " process " + fewest);
        }
        if (workers % queues != 0) {
            throw new IllegalArgumentException(
                    "--ltsf-queues must be a factor of --workers, and " + queues + " is not one of " + workers);
        }
        return new ThreadPlan(layout, workers, queues, batch, forSpeed, processes);
    }

    private static ThreadLayout fit(RunDescription run, Algorithm algorithm, int cores) {
        int pairs = Placement.pairsHere(run);
        if (POOL_FLAGS.stream().anyMatch(run::has)) {
            return ThreadLayout.POOL;
        }
        boolean hostsAlone = algorithm.has(Algorithm.Trait.IN_SHARED_MEMORY) || algorithm.takesManager();
        if ((hostsAlone ? pairs : 2 * pairs + 1) <= cores) {
            return ThreadLayout.DEDICATED;
        }
        if (run.has(BOARD) && Placement.node(run) == 0) {
            // A serial line that waited for the end of a host's step would stand idle.
            return ThreadLayout.SHARED;
        }
        return pairs <= cores ? ThreadLayout.INLINE : ThreadLayout.POOL;
    }
}
