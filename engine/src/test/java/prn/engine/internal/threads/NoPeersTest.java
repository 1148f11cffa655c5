package prn.engine.internal.threads;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;
import prn.engine.internal.describe.RunDescription;
import prn.engine.internal.machine.Machine;
import prn.engine.internal.machine.Plan;
import prn.engine.internal.watch.RunControl;
import prn.host.internal.Cut;
import prn.host.internal.RunState;
import prn.sim.Event;
import prn.sim.Lp;
import prn.sim.Model;

class NoPeersTest {
    private static final class Empty implements Model {
        @Override
        public int lps() {
            return 2;
        }

        @Override
        public void start(Lp lp) {}

        @Override
        public void handle(Lp lp, Event event) {}
    }

    /** Otherwise a checkpoint would make every message late, for an algorithm that bounds their delay. */
    @Test
    void theHostsClockStandsStillDuringASave() {
        AtomicLong wallNs = new AtomicLong();
        RunControl control = new RunControl();
        control.savingTo(new RunControl.Saver() {
            @Override
            public boolean isDue() {
                return true;
            }

            @Override
            public void save(Optional<Cut> cut) {
                wallNs.addAndGet(1000);
            }
        });
        Plan plan = Plan.plain(new Empty(), RunDescription.DEFAULT);
        NoPeers peers = new NoPeers(plan.pairs(), control, wallNs::get);
        Machine.Surroundings surroundings = new Machine.Surroundings(
                peers.hostNetwork(), peers.clockNs(), 1, List.of(), new RunState(plan.workload()), () -> false);
        try (Machine machine = new Machine(plan, surroundings)) {
            peers.begin(machine, new GvtGuard(plan), 1, () -> {});
            wallNs.addAndGet(5);
            peers.pause(false);
            assertThat(wallNs).hasValue(1005);
            assertThat(peers.clockNs().getAsLong()).isEqualTo(5);
        }
    }
}
