package prn.fpga.internal.tools;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Tag("slow")
class VhdlTest {
    private static final String BENCH = """
            module bench;
              wire signed [39:0] o[0:11];
              wire flag;
              hazards dut(-40'sd23, 40'sd5, 2'd2, flag, o[0], o[1], o[2], o[3], o[4], o[5], o[6], o[7], o[8], o[9], o[10], o[11]);
              initial #1 begin
                $write("%0d", flag);
                for (int i = 0; i < 11; i++) $write(" %0d", o[i]);
              end
            endmodule
            """;

    @TempDir
    Path folder;

    @Test
    void theTranslationMeansWhatTheVhdlDoes() throws IOException {
        List<String> notes = new ArrayList<>();
        Vhdl.Translation translated = Vhdl.translate(
                Sources.in(Folders.MODULE.resolve("src/test/vhdl")), "hazards", List.of("PORTS=2"), notes::add);
        Sources sources = translated.sources().with("bench.sv", BENCH);
        sources.writeTo(folder);

        new Tool("iverilog", "iverilog")
                .run(
                        folder,
                        Stream.concat(Stream.of("-g2012"), sources.designFiles().stream())
                                .toList())
                .orThrow();

        // A later GHDL may get the last output right, and must then draw no warning.
        boolean lostSign = translated.sources().text("prn_ghdl.v").contains("'b00000000" + "1".repeat(32));
        assertThat(notes).hasSize(lostSign ? 1 : 0).allMatch(note -> note.startsWith("hazards.vhd:31: if a negative"));
        assertThat(translated.generics()).isEmpty();
        assertThat(new Tool("vvp", "iverilog").run(folder, List.of("a.out")).orThrow())
                .isEqualTo("1 -6 23 -23 " + (1 - (1L << 39)) + " 24 5 -1 -4 -3 2 69");
    }

    @Test
    void aRegisterThatGhdlHasLostIsRefused() {
        String verilog = """
                  wire n92_o;
                  /* core.vhd:18:40  */
                  assign n92_o = 1'b0; // posedge
                """;

        assertThat(GhdlVerilog.mend(verilog, "")).contains("`line 18 \"core.vhd\"");
        assertThatThrownBy(() -> GhdlVerilog.mend(verilog + "  assign n136_o = n131_o & n92_o;\n", ""))
                .hasMessageContaining("clocked assignment in core.vhd:18");
    }
}
