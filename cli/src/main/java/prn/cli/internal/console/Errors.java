package prn.cli.internal.console;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.file.FileSystemException;
import java.util.List;
import picocli.CommandLine;
import picocli.CommandLine.ParameterException;
import prn.sim.ModelException;
import prn.text.internal.Json;
import prn.text.internal.Printable;
import prn.text.internal.Stacks;
import prn.text.internal.Texts;

/** Turns whatever ended a command into one message and the exit code for its kind. */
public final class Errors {
    private final PrintWriter out;
    private final PrintWriter err;
    private final List<String> arguments;

    public Errors(PrintWriter out, PrintWriter err, String... arguments) {
        this.out = out;
        this.err = err;
        this.arguments = List.of(arguments);
    }

    public int report(Throwable error) {
        String message = message(error);
        err.println("prn: " + (error instanceof ModelException ? Printable.line(message) : withDetails(message)));
        if (System.getenv("PRN_STACK_TRACE") != null) {
            error.printStackTrace(err);
        }
        return conclude(message, exitCode(error));
    }

    int report(String message, int exitCode) {
        note(message);
        return conclude(message, exitCode);
    }

    void note(String message) {
        err.println("prn: " + Printable.line(message));
    }

    private int conclude(String message, int exitCode) {
        if (arguments.contains("--json")) {
            out.println(Json.pretty(Json.object("error", message, "exitCode", exitCode)));
        }
        return exitCode;
    }

    /**
     * A message is one line, unless a colon and a line break lead to what a compiler or a tool said. That is indented.
     */
    private String withDetails(String message) {
        String text = message;
        for (String argument : arguments) {
            text = text.replace(argument, Printable.line(argument));
        }
        int details = text.indexOf(":\n");
        return details < 0
                ? Printable.line(text)
                : Printable.line(text.substring(0, details))
                        + Printable.lines(text.substring(details).stripTrailing())
                                .replaceAll("\n(  )?", "\n  ");
    }

    private static int exitCode(Throwable error) {
        if (error instanceof ParameterException
                || error instanceof IllegalArgumentException
                || error instanceof OutOfMemoryError) {
            return ExitCode.BAD_INPUT;
        }
        return error instanceof IOException || error instanceof UncheckedIOException
                ? ExitCode.DEVICE
                : ExitCode.FAILED;
    }

    private static String message(Throwable error) {
        if (error instanceof ParameterException usage) {
            String hint = usage instanceof CommandLine.UnmatchedArgumentException unmatched
                            && !unmatched.getSuggestions().isEmpty()
                    ? "did you mean " + unmatched.getSuggestions().get(0) + "?"
                    : "see " + usage.getCommandLine().getCommandSpec().qualifiedName() + " --help";
            return usage.getMessage() + " (" + hint + ")";
        }
        if (error instanceof OutOfMemoryError) {
            return "the run is too large for the heap of "
                    + (Runtime.getRuntime().maxMemory() >> 20) + " MB (" + error.getMessage()
                    + "); make it smaller, or give Java more, as in PRN_JAVA_OPTS=-Xmx16g";
        }
        if (error instanceof FileSystemException file) {
            return file.getFile() + ": " + Texts.reason(file);
        }
        if (error instanceof ModelException && error.getCause() != null) {
            return error.getMessage() + Stacks.line(error.getCause().getStackTrace());
        }
        boolean expected = exitCode(error) != ExitCode.FAILED
                || error instanceof ModelException
                || error instanceof IllegalStateException;
        return expected && error.getMessage() != null ? error.getMessage() : error + Stacks.line(error.getStackTrace());
    }
}
