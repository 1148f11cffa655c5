package prn.cli.internal;

import java.io.File;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.util.Map;
import java.util.function.Supplier;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.Spec;
import prn.emulator.internal.text.Json;
import prn.emulator.internal.text.Printable;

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
        ParseResult parsed = command.commandLine().getParseResult();
        for (String flag : outputFlags) {
            OptionSpec output = parsed.matchedOption(flag);
            for (ArgSpec other : parsed.matchedArgs()) {
                if (output != null && !other.equals(output) && isSameFile(output, other)) {
                    throw new IllegalArgumentException(
                            flag + " would write over " + other.getValue() + ", which this command also uses");
                }
            }
        }
    }

    private static boolean isSameFile(ArgSpec one, ArgSpec other) {
        File first = new File(String.valueOf(one.<Object>getValue()));
        File second = new File(String.valueOf(other.<Object>getValue()));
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
