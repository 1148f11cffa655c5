package prn.cli.internal.board;

import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Option;
import prn.cli.internal.Parsing;
import prn.emulator.Engine;
import prn.emulator.internal.Settings;
import prn.fpga.internal.link.BoardNetwork;
import prn.fpga.internal.link.Connection;
import prn.fpga.internal.wire.CoreSize;
import prn.fpga.internal.wire.Mode;

/** The flags that put a board in the software model's place. */
public final class BoardOptions extends LineOptions {
    @Option(
            names = "--board",
            paramLabel = "PORT|virtual",
            description = "Use the PRN on a serial port, or its RTL in Verilator (Linux only).")
    @Nullable
    String board;

    @Option(
            names = "--board-mode",
            paramLabel = "NAME",
            converter = ModeConverter.class,
            description = "free (default): the board clocks its network. stepped: the host does.")
    @Nullable
    Mode mode;

    public boolean isSet() {
        return board != null;
    }

    /** Sets the run's network, if a board was asked for. The other settings are final by now. */
    public void applyTo(Settings settings, Consumer<String> notes) {
        if (board == null) {
            requireUnused();
            if (mode != null) {
                throw new IllegalArgumentException("--board-mode needs --board");
            }
            return;
        }
        if (settings.engine != Engine.THREADS) {
            throw new IllegalArgumentException("--board needs the threads engine: "
                    + (settings.engine == Engine.SEQUENTIAL
                            ? "a sequential run has no network"
                            : "the cycle engine's time is emulated, and a board's is not;"
                                    + " prn cosim --board steps a board under that engine"));
        }
        Connection connection = connection(board, settings.seed);
        Mode clocking = mode == null ? Mode.FREE : mode;
        settings.network = shape -> new BoardNetwork(
                connection.connect(() -> new CoreSize(shape.ports(), shape.elements()), notes), shape, clocking);
    }

    static final class ModeConverter implements ITypeConverter<Mode> {
        @Override
        public Mode convert(String text) {
            return Parsing.choice(Mode.class, text);
        }
    }
}
