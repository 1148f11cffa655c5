package prn.fpga.internal.tools;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import prn.fpga.internal.wire.CoreSize;

/**
 * An implementation of prn_core at one size: ours, or the one in a user's folder. A user's core is first compiled by
 * itself, so that errors refer to the user's own files, and is then wrapped in a {@link Socket}.
 */
public final class Core {
    private static final String TOP = "prn_core";

    private final Sources sources;
    private final CoreSize size;
    private final @Nullable Socket socket;

    private Core(Sources sources, CoreSize size, @Nullable Socket socket) {
        this.sources = sources;
        this.size = size;
        this.socket = socket;
    }

    public static Core ours(CoreSize size) {
        return new Core(Sources.core(), size, null);
    }

    /**
     * Returns the core in a folder, or ours if there is none. It has the wanted size as far as its parameters allow.
     *
     * @throws IllegalArgumentException if it cannot be compiled, or lacks the interface
     */
    public static Core of(@Nullable Path folder, CoreSize wanted, Consumer<String> notes) {
        if (folder == null) {
            return ours(wanted);
        }
        Sources sources = Sources.in(folder);
        List<String> parameters = new ArrayList<>(wanted.parameters());
        try {
            if (Vhdl.declares(sources, TOP)) {
                Vhdl.Translation translated = Vhdl.translate(sources, TOP, parameters, notes);
                Verilator.Outline outline = outlineOf(translated);
                Socket socket = new Socket(outline, translated.generics(), notes);
                return new Core(translated.sources(), socket.size(), socket);
            }
            parameters.add(Socket.FOLDED);
            Verilator.Outline outline = Verilator.outline(sources, TOP, parameters);
            Socket socket = new Socket(outline, outline.parameters(), notes);
            return new Core(outline.hasLoops() ? Netlists.untangle(sources, notes) : sources, socket.size(), socket);
        } catch (IllegalArgumentException e) {
            throw new IllegalArgumentException(folder + ": " + e.getMessage(), e);
        }
    }

    private static Verilator.Outline outlineOf(Vhdl.Translation translated) {
        try {
            return Verilator.outline(translated.sources(), TOP, List.of());
        } catch (IllegalArgumentException e) {
            throw new IllegalArgumentException(
                    "GHDL has written Verilog that cannot be used; reword the VHDL at or just before this line. "
                            + e.getMessage(),
                    e);
        }
    }

    public CoreSize size() {
        return size;
    }

    public boolean isOurs() {
        return socket == null;
    }

    public boolean showsNodes() {
        return socket == null || socket.showsNodes();
    }

    /** Returns the files for a module that instantiates the macro PRN_CORE, and may give it any legal inputs. */
    Sources sources() {
        return socket == null ? sources : sources.with(Sources.SOCKET, socket.verilog(false));
    }

    /** Returns the files of prn_board around this core. */
    Sources onBoard(Consumer<String> notes) {
        Sources board = Sources.board();
        if (socket == null) {
            return sources.plus(board);
        }
        board.names().stream()
                .filter(name ->
                        sources.names().contains(name) && !sources.text(name).equals(board.text(name)))
                .forEach(name -> notes.accept("your " + name + " is not used: all but the core is PRN's own"));
        return sources.plus(board).with(Sources.SOCKET, socket.verilog(true));
    }
}
