package prn.cli.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;
import prn.cli.internal.console.Terminal;
import prn.cli.internal.run.RunCommand;
import prn.cli.internal.run.RunHelp;
import prn.emulator.Flag;
import prn.text.internal.Json;

/** {@code prn help}. */
@Command(
        description = "Show all of a command's help.",
        footer = {"", "Examples:", "  prn help run", "  prn help board test"})
final class HelpCommand implements Runnable {
    @Spec
    private CommandSpec spec;

    @Parameters(paramLabel = "COMMAND", description = "The command, and perhaps its subcommand.")
    private List<String> names = new ArrayList<>();

    @Mixin
    private Terminal terminal;

    @Override
    public void run() {
        CommandLine command = spec.root().commandLine();
        for (String name : names) {
            Map<String, CommandLine> known = command.getSubcommands();
            command = known.get(name);
            if (command == null) {
                throw new IllegalArgumentException("there is no command '" + name + "'"
                        + (known.isEmpty() ? " there" : "; give one of " + String.join(", ", known.keySet())));
            }
        }
        if (command.getCommand() instanceof RunCommand) {
            RunHelp.addFlags(command.getCommandSpec(), Flag::label);
        }
        String help = command.getUsageMessage(CommandLine.Help.Ansi.OFF);
        terminal.result(Json.object("help", help), () -> help);
    }
}
