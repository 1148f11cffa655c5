package prn.host.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static prn.host.internal.ScriptedModel.times;
import static prn.sim.Model.NEVER;

import java.util.List;
import org.junit.jupiter.api.Test;

class HostAccessTest {
    /** Each event adds its value, or else 1, to its LP's second word and to its counter, and observes its time. */
    private final ScriptedModel model = ScriptedModel.withEventsAt(times(10, 20, 30), times())
            .withWords(2)
            .withStates(lp -> new ScriptedModel.Counter(100))
            .onEvent((lp, event) -> {
                lp.add(1, Math.max(1, event.value()));
                lp.state(ScriptedModel.Counter.class).count += Math.max(1, event.value());
                lp.observe("time", (double) lp.now());
            });

    private final HostRig rig = new HostRig(model).start();
    private final HostAccess access = new HostAccess(rig.host(0));

    @Test
    void itShowsWhatHasCommittedAndLeavesTheRestAsItIs() {
        rig.drain(0);
        access.commitBelow(20);
        assertThat(access.words(0)).containsExactly(0, 1);
        assertThat(access.state(0).fingerprint()).isEqualTo(101);
        assertThat(access.statistics().finish(20).get("time").max()).isEqualTo(10);
        assertThat(access.earliestUncommitted(NEVER)).isEqualTo(20);
        assertThat(access.earliestUncommitted(15)).isEqualTo(15);
        assertThat(rig.finish().digest()).isEqualTo(model.run().digest());
    }

    @Test
    void anInputReachesItsLpOnThisHostOrAnother() {
        List<Input> inputs = List.of(new Input(15, 0, 0, 50, 0, 0), new Input(15, 1, 0, 7, 0, 0));
        inputs.forEach(access::inject);
        Outcome outcome = rig.finish();
        assertThat(outcome.get(0, 1)).isEqualTo(53);
        assertThat(outcome.get(1, 1)).isEqualTo(7);
        assertThat(outcome.digest())
                .isEqualTo(
                        ScriptedModel.run(new Workload(model, 1, NEVER, inputs)).digest());
        assertThat(rig.rowsInUse(0)).isZero();
    }
}
