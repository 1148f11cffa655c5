package prn.emulator.internal.plan;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import prn.emulator.Emulator;
import prn.emulator.Flag;
import prn.emulator.internal.gvt.Algorithms;
import prn.emulator.internal.sync.Policies;
import prn.engine.internal.describe.EngineKind;
import prn.engine.internal.describe.Feature;
import prn.engine.internal.describe.Flags;
import prn.engine.internal.describe.Placement;
import prn.engine.internal.describe.RunDescription;
import prn.engine.internal.describe.Scope;
import prn.engine.internal.describe.Setting;
import prn.engine.internal.describe.ThreadLayout;
import prn.engine.internal.machine.Algorithm;
import prn.engine.internal.machine.Policy;
import prn.engine.internal.machine.ThreadPlan;
import prn.storage.internal.output.Output;

/**
 * Holds what every flag and parameter declares to what it does. A run on the cycle engine repeats exactly, so a flag has had an
 * effect just when the run's summary differs. Then there must be no warning, and otherwise there must be one.
 */
@Tag("slow")
class IdleFlagTest {
    private static final List<String> NUMBERS = List.of("1", "2", "4", "37", "0.01", "0.9", "50000");

    /** Values of each other kind, of which at least one must change a run that a flag applies to. */
    private static final Map<String, List<String>> TRIED = Map.of(
            "T", List.of("0.1", "0.5", "3"),
            "TIME", List.of("200ns", "33us", "900us", "20ms"),
            "RATE", List.of("100kbps"),
            "SIZE", List.of("1KiB", "600"),
            "", List.of("true"));

    /** Figures of the wall clock, and those that only repeat a flag. */
    private static final Set<String> NO_EFFECT =
            Set.of("wallSeconds", "eventsPerSecond", "warnings", "gvt", "sync", "processes", "prn");

    private record Outcome(Map<String, @Nullable Object> summary, List<String> warnings) {}

    static Stream<String> machines() {
        Stream<String> algorithms = Algorithms.names().stream().map(name -> "gvt=" + name);
        Stream<String> policies = Policies.names().stream().skip(1).map(name -> "sync=" + name);
        return Stream.of(
                        algorithms,
                        policies,
                        Stream.of(
                                "engine=sequential",
                                "pairs=1 ap-step=300us",
                                "processes=2",
                                "pairs=12 processes=2 gvt=seven-oclock",
                                "pairs=12 processes=2 gvt=mattern-tree",
                                "gvt=mattern gvt-manager=true",
                                "sync=window gvt=mattern-tree",
                                "sync=window window=2",
                                "sync=breathing history=50",
                                "sync=conservative predecessors=model",
                                "aggregate=4",
                                "partition=round-robin"))
                .flatMap(each -> each);
    }

    @ParameterizedTest
    @MethodSource("machines")
    void aFlagWarnsJustWhenItHasNoEffect(String machine) {
        // A flag that applies may still leave one workload as it is, so whatever is left over meets the next.
        // They are a ring, in which a host has few predecessors; then one with many rollbacks; one in which
        // rollbacks are dear; and one whose rollbacks are within a tick.
        String base = "engine=cycle pairs=6 " + machine;
        List<Flag> left = silentAndIdle("hotspot", base + " lps=18 remote=0.9 hot-work=0 end=25", Emulator.flags());
        left = silentAndIdle("phold", base + " lps=24 population=4 remote=1 lookahead=0.02 end=6", left);
        left = silentAndIdle("phold", base + " lps=48 remote=1 end=40 rollback-ratio=40", left);
        assertThat(silentAndIdle("phold", base + " lps=12 population=4 remote=1 lookahead=0 mean=1e-6 end=5e-5", left))
                .isEmpty();
    }

    @Test
    void soDoesTheFlagForObjectState() {
        List<Flag> flags = Emulator.flags().stream()
                .filter(flag ->
                        Catalog.named(flag.name()).orElseThrow().conditions().contains(Feature.OBJECT_STATE))
                .toList();
        assertThat(silentAndIdle("tcp", "engine=cycle pairs=4 fan-out=2 end=1.5", flags))
                .isEmpty();
    }

    @ParameterizedTest
    @CsvSource({
        "phold, end=5",
        "phold, end=5 lps-per-pair=8",
        "hotspot, end=9 lps=64",
        "tcp, end=4 fan-out=2",
        "tcp, end=4 topology=dumbbell"
    })
    void soDoesAParameter(String model, String base) {
        assertThat(silentAndIdle(
                        model, "engine=sequential " + base, Emulator.load(model).parameters()))
                .isEmpty();
    }

    /** Returns the flags that neither have an effect nor warn. It fails on one that does both. */
    private static List<Flag> silentAndIdle(String model, String base, List<Flag> flags) {
        if (flags.isEmpty()) {
            return flags;
        }
        Outcome plain = run(model, base).orElseThrow();
        return flags.stream()
                .filter(flag ->
                        !base.matches("(.* |)" + flag.name() + "=.*") && isSilentAndIdle(model, base, flag, plain))
                .toList();
    }

