package prn.cli.internal.board;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import prn.cli.internal.Prn;

@ExtendWith(TestCache.class)
@Tag("slow")
class CosimCommandTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({
        "--cycles 200000, 400000",
        "--ports 64 --elements 6 --cycles 20000, 40000",
        "--ports 1 --elements 1 --cycles 20000, 20000",
        "--ports 11 --elements 3 --value-bits 13 --tag-bits 5 --cycles 50001, 50001",
        "--board virtual --board-damage 0.001 --cycles 1000, 2000"
    })
    void ourRtlMatchesTheModel(String flags, long cycles) {
        JsonNode report = Prn.run("cosim --json " + flags + " --vcd", vcd()).json();
        assertThat(report.get("mismatch").isNull()).isTrue();
        assertThat(report.get("cycles").asLong()).isEqualTo(cycles);
        assertThat(vcd()).doesNotExist();
        assertThat(report.get("coverage").isNull()).isEqualTo(flags.contains("--board"));
        assertThat(report.at("/coverage/missed")).isEmpty();
    }

    @Test
    void theReportSaysHowMuchARunHasReached() {
        assertThat(Prn.run("cosim --cycles 5000").out()).contains("125 of 125 combinations");
        assertThat(Prn.run("cosim --cycles 5000 --stimulus afa2p").out()).containsPattern("Overlaps +not checked");
        assertThat(Prn.run("cosim --cycles 10").out()).contains("too short to reach every combination");

        JsonNode report = Prn.run("cosim --json --cycles 1").json();
        assertThat(report.get("mismatch").isNull()).isTrue();
        assertThat(report.at("/coverage/missed"))
                .isNotEmpty()
                .hasSize(125 - report.at("/coverage/reached").asInt());
    }

    @Test
    void aWrongTieIsCaughtInItsFirstCycleByEitherStimulus() throws IOException {
        Path rtl = copyOfRtl("prn_alu.v", "op == MAX}", "op != SUM}");
        JsonNode mismatch = cosim(rtl, "").json(1).get("mismatch");
        String signal = mismatch.get("signal").asText();
        long cycle = mismatch.get("cycle").asLong();
        assertThat(signal).matches("node[123]_tag");
        assertThat(mismatch.get("operator").asText()).isEqualTo("MIN");
        assertThat(mismatch.get("model")).isNotEqualTo(mismatch.get("rtl"));
        assertThat(lastValuesInWaveform(signal))
                .containsExactly(
                        mismatch.get("model").asText(), mismatch.get("rtl").asText());
        assertThat(lastValuesInWaveform("cycle")).containsExactly("0x" + Long.toHexString(cycle));
        assertThat(vcd())
                .content()
                .contains(" in_commit ", "#" + 10 * mismatch.get("edge").asLong() + "\n");

        assertThat(cosim(rtl, " --stimulus random --cycles " + (cycle - 1)).exitCode())
                .isZero();
        assertThat(cosim(rtl, " --cycles " + cycle).json(1).get("mismatch")).isEqualTo(mismatch);
        assertThat(cosim(rtl, " --stimulus afa2p")
                        .json(1)
                        .at("/mismatch/stimulus")
                        .asText())
                .isEqualTo("afa2p");
        assertThat(cosim(rtl, " --output-only").json(1).at("/mismatch/signal").asText())
                .matches("out\\d_tag");
        Prn.run("cosim --rtl", rtl, "--vcd", folder.resolve("no/such.vcd")).assertRefused(3, "no such folder");
        Prn text = Prn.run("cosim --rtl", rtl, "--vcd", "/dev/full");
        text.assertRefused(1, "No space left");
        assertThat(text.out()).contains("FAILED: " + signal + " differs after cycle " + cycle + " of random");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                // A vector taken in the middle of an input cycle.
                ".take(between_input_cycles); .take(1'b1); node",
                // An output published an element early.
                "emerged && leaving == last_element; emerged && leaving == 0; out",
                // A port that is deaf during a tick.
                "in_commit[p]); in_commit[p] && !tick); node",
                // A fault that needs two ticks in a row.
                "tick ? following : entering; tick ? (emerged ? entering : following) : entering; node"
            })
    void aSeededBugIsCaught(String right, String wrong, String signal) throws IOException {
        JsonNode report = cosim(copyOfRtl("prn_core.v", right, wrong), "").json(1);
        assertThat(report.at("/mismatch/signal").asText()).startsWith(signal);
    }

    @Test
    void aDesignMayPrintAndItsOwnFailureIsReported() throws IOException {
        String chatter = "integer n = 0; always @(posedge clk) if (tick) begin n <= n + 1;"
                + " if (n == 5) $display(\"a design may print\"); if (n == 600) $fatal(1, \"and stop\"); end\n  genvar p;";
        Path rtl = copyOfRtl("prn_core.v", "genvar p;", chatter);
        assertThat(cosim(rtl, " --stimulus random --cycles 500").exitCode()).isZero();
        cosim(rtl, "").assertRefused(1, "simulation has ended itself");
    }

    @Test
    void rtlThatCannotBeBuiltIsBadInput() throws IOException {
        cosim(folder.resolve("absent"), "").assertRefused(2, "is not a folder");
        cosim(folder, "").assertRefused(2, "has no .v or .sv file");
        cosim(copyOfRtl("prn_core.v", "out_take", "out_fetch"), "").assertRefused(2, "out_take");
    }

    @ParameterizedTest
    @CsvSource({
        "--ports 65, 1 to 64 ports",
        "--value-bits 1, 2 to 64 value bits",
        "--cycles 0, --cycles must be",
        "--ports 1 --elements 1 --stimulus afa2p, AFA2P needs 4 elements",
        "--rtl . --board /dev/null, prn board build --rtl",
        "--latency -1, --latency is any",
        "--latency soon, --latency is any",
        "--board-damage 0.1, needs --board"
    })
    void badUsageIsCode2(String flags, String message) {
        Prn.run("cosim " + flags).assertRefused(2, message);
    }

    private Prn cosim(Path rtl, String flags) {
        return Prn.run("cosim --json" + flags + " --rtl", rtl, "--vcd", vcd());
    }

    private Path vcd() {
        return folder.resolve("mismatch.vcd");
    }

    private Path copyOfRtl(String file, String right, String wrong) throws IOException {
        Path copy = Files.createDirectory(folder.resolve("my rtl"));
        for (String name : List.of("prn_core.v", "prn_tree.v", "prn_alu.v", "prn_banks.v")) {
            Files.copy(Prn.ROOT.resolve("fpga-bridge/src/main/rtl").resolve(name), copy.resolve(name));
        }
        String source = Files.readString(copy.resolve(file));
        assertThat(source).contains(right);
        Files.writeString(copy.resolve(file), source.replace(right, wrong));
        return copy;
    }

    /** Returns the model's, then the RTL's. */
    private List<String> lastValuesInWaveform(String signal) throws IOException {
        List<String[]> lines = Files.readAllLines(vcd()).stream()
                .map(line -> line.split(" ", -1))
                .toList();
        return lines.stream()
                .filter(words -> words[0].equals("$var") && words[4].equals(signal))
                .map(declared -> lines.stream()
                        .filter(words -> words.length == 2 && words[1].equals(declared[3]))
                        .reduce((earlier, later) -> later)
                        .orElseThrow()[0])
                .map(bits -> "0x" + Long.toHexString(Long.parseUnsignedLong(bits.substring(1), 2)))
                .toList();
    }
}
