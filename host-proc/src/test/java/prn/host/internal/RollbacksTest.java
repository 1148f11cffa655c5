package prn.host.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static prn.host.internal.ScriptedModel.times;
import static prn.sim.Model.NEVER;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Stragglers, antimessages and preemption, between two hosts that are stepped by hand. */
class RollbacksTest {
    private final List<String> commits = new ArrayList<>();

    /**
     * LP 1's event at 4 sends LP 0 a straggler for 5. LP 0's event at 10 sends LP 1 one event for 20, but only if it
     * has not had the straggler, and one for 30 in any case.
     */
    private final ScriptedModel race = ScriptedModel.withEventsAt(times(10), times(4))
            .withWords(1)
            .loggingTo(commits)
            .at(4, lp -> lp.send(0, 1, 0))
            .at(5, lp -> lp.set(0, 1))
            .at(10, lp -> {
                lp.send(1, 20, 0);
                if (lp.get(0) == 0) {
                    lp.send(1, 10, 0);
                }
            });

    private final HostRig rig = new HostRig(race);

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void anAntimessageAnnihilatesInEitherOrder(boolean antimessageFirst) {
        race.failingAt(20);
        rig.lazy = true;
        rig.start().drain(1, 0);
        rig.deliver(0);
        assertThat(rig.counters(0).rollbacks).isEqualTo(1);
        assertThat(rig.describeInFlight()).containsExactly("event 1@20", "event 1@30", "anti 1@20");

        rig.deliver(antimessageFirst ? 2 : 0);
        rig.deliver(antimessageFirst ? 0 : 1);
        assertThat(rig.counters(1).rollbacks).isEqualTo(antimessageFirst ? 0 : 1);
        assertThat(commits).isEmpty();

        rig.advanceTo(10);
        assertThat(commits).containsExactly("1@4", "0@5");
        rig.finish();
        assertThat(commits).containsExactly("1@4", "0@5", "0@10", "1@30");
    }

    @Test
    void aggressiveCancellationTakesBackEvenWhatIsSentAgain() {
        rig.start().drain(1, 0);
        rig.deliver(0);
        assertThat(rig.describeInFlight())
                .containsExactly("event 1@20", "event 1@30", "anti 1@20", "anti 1@30", "event 1@30");
        assertThat(rig.counters(0).antimessages).isEqualTo(2);
        assertThat(rig.counters(0).undone).isEqualTo(1);
        assertThat(rig.port(0).sentAlong).isZero();
    }

    @Test
    void lazyCancellationKeepsALaterSendThoughAnEarlierOneHasChanged() {
        HostRig lazy = new HostRig(ScriptedModel.withEventsAt(times(10), times(4))
                .withWords(1)
                .at(4, lp -> lp.send(0, 1, 0))
                .at(5, lp -> lp.set(0, 1))
                .at(10, lp -> List.of(10L, 20 + lp.get(0), 30L).forEach(delay -> lp.send(1, delay, 0))));
        lazy.lazy = true;
        lazy.start().drain(1, 0);
        lazy.deliver(0);
        assertThat(lazy.describeInFlight().subList(3, lazy.inFlight.size()))
                .containsExactlyInAnyOrder("anti 1@30", "event 1@31");
        lazy.finish();
        assertThat(lazy.rowsInUse(0)).isZero();
    }

    @Test
    void aMessageThatHasNotLeftIsCancelledWithoutAnAntimessage() {
        rig.start().agent(0).maySend = false;
        rig.drain(1, 0);
        rig.deliver(0);
        assertThat(rig.host(0).earliestUnsent()).isEqualTo(30);
        rig.agent(0).maySend = true;
        rig.drain(0);
        assertThat(rig.describeInFlight()).containsExactly("event 1@30");
    }

    @Test
    void aStragglerRollsBackItsOwnLpAlone() {
        HostRig shared = threeLps();
        shared.start().drain(0, 1);
        shared.deliver(0);
        assertThat(shared.counters(0).undone).isEqualTo(1);
        assertThat(shared.inFlight).isEmpty();
    }

