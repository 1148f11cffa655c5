package prn.cli.internal.board;

import static prn.text.internal.Formats.count;
import static prn.text.internal.Formats.number;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import prn.cli.internal.console.Terminal;
import prn.fpga.internal.tools.Bitstream;
import prn.fpga.internal.tools.Core;
import prn.fpga.internal.tools.Target;
import prn.fpga.internal.tools.VirtualBoard;
import prn.fpga.internal.wire.CoreSize;
import prn.text.internal.Formats;
import prn.text.internal.Json;
import prn.text.internal.Table;

/** {@code prn board build}. */
@Command(
        name = "build",
        description = "Build a bitstream with yosys, nextpnr and icepack.",
        sortOptions = false,
        footer = {
            "",
            "Examples:",
            "  prn board build hx8k",
            "  prn board build hx8k --ports 6 --elements 4",
            "  prn board build hx8k --rtl my-prn/",
            "  prn board build icebreaker --baud 115200 --out slow.bin"
        })
final class BuildCommand implements Runnable {
    private static final int CLOCKS_PER_MINOR_CYCLE = 2;

    @Parameters(paramLabel = "BOARD", description = "hx8k or icebreaker.")
    private Target target = Target.HX8K;

    @Option(
            names = "--ports",
            paramLabel = "N",
            description = "Default 4, which is the most on icebreaker; up to 6 on hx8k.")
    private int ports = 4;

    @Option(names = "--elements", paramLabel = "N", description = "The most that a run may use (default 16, up to 32).")
    private int elements = 16;

    @Option(names = "--baud", paramLabel = "RATE", description = "Default 2000000.")
    private int baud = VirtualBoard.BAUD;

    @Option(names = "--out", paramLabel = "FILE", description = "Default prn-BOARD.bin.")
    private @Nullable Path out;

    @Mixin
    private CoreOption rtl;

    @Mixin
    private Terminal terminal;

    @Override
    public void run() {
        Path file = out == null ? Path.of("prn-" + target.top() + ".bin") : out;
        Bitstream.Specification.requireFits(target, ports, elements);
        Core core = rtl.core(new CoreSize(ports, elements), terminal::note);
        CoreSize size = core.size();
        Bitstream built = Bitstream.build(new Bitstream.Specification(target, core, baud), file, terminal::note);
        double clockMhz = built.clockHz() / 1e6;
        double minorCycleNs = CLOCKS_PER_MINOR_CYCLE * 1e3 / clockMhz;
        terminal.result(
                Json.object(
                        "board",
                        target.top(),
                        "file",
                        file.toString(),
                        "ports",
                        size.ports(),
                        "elements",
                        size.elements(),
                        "baud",
                        baud,
                        "logicCells",
                        built.logicCells(),
                        "logicCellsAvailable",
                        built.logicCellsAvailable(),
                        "blockRams",
                        built.blockRams(),
                        "blockRamsAvailable",
                        built.blockRamsAvailable(),
                        "clockMhz",
                        clockMhz,
                        "minorCycleNs",
                        minorCycleNs,
                        "fmaxMhz",
                        built.fmaxMhz()),
                () -> new Table()
                        .row("Network", size + ", " + baud + " baud")
                        .row("Logic cells", count(built.logicCells()) + " of " + count(built.logicCellsAvailable()))
                        .row("Block RAMs", built.blockRams() + " of " + built.blockRamsAvailable())
                        .row("Timing", "met at " + number(clockMhz) + " MHz; Fmax " + number(built.fmaxMhz()) + " MHz")
                        .row("Minor cycle", Formats.time(minorCycleNs))
                        .row("Bitstream", file + "; load it with iceprog"));
    }
}
