package prn.host.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static prn.host.internal.ScriptedModel.times;
import static prn.sim.Model.NEVER;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

/** What a GVT commits, and how the limit on the history holds a host back until then. */
class FossilCollectionTest {
    private final List<String> commits = new ArrayList<>();

    @Test
    void gvtCommitsTheEventsStrictlyBelowIt() {
        HostRig rig = new HostRig(ScriptedModel.withEventsAt(times(1, 2, 3)).loggingTo(commits));
        rig.start().drain(0);
        rig.advanceTo(2);
        assertThat(commits).containsExactly("0@1");
        assertThat(rig.counters(0).committed).isEqualTo(1);
        assertThat(rig.host(0).uncommitted()).isEqualTo(2);
        assertThat(rig.counters(0).peakHistory).isEqualTo(3);
    }

    @Test
    void aFullHistoryStopsAllEventsButOneAtGvt() {
        HostRig rig = new HostRig(ScriptedModel.withEventsAt(times(5, 5, 5, 5, 6)));
        rig.historyLimit = 2;
        rig.start().drain(0);
        assertThat(rig.counters(0).processed).isEqualTo(2);
        rig.advanceTo(5);
        assertThat(rig.counters(0).processed).isEqualTo(4);
        rig.advanceTo(6);
        assertThat(rig.counters(0).processed).isEqualTo(5);
    }

    @Test
    void eventsBehindOneFromTheFarFutureCommitOnlyOnceTheHistoryIsFull() {
        assertThat(behindFarFuture(3, 5, 10).counters(0).committed).isZero();
        assertThat(behindFarFuture(3, 4, 10).counters(0).committed).isEqualTo(3);
        assertThat(behindFarFuture(3, 4, 3).counters(0).committed).isEqualTo(2);
    }

    @Test
    void aSweepOfALongHistoryWaitsUntilEnoughGvtsHavePaidForIt() {
        HostRig rig = behindFarFuture(99, 100, 1);
        // The first sweep, paid for by the events, found nothing. Each GVT now pays for 32 of the 100 records.
        for (long gvt = 2; gvt <= 4; gvt++) {
            rig.advanceTo(gvt);
            assertThat(rig.counters(0).committed).isZero();
        }
        rig.advanceTo(5);
        assertThat(rig.counters(0).committed).isEqualTo(4);
    }

    @Test
    void theRowsOfCommittedAndCancelledEventsAreAllUsedAgain() {
        for (boolean lazy : List.of(false, true)) {
            HostRig rig = new HostRig(new Workload(new RandomModel(true, RandomModel.Ending.END_TIME), 3, 60), 3);
            rig.lazy = lazy;
            rig.historyLimit = 20;
            rig.statePeriod = 3;
            assertThat(rig.start().finish().counters().antimessages).isPositive();
            assertThat(IntStream.range(0, 3).map(rig::rowsInUse)).containsOnly(0);
        }
    }

    @Test
    void anAdaptiveLimitLetsAHostThatUndoesNothingRunFurtherAndFurtherAhead() {
        HostRig rig = new HostRig(ScriptedModel.withEventsAt(times(1)).onEvent((lp, event) -> lp.send(0, 1, 0)));
        rig.historyLimit = KernelOptions.ADAPTIVE;
        rig.start().drain(0);
        assertThat(rig.host(0).uncommitted()).isEqualTo(16);
        for (int round = 0; round < 6; round++) {
            rig.advanceTo(rig.trueGvt());
        }
        assertThat(rig.host(0).uncommitted()).isEqualTo(20);
    }

    @Test
    void aHostThatThrashesRestsBeforeEachEventUntilGvtAdvances() {
        HostRig rig = thrashing(true);
        Host host = rig.host(0);
        long processed = host.counters().processed;
        assertThat(host.wakeAtNs()).isEqualTo(1000 + 4096);
        rig.nowNs = 1000 + 4095;
        rig.drain(0);
        assertThat(host.counters().processed).isEqualTo(processed);

        rig.nowNs++;
        rig.drain(0);
        assertThat(host.counters().processed).isEqualTo(processed + 1);
        assertThat(host.wakeAtNs()).isEqualTo(1000 + 2 * 4096);

        rig.advanceTo(1);
        assertThat(host.nextEventTime()).isEqualTo(NEVER);
    }

    @Test
    void aHostWithoutABrakeNeverRests() {
        Host host = thrashing(false).host(0);
        assertThat(host.nextEventTime()).isEqualTo(NEVER);
        assertThat(host.wakeAtNs()).isEqualTo(Long.MAX_VALUE);
    }

    @Test
    void committingForACutRunsTheActionsThatNoHostHasRunYet() {
        HostRig rig = new HostRig(ScriptedModel.withEventsAt(times(1, 2, 3)).loggingTo(commits)).start();
        rig.drain(0);
        assertThat(CutTaker.commit(rig.runState, rig.hosts, 3)).isEqualTo(3);
        assertThat(commits).containsExactly("0@1", "0@2");
    }

    /** LP 0 runs an event at 1000, then LP 1 runs so many at 1, 2 and so on, and then the host reads a GVT. */
    private static HostRig behindFarFuture(int events, int historyLimit, long gvt) {
        HostRig rig =
                new HostRig(ScriptedModel.withEventsAt(times(1000), times()).workload(), 1);
        rig.historyLimit = historyLimit;
        rig.start().drain(0);
        for (int time = 1; time <= events; time++) {
            rig.inject(0, 1, time);
        }
        rig.drain(0);
        rig.advanceTo(gvt);
        return rig;
    }

    /** A host runs 63 events, and then a straggler that undoes them all. */
    private static HostRig thrashing(boolean brakes) {
        HostRig rig =
                new HostRig(ScriptedModel.withEventsAt(LongStream.range(10, 73).toArray()));
        rig.brakes = brakes;
        rig.nowNs = 1000;
        rig.start().drain(0);
        rig.inject(0, 0, 5);
        rig.drain(0);
        return rig;
    }
}
