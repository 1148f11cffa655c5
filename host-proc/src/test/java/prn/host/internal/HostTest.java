package prn.host.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;
import static prn.host.internal.ScriptedModel.times;
import static prn.sim.Model.NEVER;

import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

/** Steps two hosts by hand, to see what a host does in a step and what it tells its GVT agent and its engine. */
class HostTest {
    /** LP 0 has events at 10 and 30, of which the first sends LP 1 one at 20. */
    private final HostRig rig =
            new HostRig(ScriptedModel.withEventsAt(times(10, 30), times()).at(10, lp -> lp.send(1, 10, 0)));

    @Test
    void whatAnEventSendsLeavesInTheNextStepWithTheAgentsMark() {
        rig.firstSequence = 500;
        Host host = rig.start().host(0);
        assertThat(host.step()).isTrue();
        assertThat(rig.inFlight).isEmpty();
        assertThat(host.earliestUnsent()).isEqualTo(20);

        host.step(0);
        assertThat(host.earliestUnsent()).isEqualTo(NEVER);
        assertThat(rig.inFlight)
                .extracting(Message::from, Message::to, Message::time, Message::sequence, Message::mark)
                .containsExactly(tuple(0, 1, 20L, 500L, StubAgent.MARK));
        assertThat(rig.agent(0).heard).containsExactly("sent 20");
        assertThat(rig.agent(0).stepsBegun).isEqualTo(2);
        assertThat(host.counters().messages).isEqualTo(1);

        rig.deliver(0);
        assertThat(rig.agent(1).heard).containsExactly("received 20");
        assertThat(rig.counters(1).received).isEqualTo(1);
        rig.finish();
        assertThat(rig.counters(1).remote).isEqualTo(1);
    }

    @Test
    void messagesAreNumberedWithoutGapsForEachReceiver() {
        HostRig three = new HostRig(new ScriptedModel(3).onStart(lp -> {
            for (int count = 0; count < 4 && lp.id() == 0; count++) {
                lp.send(1 + count % 2, 5, 0);
            }
        }));
        three.start().drain(0);
        assertThat(three.inFlight)
                .extracting(Message::to, Message::sequence)
                .containsExactlyInAnyOrder(tuple(1, 0L), tuple(1, 1L), tuple(2, 0L), tuple(2, 1L));
    }

    @Test
    void aStepRunsAtMostABatchOfEvents() {
        HostRig one = new HostRig(ScriptedModel.withEventsAt(times(1, 2, 3, 4, 5, 6)));
        one.batch = 3;
        Host host = one.start().host(0);
        host.step();
        assertThat(host.uncommitted()).isEqualTo(3);
        host.step(2);
        assertThat(host.uncommitted()).isEqualTo(5);
        assertThat(host.nextEventTime()).isEqualTo(6);
    }

    @Test
    void anEventCountsAsWorkUntilTheNextStep() {
        Host host = rig.start().host(0);
        host.step();
        assertThat(rig.agent(0).clock).isEqualTo(10);
        assertThat(host.earliestWork()).isEqualTo(10);
        host.step(0);
        assertThat(rig.agent(0).clock).isEqualTo(30);
        assertThat(host.earliestWork()).isEqualTo(30);
    }

    @Test
    void anIdleHostReportsAnInfiniteClockOnceAndThenHasNothingToDo() {
        Host idle = rig.start().host(1);
        assertThat(idle.step()).isTrue();
        assertThat(rig.agent(1).clock).isEqualTo(NEVER);
        assertThat(idle.step()).isFalse();
    }

    @Test
    void aStepSaysThatItWorkedWhicheverOfItsPartsDid() {
        Host idle = rig.start().host(1);
        rig.drain(1);
        List<Runnable> causes = List.of(
                () -> rig.port(1).idleFlushes = 0,
                () -> rig.port(1).idleFlushes = 1,
                () -> rig.port(1).arrived.add(Messages.control(0, 1, 0)),
                () -> rig.agent(1).gvt = 5,
                () -> rig.agent(1).hasWork = true);
        for (Runnable cause : causes) {
            cause.run();
            assertThat(idle.step()).as("cause %d", causes.indexOf(cause)).isTrue();
            rig.agent(1).hasWork = false;
            assertThat(idle.step()).isFalse();
        }
    }

    @Test
    void aMessageThatTheAgentHoldsBackCountsInTheClock() {
        rig.start().agent(0).maySend = false;
        rig.drain(0);
        assertThat(rig.inFlight).isEmpty();
        assertThat(rig.agent(0).clock).isEqualTo(20);
        assertThat(rig.host(0).isStalled()).isFalse();

        rig.agent(0).maySend = true;
        rig.drain(0);
        assertThat(rig.describeInFlight()).containsExactly("event 1@20");
        assertThat(rig.agent(0).clock).isEqualTo(NEVER);
    }

    @Test
    void anAgentCanKeepItsHostFromRunningEventsAlone() {
        rig.start().drain(0);
        rig.agent(1).mayExecute = false;
        rig.deliver(0);
        assertThat(rig.agent(1).clock).isEqualTo(20);
        assertThat(rig.counters(1).processed).isZero();
    }

