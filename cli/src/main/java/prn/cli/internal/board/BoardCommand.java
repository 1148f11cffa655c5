package prn.cli.internal.board;

import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code prn board}. */
@Command(
        description = "List, test or simulate FPGA boards, build bitstreams, or export the RTL.",
        synopsisSubcommandLabel = "COMMAND",
        subcommands = {
            BuildCommand.class,
            ExportCommand.class,
            ListCommand.class,
            TestCommand.class,
            VirtualCommand.class
        },
        footer = {
            "",
            "Examples:",
            "  prn board build hx8k",
            "  prn board list",
            "  prn board test /dev/ttyUSB1",
            "  prn run phold --pairs 4 --board /dev/ttyUSB1",
            "  prn run phold --pairs 4 --board virtual"
        })
public final class BoardCommand {
    @Option(
            names = {"-h", "--help"},
            usageHelp = true,
            description = "Show this help.")
    boolean help;
}
