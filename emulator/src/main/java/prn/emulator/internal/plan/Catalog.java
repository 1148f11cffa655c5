package prn.emulator.internal.plan;

import static prn.engine.internal.describe.Flags.ACK_LANES;
import static prn.engine.internal.describe.Flags.BATCH;
import static prn.engine.internal.describe.Flags.CANCELLATION;
import static prn.engine.internal.describe.Flags.END;
import static prn.engine.internal.describe.Flags.ENGINE;
import static prn.engine.internal.describe.Flags.FIFO_SIZE;
import static prn.engine.internal.describe.Flags.GVT;
import static prn.engine.internal.describe.Flags.HISTORY;
import static prn.engine.internal.describe.Flags.JAR;
import static prn.engine.internal.describe.Flags.MANAGER;
import static prn.engine.internal.describe.Flags.PAIRS;
import static prn.engine.internal.describe.Flags.PARTITION;
import static prn.engine.internal.describe.Flags.PREEMPT;
import static prn.engine.internal.describe.Flags.SEED;
import static prn.engine.internal.describe.Flags.STATE_PERIOD;
import static prn.engine.internal.describe.Flags.SYNC;
import static prn.engine.internal.describe.Flags.THREADING;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import prn.emulator.internal.gvt.Algorithms;
import prn.emulator.internal.network.Boards;
import prn.emulator.internal.partition.Partitioners;
import prn.emulator.internal.sync.Policies;
import prn.engine.internal.aggregate.AggregatingEndpoint;
import prn.engine.internal.describe.Flags;
import prn.engine.internal.describe.NodeTiming;
import prn.engine.internal.describe.Placement;
import prn.engine.internal.describe.RunDescription;
import prn.engine.internal.describe.Scope;
import prn.engine.internal.describe.Setting;
import prn.engine.internal.describe.Timing;
import prn.engine.internal.machine.Algorithm;
import prn.engine.internal.machine.Policy;
import prn.live.internal.steering.LiveFlags;
import prn.storage.internal.inputs.InputFile;
import prn.storage.internal.output.Output;

/** Every flag of PRN's own that describes a run, gathered from the parts that declare them. */
public final class Catalog {
    public static final Setting<Boolean> SHUFFLE = Setting.of(
                    "shuffle-lps", false, "Renumber the LPs at random, to put a partitioning to the test")
            .scoped(Scope.RESULT);

    /** Flags that the help shows together. */
    public record Section(String heading, List<Setting<?>> flags) {}

    public static final List<Section> SECTIONS = List.of(
            new Section("Model", List.of(JAR, Output.FILE)),
            new Section("Machine", List.of(ENGINE, PAIRS, SEED, END, ACK_LANES, FIFO_SIZE, HISTORY, BATCH)),
            section("Live runs", Stream.of(LiveFlags.FLAGS, List.of(InputFile.FLAG))),
            new Section("Threads", List.of(THREADING, Flags.WORKERS, Flags.LTSF_QUEUES)),
            new Section("Processes", Placement.FLAGS),
            section("Partitioning", Stream.of(Partitioners.FLAGS, List.of(SHUFFLE))),
            new Section("Host network", AggregatingEndpoint.FLAGS),
            section(
                    "GVT",
                    Stream.concat(
                            Stream.of(List.of(GVT, MANAGER)),
                            Algorithms.ALL.stream().map(Algorithm::flags))),
            section(
                    "Optimism",
                    Stream.concat(
                            Stream.of(List.of(SYNC, CANCELLATION, PREEMPT, STATE_PERIOD)),
                            Policies.ALL.stream().map(Policy::flags))),
            section("Cycle engine, in emulated time", Stream.of(Timing.FLAGS, NodeTiming.FLAGS)),
            new Section("Hardware in the loop", Boards.FLAGS));

    /** Two parts that declare different flags of one name fail here. */
    private static final Map<String, Setting<?>> BY_NAME = SECTIONS.stream()
            .flatMap(section -> section.flags().stream())
            .collect(Collectors.toMap(Setting::name, flag -> flag));

    private Catalog() {}

    public static Optional<Setting<?>> named(String name) {
        return Optional.ofNullable(BY_NAME.get(name));
    }

    /** Returns the flags of one scope, in the order of the help. */
    public static List<Setting<?>> inScope(Scope scope) {
        return SECTIONS.stream()
                .flatMap(section -> section.flags().stream())
                .filter(flag -> flag.scope() == scope)
                .toList();
    }

    /** Sets a flag by its name. A name that is not PRN's is taken for a parameter's. */
    public static RunDescription set(RunDescription run, String name, Object value) {
        return named(name).map(flag -> run.with(flag, value)).orElseGet(() -> run.withParameter(name, value));
    }

    /** Returns a flag as the help shows it, with the names that are registered for it. */
    public static Setting<?> forHelp(Setting<?> flag) {
        Map<Setting<?>, List<String>> names =
                Map.of(GVT, Algorithms.choices(), SYNC, Policies.names(), PARTITION, Partitioners.NAMES);
        return flag.offering(names.getOrDefault(flag, flag.choices()));
    }

    static Stream<String> names() {
        return BY_NAME.keySet().stream();
    }

    private static Section section(String heading, Stream<List<? extends Setting<?>>> flags) {
        return new Section(
                heading, flags.<Setting<?>>flatMap(List::stream).distinct().toList());
    }
}
