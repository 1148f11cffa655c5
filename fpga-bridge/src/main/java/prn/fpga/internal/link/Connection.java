package prn.fpga.internal.link;

import java.nio.file.Path;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import prn.fpga.internal.tools.Core;
import prn.fpga.internal.tools.VirtualBoard;
import prn.fpga.internal.wire.Adapter;

/**
 * Where to find a board.
 *
 * @param port a serial port, or {@link #VIRTUAL}
 * @param damage the share of bytes that a virtual board's cable damages, from the random stream of {@code seed}
 */
public record Connection(String port, int baud, double damage, long seed) {
    public static final String VIRTUAL = "virtual";

    public Connection {
        if (port.isBlank()) {
            throw new IllegalArgumentException("the board is a serial port, such as /dev/ttyUSB1, or " + VIRTUAL);
        }
        Adapter.require(baud);
        if (damage != 0 && !port.equals(VIRTUAL)) {
            throw new IllegalArgumentException("only a virtual board's line can be damaged on purpose");
        }
    }

    /** An undamaged line at the usual rate. */
    public Connection(String port) {
        this(port, VirtualBoard.BAUD, 0, 1);
    }

    public boolean isVirtual() {
        return port.equals(VIRTUAL);
    }

    /** Refuses a user's RTL for a real board, which has its own. */
    public void requireVirtualFor(@Nullable Path rtl) {
        if (rtl != null && !isVirtual()) {
            throw new IllegalArgumentException(
                    "--rtl is for the virtual board; put it on a real one with prn board build --rtl");
        }
    }

    /** Connects. A virtual board is started first, with the core given, and lasts until the board is closed. */
    public Board connect(Supplier<Core> virtualCore, Consumer<String> notes) {
        if (!isVirtual()) {
            return new Board(port, baud, () -> {});
        }
        VirtualBoard virtual = new VirtualBoard(virtualCore.get(), damage, seed, notes);
        return new Board(virtual.port(), baud, virtual::close);
    }
}