    /** Tries values until one warns or has an effect. */
    private static boolean isSilentAndIdle(String model, String base, Flag flag, Outcome plain) {
        boolean hasRun = false;
        for (String value : valuesOf(flag)) {
            Optional<Outcome> outcome = run(model, base + " " + flag.name() + "=" + value);
            if (outcome.isPresent()) {
                boolean warns = outcome.get().warnings().stream()
                        .anyMatch(warning -> warning.startsWith("--" + flag.name() + " has no effect"));
                boolean differs = !outcome.get().summary().equals(plain.summary());
                assertThat(warns && differs)
                        .as("whether --%s %s both warns and has an effect", flag.name(), value)
                        .isFalse();
                if (warns || differs) {
                    return false;
                }
                hasRun = true;
            }
        }
        return hasRun;
    }

    /** A file or a connection is no part of a summary, so {@link #everyFlagDeclaresWhatItNeeds} must do for those flags. */
    private static List<String> valuesOf(Flag flag) {
        boolean isOutside = Catalog.named(flag.name())
                .filter(own -> own.scope().isForNodeZero())
                .isPresent();
        if (isOutside || flag.isPath() || flag.name().equals(Placement.NODES.name())) {
            return List.of();
        }
        String usual = flag.defaultValue().map(String::valueOf).orElse("");
        List<String> values = flag.choices().isEmpty() ? TRIED.getOrDefault(flag.label(), NUMBERS) : flag.choices();
        return values.stream().filter(value -> !value.equals(usual)).toList();
    }

    /** Returns nothing for a run that is refused, which is as good as a warning. */
    private static Optional<Outcome> run(String model, String flags) {
        List<String> warnings = new ArrayList<>();
        Emulator emulator = Emulator.load(model).onWarning(warnings::add);

        Map<String, @Nullable Object> summary;
        try {
            Stream.of(flags.split(" ")).map(flag -> flag.split("=")).forEach(flag -> emulator.set(flag[0], flag[1]));
            summary = new HashMap<>(emulator.run().summary());
        } catch (IllegalArgumentException refused) {
            return Optional.empty();
        } catch (IllegalStateException brokeTheAlgorithm) {
            return Optional.of(new Outcome(Map.of(), warnings));
        }
        assertThat(summary.get("warnings")).isEqualTo(warnings);
        summary.keySet().removeAll(NO_EFFECT);
        return Optional.of(new Outcome(summary, warnings));
    }

    /** A sequential run has nothing but its model, so a flag that says nothing there has not declared what it needs. */
    @Test
    void everyFlagDeclaresWhatItNeeds() {
        RunDescription sequential = RunDescription.DEFAULT.with(Flags.ENGINE, EngineKind.SEQUENTIAL);
        Applicability applicability =
                new Applicability(sequential, Algorithm.AFA2P, Policy.TIME_WARP, feature -> false);
        assertThat(Catalog.SECTIONS.stream()
                        .flatMap(section -> section.flags().stream())
                        .filter(flag -> flag.scope() != Scope.RESULT
                                && applicability.whyIdle(flag).isEmpty()))
                .containsExactlyInAnyOrder(Flags.ENGINE, Flags.JAR, Output.FILE);
    }

    /** On threads no run repeats, so the flags of the threads engine are held to the threads that a run is given. */
    @ParameterizedTest
    @EnumSource(ThreadLayout.class)
    void aFlagOfTheThreadsWarnsJustWhenItChangesNone(ThreadLayout layout) {
        RunDescription run = RunDescription.DEFAULT.with(Flags.PAIRS, 8).with(Flags.THREADING, layout);
        for (Setting<?> flag : Catalog.inScope(Scope.PROCESS)) {
            if (flag.type() == Integer.class) {
                RunDescription changed = run.with(flag, 4);
                assertThat(new Applicability(changed, Algorithm.AFA2P, Policy.TIME_WARP, feature -> false)
                                .whyIdle(flag)
                                .isPresent())
                        .as("whether %s warns", flag)
                        .isEqualTo(ThreadPlan.of(changed, Algorithm.AFA2P, 2)
                                .equals(ThreadPlan.of(run, Algorithm.AFA2P, 2)));
            }
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "phold | window=1 | --window has no effect without --sync window",
                "phold | engine=cycle ngvt=5 | --ngvt has no effect without --gvt speedes-prn or speedes",
                "phold | event-time=1us | --event-time has no effect without --engine cycle",
                "phold | engine=sequential undo-time=1us | --undo-time has no effect without --engine cycle",
                "phold | node-latency=1us | --node-latency has no effect without --engine cycle, and --processes",
                "phold | lps=8 lps-per-pair=4 | --lps has no effect with --lps-per-pair",
                "tcp | bottleneck-buffer=64KiB | --bottleneck-buffer has no effect without --topology dumbbell"
            })
    void aWarningNamesWhatTheFlagNeeds(String model, String flags, String warning) {
        assertThat(run(model, "end=0.1 " + flags).orElseThrow().warnings()).containsExactly(warning);
    }

    @Test
    void thePairsApplyToASequentialRunOfAModelThatAsksForThem() {
        assertThat(run("phold", "end=1 engine=sequential pairs=4 lps-per-pair=4")
                        .orElseThrow()
                        .warnings())
                .isEmpty();
    }
}
