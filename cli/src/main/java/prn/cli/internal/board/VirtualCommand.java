package prn.cli.internal.board;

import static prn.text.internal.Formats.count;

import java.util.List;
import java.util.concurrent.CompletableFuture;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import prn.cli.internal.console.Interruption;
import prn.cli.internal.console.Terminal;
import prn.fpga.internal.tools.Core;
import prn.fpga.internal.tools.Tool;
import prn.fpga.internal.tools.VirtualBoard;
import prn.fpga.internal.wire.CoreSize;
import prn.text.internal.Json;

/** {@code prn board virtual}. */
@Command(
        name = "virtual",
        description = "Serve the board's RTL on a pseudo-terminal, until Ctrl-C. Needs Linux.",
        sortOptions = false,
        footer = {
            "",
            "Examples:",
            "  prn board virtual",
            "  prn board virtual --ports 8 --elements 6 --board-damage 0.001"
        })
final class VirtualCommand implements Runnable {
    @Option(names = "--ports", paramLabel = "N", description = "Default 4, up to 64.")
    private int ports = 4;

    @Option(names = "--elements", paramLabel = "N", description = "Default 4, up to 64.")
    private int elements = 4;

    @Option(
            names = "--board-damage",
            paramLabel = "P",
            description = "Share of the bytes to drop, flip, duplicate or insert (default 0).")
    private double damage;

    @Option(names = "--seed", paramLabel = "S", description = "Seed of the damage (default 1).")
    private long seed = 1;

    @Mixin
    private CoreOption rtl;

    @Mixin
    private Terminal terminal;

    @Override
    public void run() {
        List<String> warnings = damage == 0 ? terminal.warnIfGiven("without --board-damage", "--seed") : List.of();
        Core core = rtl.core(new CoreSize(ports, elements), terminal::note);
        CoreSize size = core.size();
        try (VirtualBoard board = new VirtualBoard(core, damage, seed, terminal::note)) {
            terminal.result(
                    Json.object(
                            "warnings",
                            warnings,
                            "port",
                            board.port(),
                            "ports",
                            size.ports(),
                            "elements",
                            size.elements(),
                            "baud",
                            VirtualBoard.BAUD),
                    () -> "A virtual board with " + count(size.ports(), "port") + " and "
                            + count(size.elements(), "element")
                            + " is on " + board.port()
                            + ". Ctrl-C unplugs it.\nIn another terminal, try: prn board test "
                            + board.port());
            CompletableFuture<?> ended = board.onExit();
            Interruption.during(board::close, ended::join);
            if (!Interruption.happened()) {
                throw Tool.failure("the virtual board's process has ended");
            }
        }
    }
}
