package prn.cli.internal;

import java.io.PrintWriter;
import java.util.Map;
import java.util.function.Supplier;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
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
