package prn.emulator.internal.partition;

import static prn.engine.internal.describe.Flags.ENGINE;
import static prn.engine.internal.describe.Flags.PAIRS;
import static prn.engine.internal.describe.Flags.PARTITION;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import prn.engine.internal.describe.Choice;
import prn.engine.internal.describe.Condition;
import prn.engine.internal.describe.Feature;
import prn.engine.internal.describe.RunDescription;
import prn.engine.internal.describe.Scope;
import prn.engine.internal.describe.Setting;
import prn.engine.internal.machine.Partitioner;
import prn.host.internal.Partition;
import prn.host.internal.Workload;
import prn.text.internal.Formats;
import prn.text.internal.Texts;

/** The flags that decide which host has which LP. */
public final class Partitioners {
    private static final String BLOCK = "block";
    private static final String ROUND_ROBIN = "round-robin";
    private static final String PROFILE = "profile";

    public static final List<String> NAMES = List.of(BLOCK, ROUND_ROBIN, PROFILE);

    private static final Setting<Integer> BLOCK_SIZE = Setting.of("block-size", 1, "round-robin: LPs dealt at a time")
            .within(1, Workload.MAX_LPS)
            .needing(Feature.SEVERAL_HOSTS, Condition.flag("partition=" + ROUND_ROBIN));
    private static final Setting<Long> PROFILE_EVENTS = Setting.optional(
                    "profile-events",
                    Long.class,
                    "profile: events to learn from (default 100 per LP, from 100000 to 10000000)")
            .within(1, (double) Profile.MAX_EVENTS)
            .needing(Feature.HOSTS, Condition.flag("partition=" + PROFILE));
    public static final Setting<Path> PROFILE_GRAPH = Setting.optional(
                    "profile-graph", Path.class, "profile: also write the graph, for METIS")
            .scoped(Scope.OUTPUT)
            .needing(Feature.HOSTS, Condition.flag("partition=" + PROFILE));

    public static final List<Setting<?>> FLAGS = List.of(PARTITION, BLOCK_SIZE, PROFILE_EVENTS, PROFILE_GRAPH);

    private Partitioners() {}

    /** Returns the one that a run asks for. A profile is taken now, so that the run's speed is its own. */
    public static Partitioner of(RunDescription run, Workload workload, Consumer<String> warnings) {
        requireOnlyWith(run, ROUND_ROBIN, BLOCK_SIZE);
        requireOnlyWith(run, PROFILE, PROFILE_EVENTS);
        requireOnlyWith(run, PROFILE, PROFILE_GRAPH);
        run.find(PROFILE_GRAPH).ifPresent(Texts::requireWritable);
        Choice choice = run.get(PARTITION);
        return switch (choice.name()) {
            case BLOCK -> Partitioner.BLOCKS;
            case ROUND_ROBIN -> new RoundRobin(run.get(BLOCK_SIZE));
            case PROFILE -> run.get(ENGINE).isParallel() ? profiled(run, workload) : Partitioner.BLOCKS;
            default -> given(choice, workload.model().lps(), run.get(PAIRS), warnings);
        };
    }

    private static void requireOnlyWith(RunDescription run, String partition, Setting<?> flag) {
        if (run.has(flag) && !run.get(PARTITION).name().equals(partition)) {
            throw new IllegalArgumentException(flag.flag() + " is for --partition " + partition);
        }
    }

    private static Partitioner profiled(RunDescription run, Workload workload) {
        Profile profile = new Profile(
                workload,
                run.find(PROFILE_EVENTS)
                        .orElse(Profile.usualEvents(workload.model().lps())));
        run.find(PROFILE_GRAPH).ifPresent(profile::saveGraph);
        Partition ready = profile.split(run.get(PAIRS));
        return (same, hosts) -> ready;
    }

    private static Partitioner given(Choice choice, int lps, int pairs, Consumer<String> warnings) {
        GivenPartition given =
                new GivenPartition(choice.name(), choice.given() instanceof int[] hosts ? hosts : read(choice.name()));
        given.requireFits(lps, pairs);
        if (given.hosts() < pairs) {
            warnings.accept(choice + " is for " + Formats.count(given.hosts(), "host") + ", so with --pairs " + pairs
                    + " the others have no LP");
        }
        return given;
    }

    private static int[] read(String file) {
        if (!Files.isRegularFile(Path.of(file))) {
            throw new IllegalArgumentException(
                    "--partition: '" + file + "' is not " + String.join(", ", NAMES) + ", or a file that exists");
        }
        return MetisFiles.readPartition(Path.of(file));
    }
}
