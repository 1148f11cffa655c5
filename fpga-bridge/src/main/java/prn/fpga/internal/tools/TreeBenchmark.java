package prn.fpga.internal.tools;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.function.Consumer;

/**
 * The speed of Verilator -O3 on our own RTL, IN and OUT registers included: 32 ports, 4 MIN elements, and one port
 * writes a new vector every input cycle. The C++ harness makes the stimulus and keeps the time, so no pipe is timed.
 */
public final class TreeBenchmark {
    private TreeBenchmark() {}

    /**
     * Builds the program unless it is cached, and runs it for this long.
     *
     * @throws java.io.UncheckedIOException if a tool is missing, with the command that installs it
     */
    public static double minorCyclesPerSecond(Duration duration, Consumer<String> notes) {
        Path program = Verilator.program(
                Sources.core().plus("harness", "prn_bench.v"),
                "prn_bench",
                List.of(),
                "bench.cpp",
                "-O3",
                Verilator.announce("the tree's benchmark", notes));
        return Double.parseDouble(Tool.run(Path.of("."), program.toString(), List.of(Long.toString(duration.toNanos())))
                .orThrow());
    }
}
