package prn.emulator.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;
import prn.emulator.Engine;
import prn.emulator.Threading;
import prn.host.internal.HostNetwork;
import prn.host.internal.KernelOptions;
import prn.host.internal.Partition;
import prn.host.internal.Workload;
import prn.network.internal.FastNetwork;
import prn.network.internal.ReductionNetwork;
import prn.network.internal.Shape;
import prn.reduction.internal.Afa2p;
import prn.sim.Model;

/** Everything about a run but the model. Fields are named after the flags of {@code prn run}. */
public final class Settings {
    public static final int MAX_THREADED_PAIRS = 256;
    public static final int MAX_FIFO_SIZE = 1 << 20;

    public Engine engine = Engine.THREADS;
    public Threading threading = Threading.DEDICATED;
    public int pairs = 2;
    public long seed = 1;

    /** In ticks; null for the model's own. */
    public @Nullable Long endTime;

    public int ackLanes = 1;
    public int fifoSize = 256;

    /** The most events in one step of a host on the threads engine. The cycle engine runs one. */
    public int batch = 64;

    public int history = KernelOptions.ADAPTIVE;
    public boolean lazyCancellation;
    public int statePeriod = 8;
    public long firstSequence;
    public boolean brakes = true;
    public Timing timing = Timing.DEFAULT;
    public GvtChoice gvt = GvtChoice.AFA2P;
    public SyncChoice sync = SyncChoice.TIME_WARP;
    public Partitioner partitioner =
            (workload, hosts) -> Partition.block(workload.model().lps(), hosts);
    public Function<Shape, ReductionNetwork> network = FastNetwork::new;

    /** Whether the threads engine measures latencies, which slows it. The cycle engine always does. */
    public boolean metered;

    /** The virtual time before which the meters record nothing. */
    public long warmUpTime;

    /** Says whether the run has been asked to stop, for work that comes before the engine's first step. */
    public BooleanSupplier stopping = () -> false;

    public final List<Instrument> instruments = new ArrayList<>();

    public Aggregator aggregator = (endpoint, clockNs) -> endpoint;

    /** Stands between a host and its end of the host network. */
    @FunctionalInterface
    public interface Aggregator {
        HostNetwork.Endpoint wrap(HostNetwork.Endpoint endpoint, LongSupplier clockNs);
    }

    /** Decides which host has which LP. */
    @FunctionalInterface
    public interface Partitioner {
        Partition split(Workload workload, int hosts);
    }

    /** Refuses what cannot run, naming the flag. */
    public void validate() {
        if (engine == Engine.THREADS && pairs > MAX_THREADED_PAIRS && pairs <= Shape.MAX_PORTS) {
            throw new IllegalArgumentException(
                    "the threads engine runs at most " + MAX_THREADED_PAIRS + " pairs; use --engine cycle for more");
        }
        requireRange("--pairs", pairs, 1, Shape.MAX_PORTS);
        requireRange("--ack-lanes", ackLanes, 1, Afa2p.MAX_LANES);
        requireRange("--fifo-size", fifoSize, 1, MAX_FIFO_SIZE);
        requireRange("--batch", batch, 1, 1 << 16);
        requireRange("--state-period", statePeriod, 1, 1 << 16);
        if (Integer.bitCount(fifoSize) != 1) {
            throw new IllegalArgumentException("--fifo-size must be a power of two, not " + fifoSize);
        }
        if (endTime != null && endTime < 0) {
            throw new IllegalArgumentException("--end must not be negative");
        }
    }

    public Workload workload(Model model) {
        return new Workload(model, seed, endTime == null ? model.endTime() : endTime);
    }

    /** Refuses a flag's value outside a closed range. */
    public static void requireRange(String flag, long value, long lowest, long highest) {
        if (value < lowest || value > highest) {
            throw new IllegalArgumentException(flag + " must be from " + lowest + " to " + highest + ", not " + value);
        }
    }
}
