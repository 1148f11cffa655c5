package prn.emulator.internal.network;

import static prn.engine.internal.describe.Flags.BOARD;
import static prn.engine.internal.describe.Flags.ENGINE;
import static prn.engine.internal.describe.Flags.SEED;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import prn.engine.internal.describe.Condition;
import prn.engine.internal.describe.EngineKind;
import prn.engine.internal.describe.RunDescription;
import prn.engine.internal.describe.Scope;
import prn.engine.internal.describe.Setting;
import prn.engine.internal.machine.Algorithm;
import prn.engine.internal.machine.Plan;
import prn.fpga.internal.link.Board;
import prn.fpga.internal.link.BoardNetwork;
import prn.fpga.internal.link.Connection;
import prn.fpga.internal.tools.Core;
import prn.fpga.internal.tools.VirtualBoard;
import prn.fpga.internal.wire.CoreSize;
import prn.fpga.internal.wire.Mode;
import prn.network.Shape;

/** The flags that put a board in the software model's place. */
public final class Boards {
    private static final Setting<Mode> MODE = Setting.of(
                    "board-mode", Mode.FREE, "Whether the board clocks its network, or the host does")
            .scoped(Scope.CONNECTION)
            .needing(Condition.flag("board"));
    private static final Setting<Integer> BAUD = Setting.of("baud", VirtualBoard.BAUD, "The board's baud rate")
            .labelled("RATE")
            .scoped(Scope.CONNECTION)
            .needing(Condition.flag("board"));
    private static final Setting<Double> DAMAGE = Setting.of(
                    "board-damage", 0.0, "Share of a virtual board's bytes to drop, flip, duplicate or insert")
            .labelled("P")
            .scoped(Scope.CONNECTION)
            .needing(Condition.flag("board"));

    private static final Setting<Path> RTL = Setting.optional(
                    "rtl", Path.class, "Put the prn_core in this folder on the virtual board, instead of ours")
            .labelled("DIR")
            .scoped(Scope.CONNECTION)
            .needing(Condition.flag("board"));

    public static final List<Setting<?>> FLAGS = List.of(BOARD, RTL, MODE, BAUD, DAMAGE);

    private Boards() {}

    /** Returns the plan with the board that it asks for, if any. */
    public static Plan attach(Plan plan, Consumer<String> notes) {
        RunDescription run = plan.description();
        Optional<String> port = run.find(BOARD);
        if (port.isEmpty()) {
            for (Setting<?> flag : List.of(RTL, MODE, BAUD, DAMAGE)) {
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
        Path rtl = run.find(RTL).orElse(null);
        connection.requireVirtualFor(rtl);
        return plan.servedBy(shape -> {
            Board board = connection.connect(() -> core(rtl, shape, notes), notes);
            BoardNetwork network = new BoardNetwork(board, shape, run.get(MODE));
            notes.accept(Forecast.ofRoundTrips(network.roundTripNs(), plan.algorithm()));
            return network;
        });
    }

    private static Core core(@Nullable Path rtl, Shape shape, Consumer<String> notes) {
        Core core = Core.of(rtl, new CoreSize(shape.ports(), shape.elements()), notes);
        CoreSize size = core.size();
        if (size.ports() < shape.ports() || size.elements() < shape.elements() || !size.isFullWidth()) {
            throw new IllegalArgumentException("the core in " + rtl + " is fixed at " + size + "; this run needs "
                    + new CoreSize(shape.ports(), shape.elements()));
        }
        return core;
    }
}
