package prn.emulator.internal.plan;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import prn.emulator.internal.gvt.Algorithms;
import prn.emulator.internal.sync.Policies;
import prn.engine.internal.describe.Condition;
import prn.engine.internal.describe.EngineKind;
import prn.engine.internal.describe.Feature;
import prn.engine.internal.describe.Flags;
import prn.engine.internal.describe.Placement;
import prn.engine.internal.describe.RunDescription;
import prn.engine.internal.describe.Setting;
import prn.engine.internal.describe.ThreadLayout;
import prn.engine.internal.machine.Algorithm;
import prn.engine.internal.machine.Policy;
import prn.text.internal.Formats;
import prn.text.internal.Values;

/**
 * Decides whether a setting has any effect on a run, from the {@link Condition}s that it declares, and says what it lacks. A flag
 * that an algorithm or a policy lists as its own also needs that algorithm or policy.
 */
public final class Applicability {
    private final RunDescription run;
    private final Algorithm algorithm;
    private final Policy policy;
    private final Predicate<Feature> ofModel;

    /** Finds a flag or a parameter by the name that a condition gives it. */
    private final Function<String, Value> names;

    /** A setting, and its value in this run if it has one. */
    record Value(Setting<?> setting, Optional<Object> value) {}

    /** What keeps a setting from having an effect: something that the run lacks, or something that it has. */
    private record Obstacle(boolean isLack, String words) {}

    /** Takes, as {@code ofModel}, what tells the features that only the model knows. */
    public Applicability(RunDescription run, Algorithm algorithm, Policy policy, Predicate<Feature> ofModel) {
        this(run, algorithm, policy, ofModel, name -> Optional.empty());
    }

    private Applicability(
            RunDescription run,
            Algorithm algorithm,
            Policy policy,
            Predicate<Feature> ofModel,
            Function<String, Optional<Value>> parameters) {
        this.run = run;
        this.algorithm = algorithm;
        this.policy = policy;
        this.ofModel = ofModel;
        names = name -> parameters
                .apply(name)
                .or(() -> Catalog.named(name).map(this::valueOf))
                .orElseThrow();
    }

    /** Returns a copy for the parameters of one owner, whose conditions name each other before PRN's flags. */
    Applicability among(Function<String, Optional<Value>> parameters) {
        return new Applicability(run, algorithm, policy, ofModel, parameters);
    }

    /** Returns why a setting has no effect, as in "without --engine cycle", or nothing if it has one. */
    public Optional<String> whyIdle(Setting<?> setting, Condition... more) {
        List<Obstacle> obstacles = obstacles(setting, List.of(more), List.of());
        String lacks = obstacles.stream()
                .filter(Obstacle::isLack)
                .map(Obstacle::words)
                .distinct()
                .collect(Collectors.joining(", and "));
        return lacks.isEmpty() ? obstacles.stream().findFirst().map(Obstacle::words) : Optional.of("without " + lacks);
    }

    /** Takes, as {@code asking}, the settings whose effect depends on this one's, so that two cannot ask each other for ever. */
    private List<Obstacle> obstacles(Setting<?> setting, List<Condition> more, List<Setting<?>> asking) {
        List<Setting<?>> chain =
                Stream.concat(asking.stream(), Stream.of(setting)).toList();
        List<Obstacle> obstacles = new ArrayList<>();
        List<String> algorithms = Algorithms.ALL.stream()
                .filter(each -> each.flags().contains(setting))
                .map(Algorithm::name)
                .toList();
        List<String> policies = Policies.ALL.stream()
                .filter(each -> each.flags().contains(setting))
                .map(Policy::name)
                .toList();
        if (!algorithms.isEmpty() || !policies.isEmpty()) {
            obstacle(Feature.HOSTS).ifPresent(obstacles::add);
        }
        lack(algorithms.isEmpty() || algorithms.contains(algorithm.name()), () -> oneOf(Flags.GVT, algorithms))
                .ifPresent(obstacles::add);
        lack(policies.isEmpty() || policies.contains(policy.name()), () -> oneOf(Flags.SYNC, policies))
                .ifPresent(obstacles::add);
        Stream.concat(more.stream(), setting.conditions().stream())
                .forEach(condition -> obstacle(condition, chain).ifPresent(obstacles::add));
        // Whoever needs one engine is not helped by hearing that any with hosts would be a start.
        if (setting.conditions().contains(Feature.CYCLE_ENGINE)) {
            obstacle(Feature.HOSTS).ifPresent(obstacles::remove);
        }
        return obstacles;
    }

    private Optional<Obstacle> obstacle(Condition condition, List<Setting<?>> asking) {
        if (condition instanceof Condition.Needs needs) {
            // What has no effect itself gives none to the settings that depend on it.
            Setting<?> other = names.apply(needs.name()).setting();
            return lack(isMet(needs), () -> words(needs))
                    .or(() -> asking.contains(other)
                            ? Optional.empty()
                            : obstacles(other, List.of(), asking).stream().findFirst());
        }
        if (condition instanceof Condition.OverriddenBy overridden) {
            Setting<?> other = names.apply(overridden.other().name()).setting();
            return isMet(overridden.other())
                            && !asking.contains(other)
                            && obstacles(other, List.of(), asking).isEmpty()
                    ? Optional.of(new Obstacle(false, "with " + words(overridden.other())))
                    : Optional.empty();
        }
        if (condition instanceof Condition.AnyOf any) {
            return obstacle(any.one(), asking)
                    .flatMap(one -> obstacle(any.other(), asking)
                            .map(other -> new Obstacle(true, one.words() + ", or " + other.words())));
        }
        return obstacle((Feature) condition);
    }

