package prn.cli.internal.console;

import java.io.File;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;
import prn.text.internal.Json;
import prn.text.internal.Printable;

/** The options that every command has, and its two streams: results on one, progress and warnings on the other. */
public final class Terminal {

    @Spec(Spec.Target.MIXEE)
    private CommandSpec command;

    @Option(names = "--json", description = "Print one JSON object instead of text.")
    private boolean json;

    @Option(
            names = {"-h", "--help"},
            usageHelp = true,
            description = "Show this help.")
    boolean help;

    public boolean isJson() {
        return json;
    }

    public PrintWriter out() {
        return command.commandLine().getOut();
    }

    /** Prints a command's result in the form that the user chose. */
    public void result(Map<String, ?> object, Supplier<?> text) {
        out().println(
                        json
                                ? Json.pretty(object)
                                : Printable.lines(text.get().toString()).stripTrailing());
    }

    public void note(String message) {
        command.commandLine().getErr().println("prn: " + Printable.line(message));
    }

    /** Warns of those of the command's own options that were given, and have no effect for some reason. Returns the warnings. */
    public List<String> warnIfGiven(String reason, String... options) {
        List<String> warnings = Stream.of(options)
                .filter(command.commandLine().getParseResult()::hasMatchedOption)
                .map(option -> option + " has no effect " + reason)
                .toList();
        warnings.forEach(this::note);
        return warnings;
    }

    /** Returns a result with more warnings ahead of those that it has. */
    public static Map<String, @Nullable Object> withWarnings(List<String> more, Map<String, @Nullable Object> result) {
        Map<String, @Nullable Object> all = new LinkedHashMap<>(result);
        all.put(
                "warnings",
                Stream.concat(more.stream(), warningsOf(result).stream()).toList());
        return all;
    }

    public static List<String> warningsOf(Map<String, @Nullable Object> result) {
        return result.get("warnings") instanceof List<?> warnings
                ? warnings.stream().map(String::valueOf).toList()
                : List.of();
    }

    /** Refuses to let any of these flags name an existing file that another argument, or one of some defaults, names
     * too.
     */
    public void refuseOverwriting(Supplier<Stream<String>> defaults, String... outputFlags) {
        List<String> words = new ArrayList<>();
        for (String word : command.commandLine().getParseResult().originalArgs()) {
            boolean assigns = word.startsWith("--")
                    || (!words.isEmpty() && words.get(words.size() - 1).equals("--set"));
            words.addAll(List.of(word.split("=", !assigns ? 1 : word.startsWith("--set=") ? 3 : 2)));
        }
        for (String flag : outputFlags) {
            int at = words.lastIndexOf(flag) + 1;
            if (at == 0 || at == words.size() || !new File(words.get(at)).isFile()) {
                continue;
            }
            Stream<String> others = IntStream.range(1, words.size())
                    .filter(other -> !words.get(other - 1).equals(flag))
                    .mapToObj(words::get);
            Stream.concat(others, defaults.get())
                    .filter(other -> isSameFile(other, words.get(at)))
                    .findFirst()
                    .ifPresent(other -> {
                        throw new IllegalArgumentException(
                                flag + " would write over " + other + ", which this command also uses");
                    });
        }
    }

    private static boolean isSameFile(String one, String other) {
        File first = new File(one);
        File second = new File(other);
        try {
            return first.isFile() && second.isFile() && Files.isSameFile(first.toPath(), second.toPath());
        } catch (IOException e) {
            return false;
        }
    }

    /** Shows a bar until it is closed, if standard error is a terminal. */
    @SuppressWarnings("SystemConsoleNull") // Only a guess for the bare jar; the launcher knows.
    public ProgressBar progress(Supplier<ProgressBar.State> source) {
        String told = System.getProperty("prn.terminal");
        return new ProgressBar(
                command.commandLine().getErr(),
                source,
                told == null ? System.console() != null : Boolean.parseBoolean(told));
    }
}
