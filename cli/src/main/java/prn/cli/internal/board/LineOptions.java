package prn.cli.internal.board;

import picocli.CommandLine.Option;
import prn.fpga.internal.link.Connection;
import prn.fpga.internal.tools.VirtualBoard;

/** The flags of the serial line, for the commands that talk to a board. */
final class LineOptions {
    @Option(names = "--baud", paramLabel = "RATE", description = "The board's baud rate (default 2000000).")
    int baud = VirtualBoard.BAUD;

    @Option(
            names = "--board-damage",
            paramLabel = "P",
            description = "Share of a virtual board's bytes to drop, flip, duplicate or insert (default 0).")
    double damage;

    Connection connection(String port, long seed) {
        return new Connection(port, baud, damage, seed);
    }

    /** Refuses these flags where there is no board. */
    void requireUnused() {
        if (baud != VirtualBoard.BAUD || damage != 0) {
            throw new IllegalArgumentException((damage == 0 ? "--baud" : "--board-damage") + " needs --board");
        }
    }
}
