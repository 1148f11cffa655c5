package prn.cli.internal.console;

import java.io.PrintWriter;
import java.util.List;
import picocli.CommandLine;
import picocli.CommandLine.ParameterException;
import prn.text.internal.Failure;
import prn.text.internal.Json;
import prn.text.internal.Printable;

/** Prints the {@link Failure} that ended a command, and gives the exit code for its kind. */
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
        Failure failure = error instanceof ParameterException usage ? ofUsage(usage) : Failure.of(error);
        String message = failure.message();
        err.println("prn: " + (failure.kind() == Failure.Kind.MODEL ? Printable.line(message) : withDetails(message)));
        if (System.getenv("PRN_STACK_TRACE") != null) {
            error.printStackTrace(err);
        }
        return conclude(message, exitCode(failure.kind()));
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

    private static int exitCode(Failure.Kind kind) {
        return switch (kind) {
            case BAD_INPUT -> ExitCode.BAD_INPUT;
            case DEVICE -> ExitCode.DEVICE;
            case MODEL, RUN -> ExitCode.FAILED;
        };
    }

    private static Failure ofUsage(ParameterException usage) {
        String hint = usage instanceof CommandLine.UnmatchedArgumentException unmatched
                        && !unmatched.getSuggestions().isEmpty()
                ? "did you mean " + unmatched.getSuggestions().get(0) + "?"
                : "see " + usage.getCommandLine().getCommandSpec().qualifiedName() + " --help";
        return new Failure(Failure.Kind.BAD_INPUT, usage.getMessage() + " (" + hint + ")");
    }
}
