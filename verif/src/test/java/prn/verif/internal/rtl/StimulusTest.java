package prn.verif.internal.rtl;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import prn.fpga.internal.cosim.Comparison;
import prn.fpga.internal.cosim.Cores;
import prn.fpga.internal.cosim.Latency;
import prn.fpga.internal.cosim.Rtl;
import prn.fpga.internal.wire.CoreSize;

@Tag("slow")
class StimulusTest {
    /** The core is of another make, which stops at an illegal input and is noisy where it may be. */
    @Test
    void aRightCorePassesUnderTimeWarp() {
        try (Rtl rtl = Cores.open(Cores.TEST_VERILOG.resolve("other_core"), new CoreSize(4, 4))) {
            Comparison comparison = new Comparison(50_000, true, Latency.OURS);
            Stimulus.AFA2P.drive(rtl, comparison, 1);
            assertThat(comparison.mismatch()).isNull();
            assertThat(comparison.cycles()).isEqualTo(50_000);
        }
    }

    @Test
    void timeWarpNeedsFourElementsOfFullWidth() {
        assertThat(Stimulus.AFA2P.obstacle(new CoreSize(4, 4))).isEmpty();
        assertThat(Stimulus.AFA2P.obstacle(new CoreSize(4, 3))).isPresent();
        assertThat(Stimulus.AFA2P.obstacle(new CoreSize(11, 5, 13, 5))).isPresent();
    }
}
