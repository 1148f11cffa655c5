package prn.host.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static prn.host.internal.ScriptedModel.times;
import static prn.sim.Model.NEVER;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import prn.host.internal.flat.Payloads;
import prn.sim.Statistic;

class CutTest {
    private final List<String> commits = new ArrayList<>();

    @Test
    void thereIsNoCutBeforeTheRunBeginsOrAfterItEnds() {
        SequentialKernel kernel =
                new SequentialKernel(ScriptedModel.withEventsAt(times(3, 5)).workload());
        assertThat(kernel.cut()).isEmpty();
        kernel.run(1);
        assertThat(kernel.cut()).isPresent();
        kernel.run(1);
        assertThat(kernel.cut()).isEmpty();
    }

    @Test
    void aRunResumesFromACutWithItsCountsAndWithoutStartingAgain() {
        Workload workload = ScriptedModel.withEventsAt(times(3, 3, 5, 99), times(6, 7))
                .loggingTo(commits)
                .until(50);
        Cut cut = cutAfter(workload, 2);
        assertThat(cut.counts).isEqualTo(new Cut.Counts(5, 2, 1, true));
        assertThat(cut.eventCount()).isEqualTo(3);

        SequentialKernel resumed = new SequentialKernel(workload, new RunState(workload, null, cut));
        assertThat(resumed.gvt()).isEqualTo(5);
        resumed.run(2);
        assertThat(resumed.cut().orElseThrow().counts).isEqualTo(new Cut.Counts(7, 4, 1, true));
        resumed.run(10);
        assertThat(commits).containsExactly("0@3", "0@3", "0@5", "1@6", "1@7");
        HostCounters counters = resumed.outcome().counters();
        assertThat(List.of(counters.resumed, counters.processed, counters.committed, counters.ties))
                .containsExactly(2L, 5L, 5L, 1L);
    }

    @Test
    void aSequentialCutKeepsTimersRecordsObjectsAndStatistics() {
        Workload workload = new Workload(new RandomModel(true, RandomModel.Ending.END_TIME), 1, 60);
        Outcome whole = ScriptedModel.run(workload);
        HostRig rig = new HostRig(workload, 2);
        rig.historyLimit = 10;
        rig.runState = new RunState(workload, null, cutAfter(workload, 80));
        Outcome resumed = rig.start().finish();
        assertThat(resumed.digest()).isEqualTo(whole.digest());
        assertThat(resumed.statistics()).isEqualTo(whole.statistics());
    }

    @Test
    void aCutListsTheInputsThatAreStillToRun() {
        List<Input> inputs =
                List.of(new Input(2, 0, 1, 2, 3, 0), new Input(8, 1, 4, 5, 6, 0), new Input(8, 1, 7, 8, 9, 1));
        Workload workload = new Workload(ScriptedModel.withEventsAt(times(5), times()), 1, NEVER, inputs);
        assertThat(cutAfter(workload, 1).inputs()).containsExactlyInAnyOrderElementsOf(inputs.subList(1, 3));
    }

    @Test
    void onlyTheFirstNodeOfAClusterCountsWhatCameBeforeTheCut() {
        Cut cut = new Cut(new Cut.Counts(5, 2, 1, true), 1, 0, new Payloads());
        Workload workload = new ScriptedModel(1).workload();
        assertThat(new RunState(workload, null, false, cut, true).earlier).isEqualTo(cut.counts);
        assertThat(new RunState(workload, null, false, cut, false).earlier).isEqualTo(new Cut.Counts(5, 0, 0, false));
        assertThat(new RunState(workload, null, false, cut, false).payloads).isSameAs(cut.payloads);
    }

    @Test
    void theCountsOfSeveralNodesAddUp() {
        assertThat(Cut.Counts.NONE.and(new Cut.Counts(5, 2, 1, false))).isEqualTo(new Cut.Counts(5, 2, 1, false));
        assertThat(new Cut.Counts(5, 2, 1, true).and(new Cut.Counts(5, 30, 10, false)))
                .isEqualTo(new Cut.Counts(5, 32, 11, true));
        assertThat(Cut.Counts.NONE.and(new Cut.Counts(5, 0, 0, true)).reachedEnd())
                .isTrue();
    }

