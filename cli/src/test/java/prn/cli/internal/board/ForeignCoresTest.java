package prn.cli.internal.board;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import prn.cli.internal.Prn;
import prn.fpga.internal.tools.Tool;

/** Four cores of other makes, from their folders to a verdict. */
@ExtendWith(TestCache.class)
@Tag("slow")
class ForeignCoresTest {
    private static final Path BRIDGE = Prn.ROOT.resolve("fpga-bridge/src");
    private static final String PHOLD = "run phold --end 20 --json";

    @TempDir
    Path folder;

    /** Where a core comes from, the timing that it needs, its worst latency, and a mistake that could be made in it. */
    enum Make {
        INDEPENDENT("test/verilog/other_core", "0", 8, "if (e == 0) for", "for"),
        PIPELINED("../../docs/examples/chain", "3", 11, "if (in_commit[p])", "if (in_commit[p] && !tick)"),
        GENERATED("main/rtl", "0", 8, "op == MAX}", "op != SUM}"),
        VHDL("test/vhdl/serial_core", "any", 38, "if b > a then", "if unsigned(b) > unsigned(a) then");

        final String source;
        final String latency;
        final int worstCycles;
        final String right;
        final String wrong;

        Make(String source, String latency, int worstCycles, String right, String wrong) {
            this.source = source;
            this.latency = latency;
            this.worstCycles = worstCycles;
            this.right = right;
            this.wrong = wrong;
        }
    }

    @ParameterizedTest
    @EnumSource(Make.class)
    void aRightOnePassesAndServesARun(Make make) throws IOException {
        Path rtl = write(make, make.right);

        assertThat(cosim(rtl, "--cycles 5000 --latency " + make.latency).exitCode())
                .isZero();
        JsonNode any = cosim(rtl, "--cycles 10000 --latency any").json();
        assertThat(any.at("/latency/worstCycles").asInt()).isBetween(make.worstCycles * 9 / 10 + 1, make.worstCycles);
        assertThat(any.at("/coverage/missed")).isEmpty();
        assertThat(Prn.run(PHOLD + " --pairs 4 --board virtual --rtl", rtl)
                        .json()
                        .get("digest"))
                .isEqualTo(Prn.run(PHOLD + " --engine sequential").json().get("digest"));
        assertThat(Prn.run(
                                "board test virtual --json --round-trips 1 --cycles 20000 --latency " + make.latency
                                        + " --rtl",
                                rtl)
                        .json()
                        .at("/selfTest/passed")
                        .asBoolean())
                .isTrue();
        assertThat(cosim(rtl, "--board virtual --cycles 150 --latency " + make.latency)
                        .exitCode())
                .isZero();
    }

    @ParameterizedTest
    @EnumSource(Make.class)
    void aBrokenOneFailsUnderAnyLatencyToo(Make make) throws IOException {
        Path rtl = write(make, make.wrong);

        assertThat(cosim(rtl, "--latency " + make.latency)
                        .json(1)
                        .at("/mismatch/cycle")
                        .asLong())
                .isPositive();
        assertThat(cosim(rtl, "--latency any").json(1).at("/mismatch/reason").asText())
                .isNotEmpty();
        assertThat(folder.resolve("mismatch.vcd")).isNotEmptyFile();
    }

    @Test
    void aDeeperPipelinePassesOnlyIfItIsAllowed() throws IOException {
        Path rtl = write(Make.PIPELINED, Make.PIPELINED.right);

        assertThat(cosim(rtl, "--cycles 5000 --latency 2").exitCode()).isEqualTo(1);
        assertThat(cosim(rtl, "--cycles 5000 --latency 100")
                        .json()
                        .at("/latency/extraCycles")
                        .asInt())
                .isEqualTo(3);
        assertThat(Prn.run("cosim --vcd /dev/null --rtl", rtl).out()).contains("--latency any");
        assertThat(Prn.run("board test virtual --cycles 5000 --rtl", rtl).out())
                .contains("3 minor cycles more than ours");
        assertThat(Prn.run("board test virtual --latency 2 --rtl", rtl).exitCode())
                .isEqualTo(1);
    }

