package prn.gvt;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

class GvtAgentTest {
    @Test
    void anAgentThatOverridesNothingNeverHoldsItsHostBackOrWakesIt() {
        GvtAgent least = new GvtAgent() {
            @Override
            public long sent(Envelope message) {
                return 0;
            }

            @Override
            public void received(Envelope message) {}

            @Override
            public boolean step() {
                return false;
            }

            @Override
            public long gvt() {
                return 0;
            }
        };
        assertThat(List.of(least.ready(), least.mayExecute(), least.maySend())).containsOnly(true);
        assertThat(least.wakeAtNs()).isEqualTo(Long.MAX_VALUE);
    }
}
