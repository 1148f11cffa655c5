package prn.cli.internal.measure;

import java.util.List;
import java.util.function.Consumer;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParameterException;
import prn.cli.internal.Parsing;
import prn.cli.internal.run.RunOptions;
import prn.cli.internal.run.Scenario;

/** Reads one run's arguments exactly as {@code prn run} does, so that whatever it takes can be swept. */
@Command
public final class RunArguments {
    @Mixin
    private RunOptions options = new RunOptions();

    private RunArguments() {}

    static CommandSpec spec() {
        return new CommandLine(new RunArguments()).getCommandSpec();
    }

    /** Checks the arguments, and loads a model of their own. */
    public static Scenario resolve(List<String> arguments, Consumer<String> warnings) {
        RunArguments run = new RunArguments();
        CommandLine line = Parsing.configure(new CommandLine(run));
        try {
            return run.options.resolve(
                    line.parseArgs(arguments.toArray(String[]::new)).matchedOptions(), false, warnings);
        } catch (ParameterException e) {
            throw new IllegalArgumentException(e.getMessage() + " (see prn run --help)", e);
        }
    }
}
