package prn.fpga.internal.tools;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;

/** A board's RTL in Verilator, with its UART pins served on a pseudo-terminal. */
public final class VirtualBoard implements AutoCloseable {
    /** The rate of the virtual board, and of a bitstream unless another is asked for. */
    public static final int BAUD = 2_000_000;

    /** The fewest clocks a bit that the UART works with, since every clock must be simulated. */
    private static final int CLOCK_HZ = 4 * BAUD;

    private final Harness harness;
    private final BufferedReader answers;
    private final String port;

    /** Starts a board whose cable damages this share of the bytes in each direction. */
    public VirtualBoard(Core core, double damage, long seed, Consumer<String> notes) {
        if (!(damage >= 0 && damage <= 1)) {
            throw new IllegalArgumentException("the damage is a share of the bytes, from 0 to 1, not " + damage);
        }
        if (!System.getProperty("os.name").equals("Linux")) {
            throw Tool.failure("the virtual board needs Linux, for its pseudo-terminal, and this is "
                    + System.getProperty("os.name")
                    + "; use a Linux container or virtual machine, or WSL 2 on Windows");
        }
        List<String> parameters = new ArrayList<>(core.size().parameters());
        parameters.addAll(List.of("CLOCK_HZ=" + CLOCK_HZ, "BAUD=" + BAUD));
        Path program = Verilator.program(
                core.onBoard(notes),
                "prn_board",
                parameters,
                "board.cpp",
                Verilator.announce("a virtual board", notes));
        harness = new Harness(program, CLOCK_HZ, damage, seed);
        answers = new BufferedReader(new InputStreamReader(harness.output(), US_ASCII));
        port = answer();
    }

    /** Returns the path of the pseudo-terminal. */
    public String port() {
        return port;
    }

    public long processId() {
        return harness.process().pid();
    }

    /** Returns a future that completes when the board has ended, for whatever reason. */
    public CompletableFuture<?> onExit() {
        return harness.process().onExit();
    }

    /** Resets the board, as a dip in its power would. */
    public void pressReset() {
        try {
            harness.input().write('\n');
            harness.input().flush();
        } catch (IOException e) {
            throw Tool.failure("cannot reset the virtual board", e);
        }
        answer();
    }

    /** Unplugs the board. */
    @Override
    public void close() {
        harness.close();
    }

    private String answer() {
        try {
            String line = answers.readLine();
            if (line == null) {
                throw Tool.failure("the virtual board has ended");
            }
            return line;
        } catch (IOException e) {
            throw Tool.failure("cannot hear the virtual board", e);
        }
    }
}
