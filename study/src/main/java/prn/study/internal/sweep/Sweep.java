package prn.study.internal.sweep;

import static prn.engine.internal.describe.Flags.ENGINE;
import static prn.engine.internal.describe.Flags.GVT;
import static prn.engine.internal.describe.Flags.SEED;
import static prn.engine.internal.describe.Flags.THREADING;

import java.nio.file.Path;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import prn.engine.internal.describe.Choice;
import prn.engine.internal.describe.Flags;
import prn.engine.internal.describe.RunDescription;
import prn.engine.internal.describe.Setting;
import prn.engine.internal.machine.ThreadPlan;
import prn.live.internal.steering.LiveFlags;

/**
 * A run in which any option may have several values.
 *
 * @param values by flag without its dashes
 * @param named the options that name a point even though they have one value
 * @param owners for each parameter of an algorithm, the values of {@code --gvt} that have it
 */
public record Sweep(
        RunDescription base, Map<String, List<String>> values, List<String> named, Map<String, Set<String>> owners) {
    public static final int MAX_POINTS = 2000;

    /** Makes a sweep of a built-in model with no option set yet. */
    public static Sweep of(String model) {
        return of(model, null, Map.of(), Map.of());
    }

    /** The engine is cycle, unless an option asks for real threads. */
    public static Sweep of(
            String model, @Nullable Path input, Map<String, List<String>> values, Map<String, Set<String>> owners) {
        for (Setting<?> flag : LiveFlags.FLAGS) {
            if (values.containsKey(flag.name())) {
                throw new IllegalArgumentException(flag.flag() + " is for one run, in prn run; a sweep takes --inputs");
            }
        }
        RunDescription run = RunDescription.of(new Choice(model));
        Sweep sweep = new Sweep(input == null ? run : run.withInput(input), values, List.of(), owners);
        boolean threads = Stream.concat(Stream.of(Flags.BOARD, THREADING), ThreadPlan.POOL_FLAGS.stream())
                .anyMatch(flag -> sweep.has(flag.name()));
        return threads ? sweep : sweep.withDefault(ENGINE.name(), "cycle");
    }

    public boolean has(String option) {
        return values.containsKey(option);
    }

    public List<String> valuesOf(String option) {
        return values.getOrDefault(option, List.of());
    }

    /** Returns the model and its file, as the user wrote them. */
    public String model() {
        return base.title();
    }

    /** Sets an option, which then varies fastest and names each point. No values removes it. */
    public Sweep with(String option, List<String> newValues) {
        Map<String, List<String>> changed = new LinkedHashMap<>(values);
        changed.remove(option);
        if (!newValues.isEmpty()) {
            changed.put(option, newValues);
        }
        return new Sweep(
                base, changed, Stream.concat(named.stream(), Stream.of(option)).toList(), owners);
    }

    public Sweep without(String option) {
        return with(option, List.of());
    }

    /** Sets an option that the user did not give. */
    public Sweep withDefault(String option, String value) {
        return has(option) ? this : new Sweep(base, with(option, List.of(value)).values(), named, owners);
    }

    /** Returns every combination of values. The seeds are not among them: they repeat each point. */
    public List<Variant> variants() {
        List<Variant> variants = List.of(new Variant(Map.of(), base));
        // An algorithm's parameters come last, when it is known which variants have that algorithm.
        List<String> options = without(SEED.name()).values().keySet().stream()
                .sorted(Comparator.comparing(owners::containsKey))
                .toList();
        for (String option : options) {
            variants = variants.stream()
                    .flatMap(variant -> vary(variant, option))
                    .limit(MAX_POINTS + 1)
                    .toList();
            if (variants.size() > MAX_POINTS) {
                throw new IllegalArgumentException("a sweep has at most " + MAX_POINTS + " points");
            }
        }
        return variants;
    }

    private Stream<Variant> vary(Variant variant, String option) {
        Set<String> algorithms = owners.get(option);
        if (algorithms != null
                && variant.run()
                        .find(GVT)
                        .map(Choice::name)
                        .filter(algorithms::contains)
                        .isEmpty()) {
            return Stream.of(variant);
        }
        boolean naming = valuesOf(option).size() > 1 || named.contains(option);
        return valuesOf(option).stream().map(value -> variant.with(option, value, naming));
    }
}
