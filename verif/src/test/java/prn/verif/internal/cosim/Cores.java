package prn.verif.internal.cosim;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import prn.fpga.internal.tools.Core;
import prn.fpga.internal.wire.CoreSize;

/** The Verilog that these tests use, and runs of it. */
final class Cores {
    static final Path BRIDGE = Path.of(System.getProperty("prn.root"), "fpga-bridge");
    static final Path TEST_VERILOG = BRIDGE.resolve("src/test/verilog");
    static final List<String> FILES = List.of("prn_alu.v", "prn_tree.v", "prn_banks.v", "prn_core.v");
    static final long DEFAULT_CYCLES = 200_000;

    static {
        // Keeps what Verilator builds out of the user's own cache.
        System.setProperty("prn.cache", BRIDGE.resolve("target/cache").toString());
    }

    private Cores() {}

    static void copyOurs(Path folder) throws IOException {
        for (String name : FILES) {
            Files.copy(BRIDGE.resolve("src/main/rtl").resolve(name), folder.resolve(name));
        }
    }

    static void edit(Path file, String right, String wrong) throws IOException {
        String source = Files.readString(file);
        assertThat(source).contains(right);
        Files.writeString(file, source.replace(right, wrong));
    }

    static Core in(Path folder, CoreSize size) {
        return Core.of(folder, size, note -> {});
    }

    static Rtl open(Path folder, CoreSize size) {
        return new DirectRtl(in(folder, size), note -> {});
    }

    /** Runs the random stimulus of a default {@code prn cosim --rtl}. */
    static Comparison compare(Path folder, CoreSize size, boolean checksNodes, long seed) {
        return compare(in(folder, size), checksNodes, seed);
    }

    static Comparison compare(Core core, boolean checksNodes, long seed) {
        return drive(core, new Comparison(DEFAULT_CYCLES, checksNodes, Latency.OURS), seed);
    }

    static Comparison drive(Core core, Comparison comparison, long seed) {
        try (Rtl rtl = new DirectRtl(core, note -> {})) {
            Stimulus.RANDOM.drive(rtl, comparison, seed);
        }
        return comparison;
    }
}
