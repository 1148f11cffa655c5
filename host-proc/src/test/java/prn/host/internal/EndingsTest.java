package prn.host.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static prn.host.internal.ScriptedModel.times;
import static prn.sim.Model.NEVER;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import prn.sim.Lp;
import prn.sim.ModelException;

/** How a stop or a failure ends a speculative run, on one node and on one node of a cluster. */
class EndingsTest {
    private final List<String> commits = new ArrayList<>();
    private final List<String> relayed = new ArrayList<>();
    private final ScriptedModel model =
            ScriptedModel.withEventsAt(times(3, 10, 10, 20), times(10, 11)).loggingTo(commits);

    record Line(long time) {}

    private final CommitStream.Relay relay = new CommitStream.Relay() {
        @Override
        public void emitted(long[] content, int lp, byte[] row) {
            relayed.add("row of " + lp + "@" + content[0]);
        }

        @Override
        public void failed(long[] content, ModelException failure) {
            relayed.add(failure.getMessage());
        }
    };

    @Test
    void aHostGoesNoFurtherThanAFailureAndAnyHostThrowsItOnceGvtHasPassed() {
        HostRig rig = new HostRig(model.failingAt(10)).start();
        rig.drain(0);
        assertThat(rig.counters(0).processed).isEqualTo(2);
        assertThat(rig.agent(0).clock)
                .as("the rest of the instant is passed over")
                .isEqualTo(11);
        rig.advanceTo(10);
        assertThat(rig.host(0).awaitedGvt()).isEqualTo(11);

        for (int host : List.of(1, 0)) {
            rig.agent(host).gvt = 11;
            assertThatThrownBy(rig.host(host)::step)
                    .isInstanceOf(ModelException.class)
                    .hasMessage("LP 0, at time 10, threw java.lang.IllegalStateException: broken");
        }
        assertThat(commits).containsExactly("0@3");
    }

    @Test
    void aHostThrowsItsFailureEvenIfAnotherHasEmptiedTheStream() {
        HostRig rig = new HostRig(ScriptedModel.withEventsAt(times(10), times()).failingAt(10)).start();
        rig.drain(0);
        for (int host : List.of(1, 0)) {
            rig.agent(host).gvt = 11;
            assertThatThrownBy(rig.host(host)::step).isInstanceOf(ModelException.class);
        }
        assertThat(rig.counters(0).committed).isZero();
    }

    @Test
    void aStopCommitsItsOwnTickAndUndoesWhatRanBeyond() {
        HostRig rig = new HostRig(model.at(10, Lp::stop)).start();
        Outcome outcome = rig.finish();
        assertThat(commits).containsExactly("0@3", "0@10", "0@10", "1@10");
        assertThat(outcome.stoppedAt()).hasValue(10);
        assertThat(outcome.counters().committed).isEqualTo(4);
        assertThat(outcome.lps().clock(1)).isEqualTo(10);
    }

    @Test
    void aHostHasNoMoreEventsOnceGvtHasPassedAStop() {
        HostRig rig = new HostRig(model.at(3, Lp::stop));
        rig.historyLimit = 1;
        rig.start().drain(0);
        rig.advanceTo(4);
        assertThat(rig.host(0).nextEventTime()).isEqualTo(NEVER);
        assertThat(rig.cut()).isEmpty();
    }

    @Test
    void aRunThatIsCutShortShowsTheStateAtItsGvt() {
        model.withWords(1).withStates(ScriptedModel.Counter::new).onEvent((lp, event) -> {
            lp.add(0, 1);
            lp.state(ScriptedModel.Counter.class).count++;
        });
        HostRig rig = new HostRig(model).start();
        rig.drain(0, 1);
        rig.agent(0).gvt = 11;
        rig.drain(0);
        Outcome outcome = rig.settle();
        assertThat(outcome.gvt()).isEqualTo(11);
        assertThat(outcome.stoppedAt()).isEmpty();
        assertThat(outcome.counters().committed).isEqualTo(4);
        assertThat(outcome.digest())
                .isEqualTo(ScriptedModel.run(model.until(11)).digest());
    }

