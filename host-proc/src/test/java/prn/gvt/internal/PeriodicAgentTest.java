package prn.gvt.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import prn.host.internal.SyncPolicy;

/** Rounds that serve as the barriers between a policy's windows. */
class PeriodicAgentTest {
    private final FakeMachine machine =
            new FakeMachine(host -> new MatternTree(host, 100, FakeMachine.tree(host)), 30, 10);
    private final List<String> agreements = new ArrayList<>();

    @BeforeEach
    void paceTheRounds() {
        machine.host(0).policy = wishingFor(0, 70);
        machine.host(1).policy = wishingFor(1, 90);
    }

    private SyncPolicy wishingFor(int id, long length) {
        return new SyncPolicy() {
            @Override
            public boolean pacesRounds() {
                return true;
            }

            @Override
            public long longestNextWindow() {
                return length;
            }

            @Override
            public void agreed(long wish) {
                agreements.add(wish + " at GVT " + machine.agent(id).gvt());
            }
        };
    }

    @Test
    void theTimerNeitherStartsARoundNorWakesAHost() {
        machine.settleAt(1000);
        assertThat(machine.controlsSent).isEmpty();
        assertThat(machine.wakeTimesNs()).containsOnly(Long.MAX_VALUE);
    }

    @Test
    void stalledHostsLearnTheLeastWishAheadOfTheirRoundsGvt() {
        machine.host(0).stalled = true;
        machine.host(1).stalled = true;
        List.of(0, 1, 0, 1).forEach(machine::step);
        assertThat(agreements).containsExactly("70 at GVT 0", "70 at GVT 0");
        assertThat(machine.gvts()).containsOnly(10L);
    }
}
