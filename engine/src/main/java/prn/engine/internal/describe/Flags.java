package prn.engine.internal.describe;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.nio.file.Path;
import prn.host.internal.KernelOptions;
import prn.network.Shape;
import prn.reduction.internal.Afa2p;
import prn.sim.Model;

/** The settings of the machine itself. Algorithms, policies and other parts declare their own. */
public final class Flags {
    /** When a rollback cancels what its events sent. */
    public enum Cancellation {
        AGGRESSIVE,
        LAZY,
        BROADCAST
    }

    public static final Setting<Path> JAR =
            Setting.optional("jar", Path.class, "The jar that holds the class MODEL, or that of --gvt, or both");
    public static final Setting<EngineKind> ENGINE =
            Setting.of("engine", EngineKind.THREADS, "What drives the machine");
    public static final Setting<ThreadLayout> THREADING = Setting.of(
                    "threading", ThreadLayout.AUTO, "Who gets a thread; auto fits that to the cores")
            .scoped(Scope.PROCESS)
            .needing(Feature.THREADS_ENGINE);
    public static final Setting<String> BOARD = Setting.optional(
                    "board", String.class, "Use the PRN on a serial port, or its RTL in Verilator (Linux only)")
            .labelled("PORT|virtual")
            .scoped(Scope.CONNECTION)
            .needing(Feature.THREADS_ENGINE, Feature.PRN);
    public static final Setting<Integer> WORKERS = Setting.optional(
                    "workers",
                    Integer.class,
                    "Threads of the pool, in each process (default: one for each core, up to --pairs, and at least one for each queue)")
            .labelled("W")
            .within(1, EngineKind.THREADS.maxPairs())
            .scoped(Scope.PROCESS)
            .needing(Feature.POOL);
    public static final Setting<Integer> LTSF_QUEUES = Setting.of(
                    "ltsf-queues",
                    1,
                    "Queues from which the pool takes hosts, lowest timestamp first; a factor of --workers")
            .labelled("Q")
            .within(1, EngineKind.THREADS.maxPairs())
            .scoped(Scope.PROCESS)
            .needing(Feature.POOL);
    public static final Setting<Integer> PAIRS = Setting.of(
                    "pairs", 2, "Pairs of host and auxiliary processor: up to 256 on threads, 4096 on cycle")
            .within(1, Shape.MAX_PORTS)
            .needing(Feature.HOSTS.or(Feature.MODEL_SIZED_BY_PAIRS));
    public static final Setting<Long> SEED = Setting.of("seed", 1L, "Seed of the model's random streams")
            .labelled("S")
            .scoped(Scope.RESULT);
    public static final Setting<BigDecimal> END = Setting.optional(
                    "end", BigDecimal.class, "Run the events before this time, in the model's unit")
            .labelled("T")
            .atLeast(0)
            .scoped(Scope.RESULT);
    public static final Setting<Integer> ACK_LANES = Setting.of("ack-lanes", 1, "Acknowledgments under way at once")
            .labelled("K")
            .within(1, Afa2p.MAX_LANES)
            .needing(Feature.HOSTS, Feature.ACKNOWLEDGMENTS);
    public static final Setting<Integer> FIFO_SIZE = Setting.of(
                    "fifo-size", 256, "Entries in each FIFO, a power of two")
            .within(1, 1 << 20)
            .needing(Feature.HOSTS, Feature.FIFOS);
    public static final Setting<Integer> HISTORY = Setting.optional(
                    "history",
                    Integer.class,
                    "Uncommitted events at which a host waits for GVT (default: adapts to the rollbacks)")
            .atLeast(1)
            // In lockstep every event is at GVT, where no limit holds it back.
            .needing(Feature.HOSTS, Feature.ROLLBACKS, Condition.overriddenBy("sync=lockstep"));
    public static final Setting<Integer> BATCH = Setting.of(
                    "batch", 64, "Events in one step of a host thread; if not given, auto may take 256")
            .within(1, 1 << 16)
            .scoped(Scope.PROCESS)
            .needing(Feature.THREADS_ENGINE);
    public static final Setting<Cancellation> CANCELLATION = Setting.of(
                    "cancellation", Cancellation.AGGRESSIVE, "When a rollback cancels what was sent")
            .scoped(Scope.PROTOCOL)
            .needing(Feature.SEVERAL_HOSTS, Feature.ROLLBACKS);
    public static final Setting<Boolean> PREEMPT = Setting.of(
                    "preempt", false, "Cycle engine: a straggler cuts short the event that it would undo")
            .scoped(Scope.PROTOCOL)
            .needing(Feature.CYCLE_ENGINE, Feature.SEVERAL_HOSTS, Feature.ROLLBACKS);
    public static final Setting<Boolean> MANAGER = Setting.of(
                    "gvt-manager",
                    false,
                    "Cycle engine: a thread beside each host runs a software algorithm during events")
            .scoped(Scope.PROTOCOL)
            .needing(Feature.CYCLE_ENGINE, Feature.CONTROL_MESSAGES);
    public static final Setting<Integer> STATE_PERIOD = Setting.of(
                    "state-period", 8, "Events between copies of an LP's object state")
            .within(1, 1 << 16)
            .needing(Feature.HOSTS, Feature.OBJECT_STATE, Feature.ROLLBACKS.or(Feature.THREADS_ENGINE));
    public static final Setting<Choice> GVT = Setting.optional(
                    "gvt",
                    Choice.class,
                    "The algorithm, by default afa2p (speedes under --sync breathing, mattern-tree under yawns). Yours is a .java file or a class in --jar; ours are")
            .needing(Feature.HOSTS);
    public static final Setting<String> SYNC = Setting.of("sync", "time-warp", "The limit on optimism")
            .labelled("NAME")
            .scoped(Scope.PROTOCOL)
            .needing(Feature.HOSTS);
    public static final Setting<Choice> PARTITION = Setting.of(
                    "partition",
                    new Choice("block"),
                    "Which host has which LP. Give a METIS partition file, or one of these")
            .needing(Feature.SEVERAL_HOSTS);

