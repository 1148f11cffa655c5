package prn.fpga.internal.tools;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import prn.fpga.internal.wire.Batch;
import prn.fpga.internal.wire.FrameDecoder;
import prn.fpga.internal.wire.Frames;
import prn.fpga.internal.wire.Kind;
import prn.fpga.internal.wire.Mode;
import prn.fpga.internal.wire.Reply;
import prn.fpga.internal.wire.Request;
import prn.network.Operator;
import prn.network.StateVector;

/** The Verilog that the jar carries, under Verilator's lint and in Icarus. */
@Tag("slow")
class RtlTest {
    private static final Tool ICARUS = new Tool("iverilog", "iverilog");
    private static final Tool ICARUS_RUNTIME = new Tool("vvp", "iverilog");

    @TempDir
    Path folder;

    private final List<String> files = new ArrayList<>();

    @BeforeEach
    void unpack() throws IOException {
        Sources sources = Sources.core()
                .plus(Sources.board())
                .plus(Sources.gvtUnit())
                .plus("boards", "prn_reset.v", "hx8k.v", "icebreaker.v");
        sources.writeTo(folder);
        files.addAll(sources.designFiles());
        files.add(Folders.TEST_VERILOG.resolve("pll_stub.v").toString());
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "hx8k",
                "icebreaker",
                "prn_core",
                "prn_gvt",
                "prn_gvt -GPORTS=1 -GTIME_BITS=4 -GCOUNT_BITS=2",
                "prn_gvt -GPORTS=5 -GTIME_BITS=32",
                "prn_board -GPORTS=1 -GELEMENTS=1",
                "prn_board -GPORTS=5 -GELEMENTS=3 -GVALUE_BITS=12 -GTAG_BITS=1",
                "prn_board -GVALUE_BITS=2 -GBAUD=9600",
                "prn_board -GPORTS=64 -GELEMENTS=64"
            })
    void isCleanUnderAllOfVerilatorsWarnings(String top) {
        assertThat(run(Tool.VERILATOR, "--lint-only -Wall --top-module " + top)).doesNotContain("%Warning");
    }

    @ParameterizedTest
    @ValueSource(strings = {"hx8k", "icebreaker", "prn_core", "prn_gvt"})
    void isPlainVerilog2005ToIcarus(String top) {
        assertThat(run(ICARUS, "-g2005 -Wall -s " + top)).isEmpty();
    }

    /** At the clocks of the virtual board and both real ones, and the worst fraction, from unknown register contents. */
    @ParameterizedTest
    @CsvSource({"8, -2", "8, 2", "12, -2", "12, 2", "15, -2", "15, 2", "67.5, -2", "67.5, 2"})
    void answersAtItsPinsDespiteABaudError(double clockMhz, int errorPercent) throws IOException {
        assertAnswers(clockMhz, errorPercent);
    }

    /** The nearest thing to a board: the iCE40's own cells, block RAMs among them, as yosys has wired them. */
    @Test
    @Timeout(3600)
    @Tag("long")
    void stillAnswersAfterSynthesis() throws IOException {
        String script = "read_verilog "
                + String.join(" ", Sources.core().plus(Sources.board()).designFiles())
                + "; chparam -set PORTS 3 -set ELEMENTS 2 -set CLOCK_HZ 8000000 prn_board; synth_ice40 -top prn_board"
                + "; splitnets; write_verilog -noattr netlist.v; write_file cells.v +/ice40/cells_sim.v";
        Tool.YOSYS.run(folder, List.of("-q", "-p", script)).orThrow();
        assertThat(folder.resolve("netlist.v")).content().contains("SB_RAM40_4K");
        files.clear();
        files.addAll(List.of("-DNETLIST", "-DNO_ICE40_DEFAULT_ASSIGNMENTS", "cells.v", "netlist.v"));
        assertAnswers(8, 0);
    }

    @ParameterizedTest
    @CsvSource({"export, prn_core_bench", "export, prn_gvt_bench", "harness, prn_gvt_probe"})
    void theBenchesAreLintedToo(String place, String top) throws IOException {
        Sources.of(place, top + ".v").writeTo(folder);
        files.add(top + ".v");

        assertThat(run(Tool.VERILATOR, "--lint-only -Wall --timing --top-module " + top))
                .doesNotContain("%Warning");
    }

    @Test
    void soIsThePipelinedExample() {
        files.clear();
        files.add(
                Folders.MODULE.resolveSibling("docs/examples/chain/prn_core.v").toString());

        assertThat(run(Tool.VERILATOR, "--lint-only -Wall")).doesNotContain("%Warning");
    }

    private void assertAnswers(double clockMhz, int errorPercent) throws IOException {
        StateVector written = new StateVector(2);
        written.set(0, -0x7E7D, 0x55AA00FF);
        written.set(1, 0x0102030405060708L, 7);
        List<Reply> replies = simulate(
                clockMhz,
                errorPercent,
                Request.hello(),
                Request.open(9, 1, Mode.FREE, List.of(Operator.MIN, Operator.SUM)),
                Request.exchange(
                        Kind.EXCHANGE, 9, 2, 4, new Batch().add(0, written).add(2, written)));

        assertThat(replies).extracting(Reply::kind).containsExactly(Kind.HELLO, Kind.OPEN, Kind.EXCHANGE);
        StateVector output = new StateVector(2);
        assertThat(replies.get(2).readInto(output)).isTrue();
        written.set(1, 2 * written.value(1), 7);
        assertThat(output).isEqualTo(written);
    }

    private List<Reply> simulate(double clockMhz, int errorPercent, Request... requests) throws IOException {
        List<String> words = new ArrayList<>();
        for (Request request : requests) {
            for (byte octet : Frames.encode(request.content())) {
                words.add(HexFormat.of().toHexDigits(octet));
            }
            words.add("100");
        }
        Files.write(folder.resolve("requests.hex"), words);
        files.add(Folders.TEST_VERILOG.resolve("line_bench.v").toString());
        run(
                ICARUS,
                "-s line_bench -Pline_bench.CLOCK_HZ=" + Math.round(clockMhz * 1e6) + " -Pline_bench.ERROR_PERCENT="
                        + errorPercent + " -Pline_bench.WORDS=" + words.size());
        FrameDecoder decoder = new FrameDecoder();
        List<Reply> replies = new ArrayList<>();
        for (String line :
                ICARUS_RUNTIME.run(folder, List.of("a.out")).orThrow().lines().toList()) {
            if (!line.contains("$finish")
                    && decoder.accept(HexFormat.of().parseHex(line)[0]) == FrameDecoder.Found.FRAME) {
                replies.add(Reply.parse(decoder.content()).orElseThrow());
            }
        }
        return replies;
    }

    private String run(Tool tool, String options) {
        List<String> arguments = new ArrayList<>(List.of(options.split(" ", -1)));
        arguments.addAll(files);
        Tool.Outcome outcome = tool.run(folder, arguments);
        assertThat(outcome.exitCode()).as(outcome.output()).isZero();
        return outcome.output();
    }
}
