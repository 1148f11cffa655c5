package prn.fpga.internal.tools;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import prn.fpga.internal.wire.CoreSize;

class BitstreamTest {
    private static final String ICE40_PREAMBLE = "7eaa997e";

    @TempDir
    Path folder;

    /** Side by side, since each keeps one core busy for a minute. */
    @Test
    @Timeout(900)
    void bothBoardsBuildAndMeetTiming() throws IOException {
        CompletableFuture<Bitstream> icebreaker = CompletableFuture.supplyAsync(() -> build(Target.ICEBREAKER));
        Bitstream hx8k = build(Target.HX8K);

        assertThat(2e9 / hx8k.clockHz()).as("a minor cycle, in ns").isLessThanOrEqualTo(30);
        assertThat(hx8k.fmaxMhz()).isGreaterThanOrEqualTo(hx8k.clockHz() / 1e6);
        assertThat(icebreaker.join().fmaxMhz()).isGreaterThanOrEqualTo(Target.ICEBREAKER.clockHz() / 1e6);
        // Four IN registers of 64 bits and an OUT register of 128: synthesis has not thrown any of it away.
        assertThat(hx8k.blockRams()).isEqualTo(24);
        assertThat(icebreaker.join().blockRams()).isEqualTo(24);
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

    private Bitstream build(Target target) {
        return Bitstream.build(order(target, 4, 16, VirtualBoard.BAUD), folder.resolve(target.top()), note -> {});
    }

    private static Bitstream.Order order(Target target, int ports, int elements, int baud) {
        return new Bitstream.Order(target, Core.ours(new CoreSize(ports, elements)), baud);
    }
}