    @Test
    void aHostWhoseAgentIsNotReadyNeitherSendsNorReceivesNorReportsNorRuns() {
        Host host = rig.start().host(0);
        host.step();
        host.step(0);
        rig.arrive(0);
        rig.agent(1).ready = () -> false;
        assertThat(rig.host(1).step()).isFalse();
        assertThat(rig.agent(1).heard).isEmpty();
        assertThat(rig.agent(1).clock).isEqualTo(-1);
    }

    @Test
    void aHostThatCouldNotEmptyItsInboxRunsNoEventButAsksForAnotherStep() {
        rig.start();
        // The agent's own step makes room, too late for the inbox.
        AtomicInteger asked = new AtomicInteger();
        rig.agent(0).ready = () -> asked.incrementAndGet() > 2;
        assertThat(rig.host(0).step()).isTrue();
        assertThat(rig.counters(0).processed).isZero();
    }

    @Test
    void aHostRunsNoEventIfReportingItsClockMadeItsAgentUnready() {
        rig.start().agent(0).ready = () -> rig.agent(0).clock < 0;
        rig.drain(0);
        assertThat(rig.agent(0).clock).isEqualTo(10);
        assertThat(rig.counters(0).processed).isZero();
    }

    @Test
    void controlMessagesGoFromAgentToAgent() {
        rig.start().host(1).sendControl(0, 7, 1, 2, 3);
        rig.arrive(0);
        rig.host(0).step(0);
        assertThat(rig.agent(0).heard).containsExactly("control [1, 7, 1, 2, 3]");
        assertThat(rig.counters(1).controlMessages).isEqualTo(1);
        assertThat(rig.counters(0).controlReceived).isEqualTo(1);
        assertThatThrownBy(() -> rig.host(1).sendControl(2, 0, 0, 0, 0)).isInstanceOf(IndexOutOfBoundsException.class);
    }

    @Test
    void aManagerTakesControlMessagesAndStepsTheAgentButLeavesEvents() {
        rig.start().drain(0);
        rig.port(1).arrived.add(Messages.control(0, 1, 7));
        rig.arrive(0);
        assertThat(rig.host(1).manage()).isTrue();
        assertThat(rig.host(1).manage()).isFalse();
        assertThat(rig.agent(1).heard).containsExactly("control [0, 7, 0, 0, 0]");
        rig.agent(1).hasWork = true;
        assertThat(rig.host(1).manage()).isTrue();
    }

    @Test
    void aHostIsDoneOnceItHasReadAnInfiniteGvtAndNeverReadsALowerOne() {
        rig.start().drain(0);
        rig.advanceTo(20);
        rig.advanceTo(15);
        assertThat(rig.host(0).gvt()).isEqualTo(20);
        assertThat(rig.host(0).isDone()).isFalse();
        rig.finish();
        assertThat(rig.host(0).gvt()).isEqualTo(NEVER);
    }

    @Test
    void aHostWakesWhenItsNetworkOrItsAgentAsks() {
        Host host = rig.start().host(0);
        assertThat(host.wakeAtNs()).isEqualTo(Long.MAX_VALUE);
        rig.port(0).wakeAtNs = 900;
        assertThat(host.wakeAtNs()).isEqualTo(900);
        rig.agent(0).wakeAtNs = 800;
        assertThat(host.wakeAtNs()).isEqualTo(800);
    }

    @Test
    void aHostAwaitsTheGvtThatCommitsItsOldestEventOrLetsItsNextOneRun() {
        rig.historyLimit = 1;
        Host host = rig.start().host(0);
        assertThat(rig.host(1).awaitedGvt()).isEqualTo(NEVER);
        assertThat(host.awaitedGvt()).isEqualTo(10);
        rig.drain(0);
        assertThat(host.awaitedGvt()).isEqualTo(11);
    }

    @Test
    void aHostIsStalledWhenOnlyAMessageOrAHigherGvtCouldGiveItWork() {
        Host host = rig.start().host(0);
        assertThat(host.isStalled()).isFalse();
        host.step();
        host.step();
        assertThat(host.isStalled()).as("while its last event runs").isFalse();
        host.step();
        assertThat(host.isStalled()).isTrue();
        rig.agent(0).gvt = 1;
        assertThat(host.isStalled()).as("with a GVT still to read").isFalse();
    }

    @Test
    void aHostShowsItsPlaceInTheMachine() {
        Host host = rig.start().host(1);
        rig.nowNs = 42;
        assertThat(host.id()).isEqualTo(1);
        assertThat(host.hosts()).isEqualTo(2);
        assertThat(host.nodes()).isEqualTo(new Nodes(2, 1));
        assertThat(host.nowNs()).isEqualTo(42);
        assertThat(host.network()).isSameAs(rig.port(1));
        assertThat(host.policy()).isSameAs(SyncPolicy.TIME_WARP);
    }

    @Test
    void theNextEventsDepthCountsTheZeroDelayEventsThatLeadToIt() {
        HostRig chain = new HostRig(ScriptedModel.withEventsAt(times(5)).at(5, lp -> lp.send(0, 0, 0)));
        Host host = chain.start().host(0);
        for (int depth = 0; depth < 3; depth++) {
            assertThat(host.nextEventDepth()).isEqualTo(depth);
            host.step();
        }
    }
}
