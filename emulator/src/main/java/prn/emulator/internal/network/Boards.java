package prn.emulator.internal.network;

import static prn.emulator.internal.describe.Flags.ENGINE;
import static prn.emulator.internal.describe.Flags.SEED;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import prn.emulator.internal.describe.EngineKind;
import prn.emulator.internal.describe.RunDescription;
import prn.emulator.internal.describe.Setting;
import prn.emulator.internal.machine.Algorithm;
import prn.emulator.internal.machine.Plan;
import prn.fpga.internal.link.BoardNetwork;
import prn.fpga.internal.link.Connection;
import prn.fpga.internal.tools.VirtualBoard;
import prn.fpga.internal.wire.CoreSize;
import prn.fpga.internal.wire.Mode;

/** The flags that put a board in the software model's place. */
public final class Boards {
    public static final Setting<String> BOARD = Setting.optional(
                    "board", String.class, "Use the PRN on a serial port, or its RTL in Verilator (Linux only)")
            .labelled("PORT|virtual");
    private static final Setting<Mode> MODE =
            Setting.of("board-mode", Mode.FREE, "Whether the board clocks its network, or the host does");
    private static final Setting<Integer> BAUD =
            Setting.of("baud", VirtualBoard.BAUD, "The board's baud rate").labelled("RATE");
    private static final Setting<Double> DAMAGE = Setting.of(
                    "board-damage", 0.0, "Share of a virtual board's bytes to drop, flip, duplicate or insert")
            .labelled("P");

    public static final List<Setting<?>> FLAGS = List.of(BOARD, MODE, BAUD, DAMAGE);

    private Boards() {}

    /** Returns the plan with the board that it asks for, if any. */
    public static Plan attach(Plan plan, Consumer<String> notes) {
        RunDescription run = plan.description();
        Optional<String> port = run.find(BOARD);
        if (port.isEmpty()) {
            for (Setting<?> flag : List.of(MODE, BAUD, DAMAGE)) {
                if (run.has(flag) && (flag.equals(MODE) || !run.get(flag).equals(flag.usual()))) {
                    throw new IllegalArgumentException(flag.flag() + " needs --board");
                }
            }
            return plan;
        }
        if (!plan.algorithm().has(Algorithm.Trait.ON_PRN)) {
            throw new IllegalArgumentException(
                    "--board has nothing to do, since " + plan.algorithm() + " does not use the PRN");
        }
        if (run.get(ENGINE) != EngineKind.THREADS) {
            throw new IllegalArgumentException("--board needs the threads engine: "
                    + (run.get(ENGINE).isParallel()
                            ? "the cycle engine's time is emulated, and a board's is not; prn cosim --board steps a board under that engine"
                            : "a sequential run has no network"));
        }
        Connection connection = new Connection(port.get(), run.get(BAUD), run.get(DAMAGE), run.get(SEED));
        return plan.servedBy(shape -> new BoardNetwork(
                connection.connect(() -> new CoreSize(shape.ports(), shape.elements()), notes), shape, run.get(MODE)));
    }
}