    // No flag sets the rest.

    /** The end in ticks, which {@link #END} overrides. */
    public static final Setting<Long> END_TICKS =
            Setting.optional("end", Long.class, "").atLeast(0).scoped(Scope.RESULT);

    /** Whether the threads engine measures latencies, which slows it. The cycle engine always does. */
    public static final Setting<Boolean> METERED = Setting.of("metered", false, "");

    /** The tick before which the meters record nothing. */
    public static final Setting<Long> WARM_UP = Setting.of("warm-up", 0L, "");

    /** The pairs for which the model was prepared, in a run that has been resumed on another machine. */
    public static final Setting<Integer> MODEL_PAIRS = Setting.optional("model-pairs", Integer.class, "");

    /** Whether a study, and not the user, has given the seed. */
    public static final Setting<Boolean> REPEATED = Setting.of("repeated", false, "");

    /** This and {@link #BRAKES} set the {@link KernelOptions} that only verification changes. */
    public static final Setting<Long> FIRST_SEQUENCE = Setting.of("first-sequence", 0L, "");

    public static final Setting<Boolean> BRAKES = Setting.of("brakes", true, "");

    private Flags() {}

    /** Converts a flag's time in a model's unit to the first tick that is not before it. */
    public static long ticks(Setting<BigDecimal> flag, BigDecimal units, Model model) {
        try {
            return units.multiply(BigDecimal.valueOf(model.ticksPerUnit()))
                    .setScale(0, RoundingMode.CEILING)
                    .longValueExact();
        } catch (ArithmeticException e) {
            throw new IllegalArgumentException(
                    flag.flag() + " overflows 64-bit time, which for this model ends at "
                            + Long.MAX_VALUE / model.ticksPerUnit(),
                    e);
        }
    }
}