    @Test
    void aCutOfMoreStateThanAnArrayHoldsIsRefused() {
        assertThatThrownBy(() -> new Cut(Cut.Counts.NONE, 1 << 16, 1 << 16, new Payloads()))
                .isInstanceOf(OutOfMemoryError.class)
                .hasMessage("a checkpoint has at most 2^31 words of state");
    }

    @Test
    void anEventSentBeforeTheCutIsInItOnceWhereverItIs() {
        HostRig rig = racing();
        rig.agent(0).maySend = false;
        rig.drain(0);
        rig.agent(0).gvt = 11;
        rig.drain(0);
        assertThat(timesIn(rig.cut())).as("held back").containsExactly(40L);
        rig.agent(0).maySend = true;
        rig.drain(0);
        assertThat(timesIn(rig.cut())).as("in the network").containsExactly(40L);
        rig.deliver(0);
        assertThat(timesIn(rig.cut())).as("executed").containsExactly(40L);
    }

    @Test
    void anEventSentAtTheCutsTimeIsNotInIt() {
        HostRig rig = racing();
        rig.advanceTo(10);
        assertThat(timesIn(rig.cut())).containsExactly(10L);
    }

    @ParameterizedTest
    @CsvSource({"false,held", "true,held", "false,sent", "true,sent", "false,arrived", "true,arrived"})
    void anEventWhoseSenderWasUndoneIsNotInItWhereverItsAntimessageIs(boolean eventArrived, String antimessage) {
        HostRig rig = racing();
        rig.drain(0);
        if (eventArrived) {
            rig.deliver(0);
        }
        rig.agent(0).maySend = !antimessage.equals("held");
        rig.inject(0, 0, 5);
        rig.drain(0);
        if (antimessage.equals("arrived")) {
            rig.deliver(rig.describeInFlight().indexOf("anti 1@40"));
        }
        rig.advanceTo(11);
        assertThat(timesIn(rig.cut())).containsExactly(41L);
    }

    @Test
    void anEventThatAnotherNodeKnowsToBeCancelledIsNotInIt() {
        HostRig rig = racing();
        rig.drain(0);
        rig.deliver(0);
        CutTaker.commit(rig.runState, rig.hosts, 11);
        Cut cut = CutTaker.take(
                rig.runState, rig.hosts, 11, List.of(), cancelled -> cancelled[1].add(RemoteEvents.ticket(0, 0)));
        assertThat(cut.eventCount()).isZero();
    }

    @Test
    void aNodeThatResumesTakesOnlyItsOwnHostsLevels() {
        Workload workload = ScriptedModel.withEventsAt(times(3, 9), times(3, 9))
                .at(3, lp -> lp.level("queue", 10 + lp.id()))
                .workload();
        RunState runState = new RunState(workload, null, false, cutAfter(workload, 2), false);
        HostTables tables = HostTables.of(workload, Partition.block(2, 2), 1, runState);
        runState.join(new Executor(workload, tables, runState));
        runState.started();
        tables.sideEffects().statistics().add("queue", true, 1, 5, 11);
        assertThat(tables.sideEffects().statistics().finish(9).get("queue"))
                .isEqualTo(new Statistic(1, 11, 0, 11, 11, 11, 11));
    }

    /** LP 0's event at 10 sends LP 1 one for 40, or for 41 if another event came before it. */
    private static HostRig racing() {
        return new HostRig(ScriptedModel.withEventsAt(times(10), times())
                        .withWords(1)
                        .onEvent((lp, event) -> lp.add(0, 1))
                        .at(10, lp -> lp.send(1, 29 + lp.get(0), 0)))
                .start();
    }

    private static Cut cutAfter(Workload workload, int events) {
        SequentialKernel kernel = new SequentialKernel(workload);
        kernel.run(events);
        return kernel.cut().orElseThrow();
    }

    private static List<Long> timesIn(Optional<Cut> taken) {
        Cut cut = taken.orElseThrow();
        return IntStream.range(0, cut.eventCount())
                .mapToObj(event -> cut.events.getLong(event * Cut.EVENT_WORDS + 1))
                .toList();
    }
}
