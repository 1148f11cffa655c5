package prn.cli.internal.run;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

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

    /** Sorts the words of a command among which only flags and their values are expected. */
    public static SortedWords of(CommandSpec command) {
        return of(command, (flag, next, plain) -> next.isPresent());
    }

    /**
     * Sorts all words but the command's own options. Those are passed over here, so that no switch reaches across one.
     */
    static SortedWords of(CommandSpec command, Arity arity) {
        SortedWords sorted = new SortedWords(new ArrayList<>(), new ArrayList<>());
        ArrayDeque<String> rest =
                new ArrayDeque<>(command.root().commandLine().getParseResult().originalArgs());
        rest.remove();
        while (!rest.isEmpty()) {
            String word = rest.remove();
            String[] parts = word.split("=", 2);
            OptionSpec own = command.optionsMap().get(parts[0]);
            if (word.equals("--")) {
                sorted.plain.addAll(rest);
                rest.clear();
            } else if (own != null && own.arity().max() > 0 && parts.length == 1) {
                rest.poll();
            } else if (own == null && word.startsWith("--")) {
                String name = parts[0].substring(2);
                // Released sweeps took "MODEL --pairs --json 3".
                while (command.name().matches("measure|compare")
                        && isSwitch(command, rest.peek())
                        && !sorted.plain.isEmpty()
                        && arity.takes(name, Optional.of("0"), sorted.plain)) {
                    rest.remove();
                }
                Optional<String> next = Optional.ofNullable(rest.peek())
                        .filter(each ->
                                !each.startsWith("--") && !command.optionsMap().containsKey(each));
                String value =
                        parts.length > 1 ? parts[1] : arity.takes(name, next, sorted.plain) ? rest.remove() : "true";
                sorted.flags.add(name.equals(SET) ? forced(value) : new Given(name, value, false));
            } else if (own == null) {
                sorted.plain.add(word);
            }
        }
        return sorted;
    }

    private static boolean isSwitch(CommandSpec command, @Nullable String word) {
        OptionSpec own = command.optionsMap().get(word);
        return own != null && own.arity().max() == 0;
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
