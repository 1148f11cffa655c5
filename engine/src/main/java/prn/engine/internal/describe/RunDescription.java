package prn.engine.internal.describe;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import prn.text.internal.Values;

/**
 * All that decides a run, as an immutable value. The command line parses into one, a sweep varies it, a journal stores
 * it, and saved runs are keyed by it. It holds only what was given; {@code Planner} checks it.
 *
 * @param input the file that follows the model's name
 * @param parameters those of the model and the algorithm, whose types are not known until these are loaded
 */
public record RunDescription(
        Choice model, @Nullable Path input, Map<Setting<?>, Object> settings, Map<String, Object> parameters) {
    /** A description with every default and no model's name, for a run that PRN makes of a model object that it already has. */
    public static final RunDescription DEFAULT = of(new Choice(""));

    public RunDescription {
        settings = Collections.unmodifiableMap(new LinkedHashMap<>(settings));
        parameters = Collections.unmodifiableMap(new LinkedHashMap<>(parameters));
    }

    public static RunDescription of(Choice model) {
        return new RunDescription(model, null, Map.of(), Map.of());
    }

    /** Returns a value that has a default. */
    public <T> T get(Setting<T> setting) {
        return find(setting).orElseGet(() -> Objects.requireNonNull(setting.usual(), setting.name()));
    }

    /** Returns a value if it was given. */
    public <T> Optional<T> find(Setting<T> setting) {
        return Optional.ofNullable(setting.type().cast(settings.get(setting)));
    }

    public boolean has(Setting<?> setting) {
        return settings.containsKey(setting);
    }

    /** Sets a value, given as itself or as text. */
    public RunDescription with(Setting<?> setting, Object value) {
        Map<Setting<?>, Object> changed = new LinkedHashMap<>(settings);
        changed.put(setting, setting.read(value));
        return new RunDescription(model, input, changed, parameters);
    }

    /** Returns the same run with only some of the settings that were given. */
    public RunDescription keeping(Predicate<Setting<?>> kept) {
        Map<Setting<?>, Object> changed = new LinkedHashMap<>(settings);
        changed.keySet().removeIf(kept.negate());
        return new RunDescription(model, input, changed, parameters);
    }

    public RunDescription withInput(Path file) {
        return new RunDescription(model, file, settings, parameters);
    }

    public RunDescription withParameter(String name, Object value) {
        Map<String, Object> changed = new LinkedHashMap<>(parameters);
        changed.put(name, value);
        return new RunDescription(model, input, settings, changed);
    }

    /** Returns the model and its input, as the user wrote them. */
    public String title() {
        return input == null ? model.name() : model.name() + " " + input;
    }

    /** Returns every value that a flag has given, as text, by the flag's name. */
    public Map<String, String> values() {
        Map<String, String> values = new LinkedHashMap<>();
        settings.forEach((setting, value) -> {
            if (setting.isFlag()) {
                values.put(setting.name(), Values.text(value));
            }
        });
        parameters.forEach((name, value) -> values.put(name, Values.text(value)));
        return values;
    }

    /** Returns the arguments with which {@code prn run} repeats it. */
    public List<String> arguments() {
        List<String> words = new ArrayList<>(List.of(model.name()));
        Stream.ofNullable(input).forEach(file -> words.add(file.toString()));
        values().forEach((name, value) -> {
            if (name.contains(".")) {
                words.addAll(List.of("--set", name + "=" + value));
            } else if (value.matches("(?i)true|false|--.*")) {
                words.add("--" + name + "=" + value);
            } else {
                words.addAll(List.of("--" + name, value));
            }
        });
        return words;
    }
}
