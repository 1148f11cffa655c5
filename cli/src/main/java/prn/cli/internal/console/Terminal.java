package prn.cli.internal.console;

import java.io.File;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Stream;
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

    /** Refuses to let any of these flags name an existing file that another argument names too. */
    public void refuseOverwriting(String... outputFlags) {
        List<String> words = command.commandLine().getParseResult().originalArgs().stream()
                .skip(1)
                .flatMap(word -> Stream.of(word.startsWith("--") ? word.split("=", 2) : new String[] {word}))
                .toList();
        for (String flag : outputFlags) {
            int output = words.lastIndexOf(flag) + 1;
            for (int other = 0; output > 0 && output < words.size() && other < words.size(); other++) {
                String word = words.get(other);
                boolean overridden = other > 0 && words.get(other - 1).equals(flag);
                if (!overridden
                        && Stream.of(word, word.substring(word.indexOf('=') + 1))
                                .anyMatch(name -> isSameFile(name, words.get(output)))) {
                    throw new IllegalArgumentException(
                            flag + " would write over " + word + ", which this command also uses");
                }
            }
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
