package prn.host.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static prn.host.internal.EventPool.CANCELLED;
import static prn.host.internal.EventPool.FAILED;
import static prn.host.internal.EventPool.HAS_PAYLOAD;
import static prn.host.internal.EventPool.HAS_SIDE_EFFECTS;
import static prn.host.internal.EventPool.IN_OUTBOX;
import static prn.host.internal.EventPool.ORPHANED;
import static prn.host.internal.EventPool.PARKED;
import static prn.host.internal.EventPool.PROCESSED;
import static prn.host.internal.EventPool.QUEUED;
import static prn.host.internal.EventPool.RECEIVED;
import static prn.host.internal.EventPool.SENT;
import static prn.host.internal.EventPool.SENT_PAST_END;
import static prn.host.internal.EventPool.SUSPENDED;
import static prn.host.internal.EventPool.TIMER;
import static prn.host.internal.ScriptedModel.times;
import static prn.sim.Model.NEVER;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import prn.sim.ModelException;

/** Misuses the kernel's parts, to see that their assertions notice. */
class InvariantsTest {
    private final EventPool pool = new EventPool();
    private final LpTable lps = Events.oneLp();
    private final PendingSet pending = new PendingSet(pool, lps);
    private final History history = new History(pool, lps);

    @Test
    void aFreeRowIsNeitherReleasedAgainNorChangedNorComparedNorLinkedTo() {
        List<IntConsumer> uses = List.of(
                pool::release,
                row -> pool.raise(row, PROCESSED),
                row -> pool.clear(row, PROCESSED),
                row -> pool.setLink(row, EventPool.SIBLING, EventPool.NONE),
                row -> pool.precedes(row, row),
                pending::add,
                row -> history.open(row, 0));
        List<Integer> rows = uses.stream().map(use -> Events.at(pool, 5)).toList();
        for (IntConsumer use : uses) {
            int row = rows.get(uses.indexOf(use));
            pool.release(row);
            assertFails(() -> use.accept(row));
        }
        assertFails(() -> pool.raise(EventPool.NONE, PROCESSED));
        assertFails(() -> pool.release(EventPool.NONE));
    }

    @Test
    void aRowThatWasWrittenToWhileFreeIsNotHandedOut() {
        int row = Events.at(pool, 5);
        pool.release(row);
        pool.markQueued(row, true);
        assertFails(() -> pool.allocate(0));
    }

    @Test
    void aRowIsNotReleasedWithItsPayloadOrWhileItIsPending() {
        int withPayload = Events.at(pool, 5);
        pool.attach(withPayload, new byte[1]);
        assertFails(() -> pool.releaseWithoutPayload(withPayload));
        int waiting = Events.at(pool, 5);
        pending.add(waiting);
        assertFails(() -> pool.release(waiting));
    }

    @Test
    void flagsThatContradictEachOtherAreRefused() {
        List<Integer> contradictions = List.of(
                IN_OUTBOX | PROCESSED,
                SENT | RECEIVED,
                ORPHANED,
                IN_OUTBOX | ORPHANED | CANCELLED,
                IN_OUTBOX | SENT,
                PROCESSED | CANCELLED,
                HAS_SIDE_EFFECTS | QUEUED,
                FAILED | HAS_SIDE_EFFECTS,
                TIMER | HAS_PAYLOAD,
                SUSPENDED,
                TIMER | PARKED,
                TIMER | SUSPENDED | PARKED | QUEUED);
        contradictions.forEach(flags -> assertFails(() -> pool.raise(pool.allocate(0), flags)));
    }

    @Test
    void anEventIsPendingOnceAndIsCancelledOnlyThere() {
        int event = Events.at(pool, 5);
        assertFails(() -> pending.cancel(event));
        assertThat(pool.markQueued(Events.at(pool, 6), false)).isFalse();
        pending.add(event);
        assertFails(() -> pending.add(event));
        pending.cancel(event);
        assertFails(() -> pending.cancel(event));
    }

    @ParameterizedTest
    @CsvSource({"0,0", "70,70", "70,5000"})
    void anEventThatWouldLeaveThePendingSetOutOfTurnIsNoticed(long time, long otherTime) {
        int first = Events.at(pool, time, 1);
        pending.add(first);
        pending.add(Events.at(pool, otherTime, 2));
        pending.firstTime();
        pool.setOrder(first, otherTime, 0, 0, 3);
        assertFails(pending::removeFirst);
    }

    @Test
    void anLpRunsNoEventThatPrecedesItsNewest() {
        int event = Events.at(pool, 5);
        history.open(event, 0);
        history.close(event, true);
        assertFails(() -> history.open(Events.at(pool, 4), 0));
    }

    @Test
    void anEventThatHasNotRunOrThatLeavesWorkDoesNotCommitAsAPlainOne() {
        List<Consumer<EventPool>> corruptions = List.of(
                rows -> rows.clear(rows.inUse().nextSetBit(0), PROCESSED),
                rows -> rows.raise(rows.inUse().nextSetBit(0), SENT_PAST_END),
                rows -> rows.setLink(rows.inUse().nextSetBit(0), EventPool.REMOTE_SENDS, rows.allocate(0)));
        for (Consumer<EventPool> corruption : corruptions) {
            HostRig rig = new HostRig(ScriptedModel.withEventsAt(times(5))).start();
            rig.drain(0);
            corruption.accept(rig.host(0).kernel().pool());
            assertFails(rig::finish);
        }
    }

    @Test
    void anAssertionThatFailsUnderAHandlerIsNotHeldAsTheModelsFailure() {
        HostRig rig = new HostRig(ScriptedModel.withEventsAt(times(5)).at(5, lp -> lp.send(0, 1, 0))).start();
        EventPool rows = rig.host(0).kernel().pool();
        int next = rows.allocate(0);
        rows.release(next);
        rows.markQueued(next, true);
        assertFails(rig.host(0)::step);
    }

    @Test
    void aModelsOwnAssertionIsItsFailure() {
        ScriptedModel model = ScriptedModel.withEventsAt(times(5)).at(5, lp -> {
            throw new AssertionError("the model's");
        });
        assertThatThrownBy(model::run).isInstanceOf(ModelException.class).hasMessageEndingWith("the model's");
    }

    @Test
    void aGvtThatIsTooHighFailsNoAssertion() {
        List<String> commits = new ArrayList<>();
        HostRig rig = new HostRig(ScriptedModel.withEventsAt(times(4), times(10, 20))
                .loggingTo(commits)
                .at(4, lp -> lp.send(1, 1, 0)));
        rig.start().drain(0, 1);
        rig.advanceTo(15);
        rig.deliver(0);
        rig.advanceTo(NEVER);
        assertThat(commits).containsExactly("0@4", "1@10", "1@5", "1@20");
    }

    private static void assertFails(ThrowingCallable misuse) {
        assertThatThrownBy(misuse).isInstanceOf(AssertionError.class).hasMessageNotContaining("no end");
    }
}
