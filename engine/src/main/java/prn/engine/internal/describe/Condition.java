package prn.engine.internal.describe;

import java.util.List;
import java.util.stream.Stream;

/**
 * Something that must hold of a run for a setting to have an effect on it. A condition is only data: the module {@code
 * emulator}, which knows the algorithms and the policies, decides whether it holds and puts it into words.
 */
public sealed interface Condition permits Feature, Condition.Needs, Condition.OverriddenBy, Condition.AnyOf {
    /**
     * Another flag or parameter must have one of some values.
     *
     * @param values as text; with none, the other must be switched on or given
     */
    record Needs(String name, List<String> values) implements Condition {
        /** Reads {@code name}, or {@code name=one|other}. */
        public static Needs parse(String text) {
            String[] parts = text.split("=", 2);
            return new Needs(
                    parts[0].strip().replaceFirst("^--", ""),
                    parts.length == 1
                            ? List.of()
                            : Stream.of(parts[1].split("\\|", -1))
                                    .map(String::strip)
                                    .toList());
        }
    }

    /** Another flag or parameter takes this one's place, when it is as described and has an effect itself. */
    record OverriddenBy(Needs other) implements Condition {}

    /** One of two conditions is enough. */
    record AnyOf(Condition one, Condition other) implements Condition {}

    /** Returns the condition {@code name=one|other}, or {@code name}, or {@code name|otherName}. */
    static Condition flag(String text) {
        String[] names = text.contains("=") ? new String[] {text} : text.split("\\|", 2);
        return names.length == 1 ? Needs.parse(text) : Needs.parse(names[0]).or(flag(names[1]));
    }

    /** Returns the condition that {@code name}, or {@code name=one|other}, does not hold. */
    static Condition overriddenBy(String text) {
        return new OverriddenBy(Needs.parse(text));
    }

    /** Returns all that it says of other flags and parameters. */
    default Stream<Needs> references() {
        if (this instanceof AnyOf any) {
            return Stream.concat(any.one().references(), any.other().references());
        }
        return this instanceof OverriddenBy by
                ? Stream.of(by.other())
                : this instanceof Needs needs ? Stream.of(needs) : Stream.of();
    }

    default Condition or(Condition other) {
        return new AnyOf(this, other);
    }
}