    @Test
    void aBroadcastRollsEveryLpOfEveryHostBackToTheStraggler() {
        HostRig shared = threeLps();
        shared.broadcasts = true;
        shared.start().drain(0, 1);
        shared.agent(0).maySend = false;
        shared.deliver(0);
        assertThat(shared.counters(0).undone)
                .as("all but the event at 5 itself")
                .isEqualTo(3);
        assertThat(shared.agent(0).clock).as("until the broadcast has left").isEqualTo(5);

        shared.agent(0).maySend = true;
        shared.drain(0);
        assertThat(shared.describeInFlight()).containsExactly("rollback 1@5");
        assertThat(shared.counters(0).antimessages).isEqualTo(1);
        shared.deliver(0);
        assertThat(shared.counters(1).undone).isEqualTo(1);
        assertThat(shared.inFlight).as("the broadcast is not passed on").isEmpty();
    }

    @Test
    void aMessageThatIsNoStragglerCausesNoBroadcast() {
        HostRig shared = threeLps();
        shared.broadcasts = true;
        shared.start().drain(1);
        shared.deliver(0);
        assertThat(shared.inFlight).isEmpty();
    }

    @Test
    void underBroadcastsAntimessagesTravelFree() {
        rig.broadcasts = true;
        rig.start().drain(1, 0);
        rig.deliver(0);
        assertThat(rig.port(0).sentAlong).isEqualTo(2);
    }

    @Test
    void anArrivingStragglerCutsShortTheEventInProgressWhichThenSendsNothing() {
        rig.lazy = true;
        rig.start().drain(1);
        Host host = rig.host(0);
        host.step();
        Message straggler = rig.arrive(0);
        assertThat(host.preemptFor(straggler)).isTrue();
        assertThat(host.preemptFor(straggler)).as("a second time").isFalse();
        assertThat(host.counters().preempted).isEqualTo(1);
        assertThat(host.earliestUnsent()).isEqualTo(NEVER);
        rig.drain(0);
        assertThat(rig.describeInFlight()).containsExactly("event 1@30");
    }

    @Test
    void onlyAMessageThatWouldUndoTheEventInProgressCutsItShort() {
        HostRig shared = threeLps();
        Host host = shared.start().host(0);
        host.step(2);
        Message forAnotherLp = Messages.event(1, 0, 0, 1);
        Message rollback = new Message();
        assertThat(host.preemptFor(forAnotherLp)).isFalse();
        assertThat(host.preemptFor(Messages.control(1, 0, 1))).isFalse();
        rollback.setRollback(1, 0, 0, 6);
        assertThat(host.preemptFor(rollback)).as("for the event's own time").isFalse();
        rollback.setRollback(1, 0, 0, 5);
        assertThat(host.preemptFor(rollback)).isTrue();
    }

    @Test
    void anEventIsCutShortByItsOwnAntimessageButNotOnceTheNextStepHasBegun() {
        Host host = rig.start().host(0);
        Message first = Messages.event(1, 0, 0, 2);
        Message second = Messages.event(1, 0, 1, 3);
        rig.port(0).arrived.addAll(List.of(first, second));
        host.step();
        host.step(0);
        assertThat(host.preemptFor(Messages.antimessage(first, 2))).isFalse();
        host.step();
        assertThat(host.preemptFor(Messages.antimessage(Messages.event(1, 0, 5, 3), 6)))
                .isFalse();
        assertThat(host.preemptFor(Messages.antimessage(second, 2))).isTrue();
    }

    @Test
    void aCascadeOfLocalRollbacksMayBeDeeperThanTheCallStack() {
        int depth = 10_000;
        ScriptedModel chain = new ScriptedModel(2).onEvent((lp, event) -> lp.send(0, 1, 0));
        HostRig deep = new HostRig(chain.until(depth + 1), 2);
        deep.historyLimit = depth;
        Message cause = Messages.event(1, 0, 0, 1);
        deep.start().port(0).arrived.add(cause);
        deep.host(0).step(depth);
        deep.port(0).arrived.add(Messages.antimessage(cause, 1));
        deep.drain(0);
        assertThat(deep.counters(0).undone).isEqualTo(depth);
        assertThat(deep.host(0).earliestWork()).isEqualTo(NEVER);
    }

