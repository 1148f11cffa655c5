package prn.fpga.internal.cosim;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import prn.fpga.internal.wire.CoreSize;

/** A core of another make, which stops at an illegal input and is noisy where it may be: the check must be fair. */
@Tag("slow")
class OtherCoreTest {
    private static final Path OTHER = Cores.TEST_VERILOG.resolve("other_core");

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({"4, 4, 64, 64", "1, 1, 2, 1", "11, 5, 13, 5"})
    void passesTheRandomStimulus(int ports, int elements, int valueBits, int tagBits) {
        CoreSize size = new CoreSize(ports, elements, valueBits, tagBits);
        try (Rtl rtl = Cores.open(OTHER, size)) {

            Comparison comparison = new Comparison(50_000, true, Latency.OURS);
            Cosimulation.driveAtRandom(rtl, comparison, 1);
            assertThat(comparison.mismatch()).isNull();
            assertThat(comparison.cycles()).isEqualTo(50_000);
            assertThat(comparison.isIncomplete()).isFalse();
        }
    }

    @Test
    void withoutItsNodesItPassesAtTheOutputAlone() throws IOException {
        Cores.edit(copy(), "<= trees[DEPTH-1-row][k].value", "<= 0");
        assertThat(Cores.compare(folder, new CoreSize(4, 4), false, 1).mismatch())
                .isNull();
        assertThat(Cores.compare(folder, new CoreSize(4, 4), true, 1).mismatch().signal())
                .matches("node._value");
    }

    @Test
    void anOutputWithoutARegisterIsCaught() throws IOException {
        Path core = copy();
        Cores.edit(core, "{out_value, out_tag} <=", "//");
        Cores.edit(core, "endmodule", "assign {out_value, out_tag} = taken[out_element];\nendmodule");
        assertThat(Cores.compare(folder, new CoreSize(4, 4), true, 1).mismatch().signal())
                .startsWith("out");
    }

    @Test
    void anOutputThatIsCompleteAnEdgeEarlyIsCaught() throws IOException {
        Cores.edit(copy(), "taken = complete", "taken = stored");
        assertThat(Cores.compare(folder, new CoreSize(4, 4), true, 1).mismatch().signal())
                .startsWith("out");
    }

    private Path copy() throws IOException {
        return Files.copy(OTHER.resolve("prn_core.sv"), folder.resolve("prn_core.sv"));
    }
}
