package prn.engine.internal.describe;

import static prn.engine.internal.describe.Flags.ENGINE;
import static prn.engine.internal.describe.Flags.PAIRS;

import java.nio.file.Path;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import prn.host.internal.Nodes;
import prn.network.Shape;
import prn.text.internal.Formats;

/** The flags that spread a run over processes, which are its <i>nodes</i>. On the cycle engine they only group its hosts. */
public final class Placement {
    public static final Setting<Integer> PROCESSES = Setting.of(
                    "processes",
                    1,
                    "Processes to start on this machine; on the cycle engine, nodes to emulate. --pairs is then one for each, unless given")
            .within(1, Shape.MAX_PORTS)
            .scoped(Scope.PROTOCOL)
            .needing(Feature.HOSTS.or(Feature.MODEL_SIZED_BY_PAIRS));
    public static final Setting<String> NODES = Setting.optional(
                    "nodes", String.class, "The UDP address of every process of a run on several machines")
            .labelled("HOST:PORT,...")
            .scoped(Scope.CLUSTER)
            .needing(Feature.THREADS_ENGINE);
    public static final Setting<Integer> NODE = Setting.optional(
                    "node",
                    Integer.class,
                    "Which of --nodes this process is, from 0 (default: its rank under mpirun or srun)")
            .labelled("I")
            .within(0, Shape.MAX_PORTS - 1)
            .scoped(Scope.JOINING)
            .needing(Condition.flag("nodes"));
    public static final Setting<Duration> JOIN_TIMEOUT = Setting.of(
                    "join-timeout", Duration.ofMinutes(1), "How long to wait for the other processes")
            .atLeast(0.1)
            .scoped(Scope.JOINING)
            .needing(Feature.SEVERAL_PROCESSES);

    public static final List<Setting<?>> FLAGS = List.of(PROCESSES, NODES, NODE, JOIN_TIMEOUT);

    /** The folder of shared memory through which a process that node 0 has started reaches the others. */
    public static final Setting<Path> FOLDER = Setting.optional("shared-folder", Path.class, "");

    /** In a run of real processes, the most by which a node's measured clock may be off. */
    public static final Setting<Duration> CLOCK_ERROR = Setting.optional("clock-error", Duration.class, "");

    /** Every process has a stream to every other, so their buffers grow with the square. */
    private static final int MOST_PROCESSES = 32;

    private static final int MOST_NODES = 256;

    /** A launcher's names for a process's rank and for their number. One of MPI's may run inside Slurm's. */
    private static final List<List<String>> LAUNCHERS = List.of(
            List.of("OMPI_COMM_WORLD_RANK", "OMPI_COMM_WORLD_SIZE"),
            List.of("PMI_RANK", "PMI_SIZE"),
            List.of("SLURM_PROCID", "SLURM_STEP_NUM_TASKS"));

    private static final Pattern ADDRESS = Pattern.compile("(\\w[\\w.-]*|\\[[\\p{XDigit}:.]+]):(\\d{1,5})");

    private Placement() {}

    /** Fills in what follows from these flags, and from the environment. */
    public static RunDescription complete(RunDescription run, Map<String, String> environment) {
        RunDescription paired = count(run) > 1 && !run.has(PAIRS) ? run.with(PAIRS, count(run)) : run;
        if (!run.has(NODES) || run.has(NODE)) {
            return paired;
        }
        for (List<String> names : LAUNCHERS) {
            String rank = environment.get(names.get(0));
            if (rank != null) {
                String size = environment.getOrDefault(names.get(1), "" + count(run));
                require(
                        size.equals("" + count(run)),
                        "--nodes has " + Formats.count(count(run), "node") + ", but " + names.get(1) + " is " + size);
                return paired.with(NODE, rank);
            }
        }
        return paired;
    }

    /** Throws an {@link IllegalArgumentException} that names the flag, if these do not go together. */
    public static void check(RunDescription run) {
        if (run.has(NODES)) {
            checkAddresses(run);
        }
        require(!run.has(NODE) || run.has(NODES) || run.has(FOLDER), "--node needs --nodes HOST:PORT,...");
        require(
                !isSpread(run) || run.has(NODES) || count(run) <= MOST_PROCESSES,
                "--processes starts at most " + MOST_PROCESSES + "; --engine cycle emulates more");
        require(
                !run.get(ENGINE).isParallel() || count(run) <= run.get(PAIRS),
                "--pairs counts the pairs of all " + count(run) + " processes, so it cannot be " + run.get(PAIRS));
    }

    private static void checkAddresses(RunDescription run) {
        List<String> all = addresses(run);
        for (String address : all) {
            Matcher parts = ADDRESS.matcher(address);
            require(
                    parts.matches()
                            && Integer.parseInt(parts.group(2)) >= 1
                            && Integer.parseInt(parts.group(2)) <= 0xffff,
                    "--nodes takes HOST:PORT,... and '" + address
                            + "' is not such an address"
                            + (address.matches("\\d+")
                                    ? "; for a parameter of that name, give --set nodes=VALUE"
                                    : ", with a port from 1 to 65535"));
            require(Collections.frequency(all, address) == 1, "--nodes has " + address + " twice");
        }
        require(all.size() <= MOST_NODES, "--nodes takes at most " + MOST_NODES + " addresses");
        require(!run.has(PROCESSES), "--processes starts processes on this machine, so it does not go with --nodes");
        require(
                run.get(ENGINE) == EngineKind.THREADS,
                "--nodes needs the threads engine; the cycle engine emulates nodes with --processes");
        require(run.has(NODE), "--nodes needs --node I, or a rank from mpirun or srun");
        require(node(run) < all.size(), "--node must be from 0 to " + (all.size() - 1) + ", not " + node(run));
    }

    public static List<String> addresses(RunDescription run) {
        return run.find(NODES).map(list -> List.of(list.split(", *", -1))).orElse(List.of());
    }

    public static int count(RunDescription run) {
        return run.has(NODES) ? addresses(run).size() : run.get(PROCESSES);
    }

    public static Nodes nodes(RunDescription run) {
        return new Nodes(run.get(PAIRS), Math.min(count(run), run.get(PAIRS)));
    }

    /** Returns whether the run has more real processes than this one. */
    public static boolean isSpread(RunDescription run) {
        return run.get(ENGINE) == EngineKind.THREADS && count(run) > 1;
    }

    public static int node(RunDescription run) {
        return run.find(NODE).orElse(0);
    }

    public static int firstPairHere(RunDescription run) {
        return isSpread(run) ? nodes(run).firstOf(node(run)) : 0;
    }

    public static int pairsHere(RunDescription run) {
        return isSpread(run) ? nodes(run).sizeOf(node(run)) : run.get(PAIRS);
    }

    /** Returns how many of the run's processes are on this machine. */
    public static int processesHere(RunDescription run) {
        List<String> hosts = addresses(run).stream().map(Placement::hostOf).toList();
        return hosts.isEmpty() ? count(run) : Collections.frequency(hosts, hosts.get(node(run)));
    }

    public static String hostOf(String address) {
        return address.substring(0, address.lastIndexOf(':'));
    }

    private static void require(boolean holds, String problem) {
        if (!holds) {
            throw new IllegalArgumentException(problem);
        }
    }
}