    private Optional<Obstacle> obstacle(Feature feature) {
        EngineKind engine = run.get(Flags.ENGINE);
        return switch (feature) {
            case HOSTS -> lack(engine.isParallel(), "--engine threads or cycle");
            case SEVERAL_HOSTS -> obstacle(Feature.HOSTS).or(() -> lack(run.get(Flags.PAIRS) > 1, "--pairs above 1"));
            case THREADS_ENGINE -> lack(engine == EngineKind.THREADS, "--engine threads");
            case CYCLE_ENGINE -> lack(engine == EngineKind.CYCLE, "--engine cycle");
            case POOL ->
                obstacle(Feature.THREADS_ENGINE)
                        .or(() -> lack(
                                List.of(ThreadLayout.AUTO, ThreadLayout.POOL).contains(run.get(Flags.THREADING)),
                                "--threading pool"));
            case SEVERAL_NODES -> lack(Placement.count(run) > 1, "--processes");
            case SEVERAL_PROCESSES ->
                lack(Placement.isSpread(run), "several processes, from --nodes or from --processes on threads");
            case MODELLED_CLOCKS -> unless(Placement.isSpread(run), "on several processes, which measure their clocks");
            case ROLLBACKS -> lack(policy.rollsBack(), "a --sync that rolls back, as " + policy.name() + " never does");
            case TIMED_ROUNDS ->
                unless(
                        policy.pacesRounds(algorithm),
                        "under --sync " + policy.name() + ", whose windows begin the rounds");
            case PRN -> lack(Algorithm.Trait.ON_PRN);
            case FIFOS -> lack(Algorithm.Trait.WRITES_FIFOS);
            case ACKNOWLEDGMENTS -> lack(Algorithm.Trait.ACKS_IN_TURN);
            case SWITCHES -> lack(Algorithm.Trait.IN_SWITCHES);
            case CONTROL_MESSAGES -> lack(algorithm.takesManager(), "an algorithm that hosts run by messages");
            case SHARED_MEMORY ->
                lack(
                        algorithm.has(Algorithm.Trait.WRITES_FIFOS)
                                || algorithm.has(Algorithm.Trait.IN_SHARED_MEMORY)
                                || run.get(Flags.MANAGER)
                                || Placement.count(run) > 1,
                        "an algorithm with auxiliary processors or in shared memory, --gvt-manager or --processes");
            case OBJECT_STATE -> lack(ofModel.test(feature), "a model whose LPs have state objects");
            case MODEL_SIZED_BY_PAIRS -> lack(ofModel.test(feature), "a model that grows with the pairs");
        };
    }

    /** With no values, a parameter must be anything but null, false or zero, and a flag of PRN's must be given and not be false. */
    private boolean isMet(Condition.Needs needs) {
        Value named = names.apply(needs.name());
        Setting<?> setting = named.setting();
        if (!needs.values().isEmpty()) {
            return named.value().isPresent()
                    && needs.values().stream()
                            .anyMatch(wanted -> Values.text(setting.read(wanted))
                                    .equalsIgnoreCase(Values.text(named.value().get())));
        }
        boolean isOwnFlag = Catalog.named(needs.name()).filter(setting::equals).isPresent();
        return named.value()
                .filter(value -> isOwnFlag
                        ? run.has(setting) && !value.equals(false)
                        : !Values.text(value).matches("|0|false"))
                .isPresent();
    }

    private Value valueOf(Setting<?> flag) {
        Object given = run.settings().get(flag);
        return new Value(
                flag,
                Optional.ofNullable(flag.equals(Flags.GVT) ? algorithm.name() : given != null ? given : flag.usual()));
    }

    private String words(Condition.Needs needs) {
        return oneOf(names.apply(needs.name()).setting(), needs.values());
    }

    private static String oneOf(Setting<?> setting, List<String> values) {
        return (setting.flag() + " " + Formats.alternatives(values)).strip();
    }

    private Optional<Obstacle> lack(Algorithm.Trait trait) {
        return lack(algorithm.has(trait), () -> oneOf(Flags.GVT, Algorithms.names(trait)));
    }

    private static Optional<Obstacle> lack(boolean isThere, String words) {
        return lack(isThere, () -> words);
    }

    private static Optional<Obstacle> lack(boolean isThere, Supplier<String> words) {
        return isThere ? Optional.empty() : Optional.of(new Obstacle(true, words.get()));
    }

    private static Optional<Obstacle> unless(boolean isThere, String words) {
        return isThere ? Optional.of(new Obstacle(false, words)) : Optional.empty();
    }
}
