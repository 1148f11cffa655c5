package prn.host.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.entry;
import static prn.host.internal.ScriptedModel.times;
import static prn.sim.Model.NEVER;

import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import prn.sim.Lp;

class OutcomeTest {
    /** Each event adds its time to its LP's second word, and makes that time the LP's level. */
    private final ScriptedModel model = ScriptedModel.withEventsAt(times(2, 6), times(), times(10))
            .withWords(2)
            .withStates(ScriptedModel.Counter::new)
            .onEvent((lp, event) -> lp.add(1, lp.now()))
            .onEvent((lp, event) -> lp.level("time", (double) lp.now()));

    @Test
    void itShowsEachLpsFinalStateOnWhicheverHostThatIs() {
        HostRig rig = new HostRig(model.workload(), 2);
        rig.partition = new Partition(new int[] {1, 0, 1}, 2);
        Outcome outcome = rig.start().finish();
        assertThat(IntStream.range(0, 3).mapToLong(lp -> outcome.get(lp, 1))).containsExactly(8L, 0L, 10L);
        assertThat(IntStream.range(0, 3).mapToLong(outcome.lps()::clock)).containsExactly(6L, -1L, 10L);
        assertThat(outcome.sum(1)).isEqualTo(18);
        assertThat(outcome.state(2, ScriptedModel.Counter.class).count).isEqualTo(2);
        assertThatThrownBy(() -> outcome.get(0, 2)).isInstanceOf(IndexOutOfBoundsException.class);
    }

    @Test
    void theHostsOfALaterNodeShowTheirOwnLps() {
        HostRig rig = new HostRig(model).start();
        rig.finish();
        assertThat(Outcome.settle(rig.workload, rig.hosts.subList(2, 3), rig.runState, NEVER)
                        .get(2, 1))
                .isEqualTo(10);
    }

    @Test
    void itGivesTheModelsResultsOrSaysWhyThereAreNone() {
        assertThat(model.withResults(state -> Map.of("sum", state.sum(1))).run().results())
                .containsExactly(entry("sum", 18L));
        assertThatThrownBy(model.withResults(state -> null).run()::results).hasMessage("results() returned null");
    }

    @Test
    void levelsLastToTheEndTimeTheStopTheGvtOrElseTheLastEvent() {
        // LP 0 is at 2 for four ticks and then at 6; LP 2 is at 10 from time 10.
        assertThat(meanOf(model.run())).isEqualTo((2 * 4 + 6 * 4) / 8.0);
        assertThat(meanOf(ScriptedModel.run(model.until(14)))).isEqualTo((2 * 4 + 6 * 8 + 10 * 4) / 16.0);

        SequentialKernel unfinished = new SequentialKernel(model.until(14));
        unfinished.run(2);
        assertThat(meanOf(unfinished.outcome())).isEqualTo((2 * 4 + 6 * 4) / 8.0);
        assertThat(meanOf(ScriptedModel.run(model.at(6, Lp::stop).until(14)))).isEqualTo(2);
    }

    @Test
    void askingForTheStatisticsLeavesTheTalliesUnfinished() {
        Outcome outcome = model.run();
        assertThat(meanOf(outcome)).isEqualTo(4);
        assertThat(outcome.tallies().finish(14).get("time").mean()).isEqualTo(6);
    }

    @Test
    void aWholeClustersOutcomeHasAllLpsAndThisNodesCountsAndStatistics() {
        Outcome own = model.run();
        Outcome other = model.at(10, lp -> lp.set(0, 5)).run();
        Outcome whole = own.over(other.lps());
        assertThat(whole.digest()).isEqualTo(other.digest()).isNotEqualTo(own.digest());
        assertThat(whole.statistics()).isEqualTo(own.statistics()).containsKey("time");
        assertThat(whole.counters().committed).isEqualTo(3);
    }

    @Test
    void anObjectsFingerprintCountsInTheDigest() {
        assertThat(model.run().digest())
                .isNotEqualTo(model.withStates(lp -> new ScriptedModel.Counter(9))
                        .run()
                        .digest());
    }

    private static double meanOf(Outcome outcome) {
        return outcome.statistics().get("time").mean();
    }
}
