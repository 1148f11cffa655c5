package prn.engine.internal.describe;

import org.jspecify.annotations.Nullable;

/**
 * A part of a run, by its name.
 *
 * @param given the part itself, where a Java program has handed it over and the name only labels it
 */
public record Choice(String name, @Nullable Object given) {
    public Choice(String name) {
        this(name, null);
    }

    /** Labels an object by its class. */
    public static String nameOf(Object part) {
        return part.getClass().getName().replaceAll("\\$\\$.*", "").replaceAll(".*\\.|.*\\$(?=\\D)", "");
    }

    @Override
    public String toString() {
        return name;
    }
}
