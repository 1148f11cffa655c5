package prn.cli.internal.run;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * Words of a command line, sorted into flags with their values and the rest. Picocli cannot do this for a run, since
 * which flags there are depends on the model, which is one of the words.
 */
public record SortedWords(List<Given> flags, List<String> plain) {
    static final String SET = "set";

    /** A flag without its dashes. One from {@code --set} is {@code forced} to be a parameter. */
    public record Given(String name, String value, boolean forced) {}

    /** Says whether a flag takes the word after it as its value. It may throw if the flag lacks one. */
    @FunctionalInterface
    interface Arity {
        boolean takes(String flag, Optional<String> next, List<String> plainSoFar);
    }

    /** Sorts words among which only flags and their values are expected. */
    public static SortedWords sort(List<String> words) {
        return sort(words, (flag, next, plain) -> next.isPresent());
    }

    static SortedWords sort(List<String> words, Arity arity) {
        SortedWords sorted = new SortedWords(new ArrayList<>(), new ArrayList<>());
        for (ArrayDeque<String> rest = new ArrayDeque<>(words); !rest.isEmpty(); ) {
            String word = rest.remove();
            if (!word.startsWith("--")) {
                sorted.plain.add(word);
                continue;
            }
            String[] parts = word.substring(2).split("=", 2);
            Optional<String> next = Optional.ofNullable(rest.peek()).filter(each -> !each.startsWith("--"));
            String value =
                    parts.length > 1 ? parts[1] : arity.takes(parts[0], next, sorted.plain) ? rest.remove() : "true";
            sorted.flags.add(parts[0].equals(SET) ? forced(value) : new Given(parts[0], value, false));
        }
        return sorted;
    }

    private static Given forced(String assignment) {
        int equals = assignment.indexOf('=');
        if (equals < 1) {
            throw new IllegalArgumentException("--set takes NAME=VALUE, as in --set batch=4");
        }
        return new Given(
                assignment.substring(0, equals).replaceFirst("^--", ""), assignment.substring(equals + 1), true);
    }
}
