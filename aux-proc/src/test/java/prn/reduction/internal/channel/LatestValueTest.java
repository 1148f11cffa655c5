package prn.reduction.internal.channel;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import prn.reduction.fakes.RecordingProbe;

class LatestValueTest {
    @Test
    void theProbeHearsOnlyOfWritesThatChangeTheValue() {
        RecordingProbe probe = new RecordingProbe();
        LatestValue cell = new LatestValue(probe);
        LongStream.of(0, 5, 5, 8).forEach(cell::write);
        assertThat(cell.read()).isEqualTo(8);
        assertThat(probe.log()).containsExactly("GVT 5", "GVT 8");
    }
}