    @Test
    void aWrongNetworkEndsARunAndFailsItsBoardTest() throws IOException {
        Path rtl = write(Make.PIPELINED, Make.PIPELINED.wrong.replace("!tick", "p != 2"));

        Prn.run(PHOLD + " --pairs 4 --board virtual --rtl", rtl).assertRefused(1, "the board's network is wrong");
        JsonNode report =
                Prn.run("board test virtual --json --round-trips 1 --rtl", rtl).json(1);
        assertThat(report.get("wrongAnswers").asInt()).isPositive();
        assertThat(report.at("/selfTest/mismatch/cycle").asLong()).isBetween(1L, 100L);
    }

    @Test
    void aCoreWithoutParametersHasTheSizeOfItsPorts() throws IOException {
        Path rtl = write(Make.GENERATED, Make.GENERATED.right);

        cosim(rtl, "--ports 8").assertRefused(2, "its ports fix it at 4 ports, 4 elements, 64-bit values");
        Prn.run(PHOLD + " --pairs 5 --board virtual --rtl", rtl).assertRefused(2, "this run needs 5 ports");
        assertThat(Prn.run(PHOLD + " --pairs 2 --board virtual --rtl", rtl).exitCode())
                .isZero();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "PIPELINED | out_take, | out_fetch, | prn_core.v:",
                "PIPELINED | module prn_core | module core | no file has a module, or a VHDL entity, named prn_core",
                "PIPELINED | tick, out_take, | out_take, tick_in, output tick, | port tick must be an input",
                "PIPELINED | [         E-1:0] last | last | last_element has 1 bits, and needs 2",
                "VHDL | prn_core is | core is | no file has a module, or a VHDL entity, named prn_core",
                "VHDL | tick, out_take | tick | prn_core.vhd:",
                "VHDL | out_value, out_tag   | out_value | prn_core.vhd:"
            })
    void anErrorSpeaksOfTheUsersFiles(Make make, String right, String wrong, String message) throws IOException {
        Prn refused = cosim(copy(make, right, wrong), "--cycles 1");

        refused.assertRefused(2, message);
        assertThat(refused.err()).contains("my core").doesNotContain("probe", "socket", "ghdl.v");
    }

    private Prn cosim(Path rtl, String flags) {
        return Prn.run("cosim --json " + flags + " --rtl", rtl, "--vcd", folder.resolve("mismatch.vcd"));
    }

    /** The generated core is ours as a flat netlist, with no parameter, and with the names that Chisel would give. */
    private Path write(Make make, String text) throws IOException {
        Path rtl = copy(make, make.right, text);
        if (make != Make.GENERATED) {
            return rtl;
        }
        Tool.YOSYS
                .run(
                        rtl,
                        List.of(
                                "-q",
                                "-p",
                                "read_verilog prn_alu.v prn_tree.v prn_banks.v prn_core.v; prep -flatten -top prn_core; cd prn_core;"
                                        + " rename clk clock; rename tick io_tick; rename out_value io_out_value; cd;"
                                        + " write_verilog -noattr netlist"))
                .orThrow();
        Path generated = Files.createDirectory(folder.resolve("generated"));
        Files.move(rtl.resolve("netlist"), generated.resolve("netlist.v"));
        return generated;
    }

    private Path copy(Make make, String right, String wrong) throws IOException {
        Path copy = Files.createDirectory(folder.resolve("my core"));
        boolean found = false;
        try (Stream<Path> files = Files.list(BRIDGE.resolve(make.source))) {
            for (Path file : files.toList()) {
                String text = Files.readString(file);
                found |= text.contains(right);
                Files.writeString(copy.resolve(file.getFileName()), text.replace(right, wrong));
            }
        }
        assertThat(found).as(right).isTrue();
        return copy;
    }
}
