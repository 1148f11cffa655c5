package prn.fpga.internal.tools;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import prn.fpga.internal.wire.CoreSize;

class BitstreamTest {
    private static final String ICE40_PREAMBLE = "7eaa997e";

    @TempDir
    Path folder;

    /** Side by side, since each keeps one core busy. The iCEBreaker gets a small core of a user's, with no parameters. */
    @Test
    @Tag("long")
    @Timeout(3600)
    void bothBoardsBuildAndMeetTiming() throws IOException {
        Core netlist = smallNetlist();
        CompletableFuture<Bitstream> icebreaker =
                CompletableFuture.supplyAsync(() -> build(Target.ICEBREAKER, netlist));
        Bitstream hx8k = build(Target.HX8K, Core.ours(new CoreSize(4, 16)));

        assertThat(2e9 / hx8k.clockHz()).as("a minor cycle, in ns").isLessThanOrEqualTo(30);
        assertThat(hx8k.fmaxMhz()).isGreaterThanOrEqualTo(hx8k.clockHz() / 1e6);
        assertThat(icebreaker.join().fmaxMhz()).isGreaterThanOrEqualTo(Target.ICEBREAKER.clockHz() / 1e6);
        // Four IN registers of 64 bits and an OUT register of 128: synthesis has not thrown any of it away.
        assertThat(hx8k.blockRams()).isEqualTo(24);
        assertThat(netlist.size()).isEqualTo(new CoreSize(2, 2, 4, 2));
        for (Target target : Target.values()) {
            assertThat(HexFormat.of().formatHex(Files.readAllBytes(folder.resolve(target.top()))))
                    .contains(ICE40_PREAMBLE)
                    .hasSizeGreaterThan(200_000);
            assertThat(Folders.MODULE.resolve("src/main/boards/" + target.top() + ".v"))
                    .content()
                    .containsPattern("CLOCK_HZ += " + target.clockHz());
        }
    }

    @Test
    @Tag("slow")
    void whatCannotWorkIsRefusedBeforeAnyToolRuns() {
        assertThatThrownBy(() -> order(Target.HX8K, 7, 4, 115_200)).hasMessageContaining("1 to 6 ports");
        assertThatThrownBy(() -> order(Target.ICEBREAKER, 4, 4, 2_500_000))
                .hasMessageContaining("cannot make 2500000 baud");
        for (Target target : Target.values()) {
            for (int baud : new int[] {115_200, 1_000_000, 2_000_000, 3_000_000}) {
                assertThat(order(target, 4, 4, baud).baud()).isEqualTo(baud);
            }
        }
        assertThatThrownBy(() -> Bitstream.build(order(Target.HX8K, 4, 4, 115_200), folder.resolve("a/b"), note -> {}))
                .hasMessageContaining("cannot write");
    }

    private Core smallNetlist() throws IOException {
        Sources.core().writeTo(folder);
        Path rtl = Files.createDirectory(folder.resolve("rtl"));
        String script = "read_verilog " + String.join(" ", Sources.core().designFiles())
                + "; chparam -set PORTS 2 -set ELEMENTS 2 -set VALUE_BITS 4 -set TAG_BITS 2 prn_core"
                + "; prep -flatten -top prn_core; rename -top prn_core; write_verilog rtl/netlist.v";
        Tool.YOSYS.run(folder, List.of("-q", "-p", script)).orThrow();
        return Core.of(rtl, new CoreSize(4, 16), note -> {});
    }

    private Bitstream build(Target target, Core core) {
        return Bitstream.build(
                new Bitstream.Specification(target, core, VirtualBoard.BAUD), folder.resolve(target.top()), note -> {});
    }

    private static Bitstream.Specification order(Target target, int ports, int elements, int baud) {
        return new Bitstream.Specification(target, Core.ours(new CoreSize(ports, elements)), baud);
    }
}
