package prn.cli.internal.journal;

import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import prn.cli.internal.console.Terminal;

/** {@code prn journal}. */
@Command(
        description = "Check or show the journal of a run.",
        subcommands = {CheckCommand.class, ShowCommand.class},
        synopsisSubcommandLabel = "COMMAND",
        footer = {
            "",
            "Examples:",
            "  prn run phold --journal run1",
            "  prn journal check run1",
            "  prn journal show run1 --kind gvt-read --format csv"
        })
public final class JournalCommand implements Callable<Integer> {
    @Mixin
    Terminal terminal;

    @Override
    public Integer call() {
        throw new IllegalArgumentException("prn journal needs a command, check or show (see prn journal --help)");
    }
}
