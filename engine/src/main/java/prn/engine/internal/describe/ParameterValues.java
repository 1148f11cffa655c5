package prn.engine.internal.describe;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.UnaryOperator;
import prn.text.internal.Values;

/** Hands each value that was given to the parameter of that name, the model's or the algorithm's, and checks it. */
public final class ParameterValues {
    /** What may stand before a dot in a name, to say whose parameter is meant. */
    public static final String OF_MODEL = "model";

    public static final String OF_GVT = "gvt";

    private final Map<String, DeclaredParameters> owners;
    private final List<Given> given = new ArrayList<>();
    private final Map<String, Map<Setting<?>, Object>> values = new HashMap<>();

    /** Takes the parameters by their owners' words, and the error for a name that none of them has. */
    public ParameterValues(
            Map<String, DeclaredParameters> owners, Map<String, Object> written, UnaryOperator<String> unknown) {
        this.owners = owners;
        written.forEach((name, value) -> add(name, value, unknown));
        owners.forEach((owner, declared) ->
                declared.settings().forEach(setting -> valueOf(owner, setting).ifPresent(setting::check)));
    }

    /** A parameter that was given, with its owner's word and the name and value as they were written. */
    public record Given(String owner, Setting<?> setting, String name, Object written) {}

    /** Returns a warning for each rate or size that was given to a parameter which declares no unit. */
    public List<String> guessedUnits() {
        return given.stream()
                .flatMap(each -> each.setting().guessedUnit(each.written()).stream()
                        .map(unit -> each.setting().flag() + " declares no unit, so " + Values.text(each.written())
                                + " is taken in " + (unit.equals("B") ? "bytes" : "bits a second") + ", as "
                                + Values.text(each.setting().read(each.written()))))
                .toList();
    }

    /** Returns an owner's parameter of some name. */
    public Optional<Setting<?>> named(String owner, String name) {
        return Objects.requireNonNull(owners.get(owner)).named(name);
    }

    public List<Given> given() {
        return Collections.unmodifiableList(given);
    }

    /** Returns a parameter's value, given or default, if it has one. */
    public Optional<Object> valueOf(String owner, Setting<?> setting) {
        return Optional.ofNullable(of(owner).getOrDefault(setting, setting.usual()));
    }

    /** Returns the values that were given for one owner's parameters. */
    public Map<Setting<?>, Object> of(String owner) {
        return values.getOrDefault(owner, Map.of());
    }

    private void add(String name, Object value, UnaryOperator<String> unknown) {
        Map<String, Setting<?>> meant = new HashMap<>();
        owners.forEach((owner, declared) -> declared.named(name.replaceFirst("^" + owner + "\\.", ""))
                .ifPresent(setting -> meant.put(owner, setting)));
        if (meant.size() != 1) {
            throw new IllegalArgumentException(
                    meant.isEmpty()
                            ? unknown.apply(name)
                            : "the model and the algorithm both have --" + name + "; give --set " + OF_MODEL + "."
                                    + name + "=VALUE or --set " + OF_GVT + "." + name + "=VALUE");
        }
        meant.forEach((owner, setting) -> {
            values.computeIfAbsent(owner, unused -> new HashMap<>()).put(setting, setting.read(value));
            given.add(new Given(owner, setting, name, value));
        });
    }
}
