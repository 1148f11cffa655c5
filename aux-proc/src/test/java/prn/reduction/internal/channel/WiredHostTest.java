package prn.reduction.internal.channel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import prn.reduction.fakes.FakeHost;
import prn.reduction.fakes.RecordingProbe;

class WiredHostTest {
    private final FakeHost host = new FakeHost(2, 5, 700, new ArrayList<>());
    private final List<String> log = new ArrayList<>();
    private final WiredHost wired =
            WiredHost.wire(host, new ReductionOptions(1, 2, pair -> new RecordingProbe(pair + ": ", log)));

    @Test
    void itStandsInForItsHost() {
        assertThat(wired.id()).isEqualTo(2);
        assertThat(wired.hosts()).isEqualTo(5);
        assertThat(wired.nowNs()).isEqualTo(700);
        wired.sendControl(1, 2, 3, 4, 5);
        assertThat(host.controls()).containsExactly("[1, 2, 3, 4, 5]");
    }

    @Test
    void bothChannelsReportToTheirOwnPairsProbe() {
        wired.fifo().enqueue(EntryType.NEW_CLOCK, 9, 0, 0);
        wired.gvt().write(9);
        assertThat(log).containsExactly("2: in NEW_CLOCK at 9, peer 0, #0", "2: GVT 9");
    }

    @Test
    void anyOtherHostHasNoChannels() {
        assertThat(WiredHost.of(wired)).isSameAs(wired);
        assertThatIllegalArgumentException()
                .isThrownBy(() -> WiredHost.of(host))
                .withMessage("only the host that newPair was given has a FIFO and a cell");
    }
}