    @Test
    void aNodeRelaysItsRowsAndThenItsFailureOnceAndCommitsNothingFromThen() {
        HostRig rig =
                onNode(model.onEvent((lp, event) -> lp.emit(new Line(lp.now()))).failingAt(11));
        rig.drain(0, 1);
        assertThat(rig.agent(1).clock).isEqualTo(12);
        rig.advanceTo(12);
        rig.advanceTo(30);
        assertThat(relayed)
                .containsExactly(
                        "row of 0@3",
                        "row of 0@10",
                        "row of 0@10",
                        "row of 1@10",
                        "LP 1, at time 11, threw java.lang.IllegalStateException: broken");
        assertThat(rig.counters(0).committed + rig.counters(1).committed).isEqualTo(4);
        assertThat(rig.runState.stream.releasedBelow(30)).isEqualTo(NEVER);
    }

    @Test
    void aNodeHoldsGvtAtTheTickAfterAStopUntilAllNodesKnowOfIt() {
        HostRig rig = onNode(model.at(10, Lp::stop));
        rig.drain(0);
        assertThat(rig.agent(0).clock).isEqualTo(11);
        assertThat(rig.runState.stream.isStopAgreed()).isFalse();
        rig.runState.stream.agreeOnStop();
        rig.drain(0);
        assertThat(rig.agent(0).clock).isEqualTo(NEVER);
    }

    @Test
    void undoingAStopLetsGvtGoOnToTheNextOne() {
        ScriptedModel stops = ScriptedModel.withEventsAt(times(10), times(20), times(30))
                .withWords(1)
                .onEvent((lp, event) -> {
                    if (lp.add(0, 1) == 1 && lp.now() >= 10) {
                        lp.stop();
                    }
                });
        HostRig rig = new HostRig(stops.workload(), 1);
        rig.runState = new RunState(rig.workload, relay, false, null, true);
        rig.start().drain(0);
        for (int lp = 0; lp < 3; lp++) {
            assertThat(rig.agent(0).clock).isEqualTo(10 * lp + 11);
            rig.inject(0, lp, 1);
            rig.drain(0);
        }
        assertThat(rig.agent(0).clock).isEqualTo(NEVER);
    }

    @Test
    void aStopOnAnotherNodeEndsThisOneToo() {
        HostRig rig = onNode(model);
        rig.drain(0, 1);
        rig.runState.stream.stopAt(11);
        assertThat(rig.finish().stoppedAt()).hasValue(10);
        assertThat(commits).containsExactly("0@3", "0@10", "0@10", "1@10");
    }

    @Test
    void aNodeOnWhichAnLpFailsToStartRelaysThatAndCommitsNothing() {
        HostRig rig = onNode(model.onStart(lp -> lp.send(1 - lp.id(), lp.id() - 1, 0)));
        rig.drain(0, 1);
        rig.advanceTo(1);
        assertThat(relayed).containsExactly("LP 0, at time 0, sent an event into the past (a delay of -1 ticks)");
        assertThat(rig.settle().counters().committed).isZero();
    }

    @Test
    void aFailedEventLetsGoOfWhatItSentAndOfItsLpsObject() {
        model.withStates(ScriptedModel.Counter::new)
                .at(3, lp -> List.of(0, 1).forEach(target -> lp.send(target, 1, 0)));
        HostRig rig = new HostRig(model.failingAt(3)).start();
        int rows = rig.rowsInUse(0);
        rig.drain(0);
        assertThat(rig.inFlight).isEmpty();
        assertThat(rig.rowsInUse(0)).isEqualTo(rows);
        assertThatThrownBy(() -> rig.host(0).kernel().lps().digest(0)).hasMessageContaining("was not restored");
    }

    private HostRig onNode(ScriptedModel scripted) {
        HostRig rig = new HostRig(scripted);
        rig.runState = new RunState(rig.workload, relay, true, null, true);
        return rig.start();
    }
}
