package prn.engine.internal.describe;

import java.util.HashMap;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** Hands each value that was given to the parameter of that name, the model's or the algorithm's, and checks it. */
public final class ParameterValues {
    /** What may stand before a dot in a name, to say whose parameter is meant. */
    public static final String OF_MODEL = "model";

    public static final String OF_GVT = "gvt";

    private final Map<String, DeclaredParameters> owners;
    private final Map<String, Map<Setting<?>, Object>> values = new HashMap<>();

    /** Takes the parameters by their owners' words, and the error for a name that none of them has. */
    public ParameterValues(
            Map<String, DeclaredParameters> owners, Map<String, Object> given, UnaryOperator<String> unknown) {
        this.owners = owners;
        given.forEach((name, value) -> add(name, value, unknown));
        owners.forEach((owner, declared) -> declared.settings()
                .forEach(setting -> Stream.ofNullable(of(owner).getOrDefault(setting, setting.usual()))
                        .forEach(setting::check)));
    }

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
        meant.forEach((owner, setting) ->
                values.computeIfAbsent(owner, unused -> new HashMap<>()).put(setting, setting.read(value)));
    }
}