    @Test
    void anEventThatTiesWithItsLpsLastButFollowsItIsNoStraggler() {
        HostRig shared = threeLps();
        shared.broadcasts = true;
        shared.start().drain(0);
        shared.port(0).arrived.add(Messages.event(1, 0, 0, 10));
        shared.drain(0);
        assertThat(shared.counters(0).processed).isEqualTo(5);
        assertThat(shared.counters(0).rollbacks).isZero();
        assertThat(shared.inFlight).isEmpty();
    }

    @Test
    void whatAPreemptedEventSentToItsOwnHostIsGoneAtOnce() {
        HostRig alone =
                new HostRig(ScriptedModel.withEventsAt(times(10), times()).at(10, lp -> lp.send(0, 1, 0)));
        Host host = alone.start().host(0);
        host.step();
        assertThat(host.preemptFor(Messages.event(1, 0, 0, 5))).isTrue();
        assertThat(timesWaitingOn(host)).containsExactly(10L);
    }

    @Test
    void underLazyCancellationCancellingAnUndoneTimerCancelsWhatItHadSent() {
        ScriptedModel alarm = new ScriptedModel(2)
                .withWords(1)
                .onStart(lp -> lp.set(0, lp.id() == 0 ? lp.schedule(10, 0, 0) : 0))
                .at(5, lp -> lp.cancel(lp.get(0)))
                .at(10, lp -> List.of(0, 1).forEach(target -> lp.send(target, 10, 0)));
        HostRig lazy = new HostRig(alarm);
        lazy.lazy = true;
        lazy.start().drain(0);
        lazy.inject(0, 0, 5);
        lazy.drain(0);
        assertThat(lazy.describeInFlight()).containsExactly("event 1@20", "anti 1@20");
        assertThat(lazy.counters(0).processed)
                .as("the timer, what it sent, and the straggler")
                .isEqualTo(3);
    }

    /** The second setting gets the first one's handle, and creates no event since it is for after the end. */
    @Test
    void aTimerWhoseSettingWasUndoneCannotBeCancelledByItsHandle() {
        ScriptedModel alarm = ScriptedModel.withEventsAt(times(10, 12))
                .withWords(2)
                .at(5, lp -> lp.set(1, 100))
                .at(10, lp -> lp.set(0, lp.schedule(5 + lp.get(1), 0, 0)))
                .at(12, lp -> lp.cancel(lp.get(0)));
        HostRig alone = new HostRig(alarm.until(50), 1).start();
        alone.drain(0);
        alone.inject(0, 0, 5);
        assertThat(alone.finish().counters().committed).isEqualTo(3);
        assertThat(alone.rowsInUse(0)).isZero();
    }

    @Test
    void aSendThatLazyCancellationKeepsOutlivesTheEarlierOneThatItCancels() {
        HostRig lazy = new HostRig(ScriptedModel.withEventsAt(times(10), times())
                .withWords(1)
                .loggingTo(commits)
                .at(5, lp -> lp.set(0, 1))
                .at(10, lp -> {
                    lp.send(1 - (int) lp.get(0), 10, 0);
                    lp.send(1, 20, 0);
                }));
        lazy.lazy = true;
        lazy.start().drain(0);
        lazy.inject(0, 0, 5);
        lazy.finish();
        assertThat(commits).containsExactly("0@5", "0@10", "0@20", "1@30");
        assertThat(lazy.counters(0).antimessages).isEqualTo(1);
        assertThat(lazy.rowsInUse(0)).isZero();
    }

    private static List<Long> timesWaitingOn(Host host) {
        List<Long> waiting = new ArrayList<>();
        for (PendingSet pending = host.kernel().pending(); pending.firstTime() != NEVER; pending.removeFirst()) {
            waiting.add(pending.firstTime());
        }
        return waiting;
    }

    /** Host 0 has LP 0, with an event at 10, and LP 1. Host 1 has LP 2, whose event at 4 sends LP 0 one for 5. */
    private static HostRig threeLps() {
        ScriptedModel model = ScriptedModel.withEventsAt(times(10), times(5, 6, 7), times(4, 8))
                .at(4, lp -> lp.send(0, 1, 0));
        return new HostRig(model.workload(), 2);
    }
}
