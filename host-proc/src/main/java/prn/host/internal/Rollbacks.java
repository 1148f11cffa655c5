package prn.host.internal;

import static prn.host.internal.EventPool.LOCAL_SENDS;
import static prn.host.internal.EventPool.NONE;
import static prn.host.internal.EventPool.REMOTE_SENDS;
import static prn.host.internal.EventPool.SIBLING;

import org.agrona.collections.IntArrayList;

/** The paper's ROLLBACK: undoes one host's events, and cancels what they sent. Each LP rolls back alone. */
final class Rollbacks {
    private final EventPool pool;
    private final PendingSet pending;
    private final LpTable lps;
    private final History history;
    private final Executor executor;
    private final StateCopies copies;
    private final Outbox outbox;
    private final Failures failures;
    private final HostCounters counters;
    private final boolean lazy;
    private final SyncPolicy policy;
    private final HostProbe probe;

    /**
     * The local events that are still to be cancelled. It is a work list, since a cascade can be deeper than the call
     * stack.
     */
    private final IntArrayList toCancel = new IntArrayList();

    Rollbacks(HostSetup setup, Executor executor, TimeWarp kernel) {
        this.executor = executor;
        pool = kernel.pool();
        pending = kernel.pending();
        lps = kernel.lps();
        history = kernel.tables().history();
        copies = kernel.copies();
        outbox = kernel.outbox();
        failures = kernel.failures();
        counters = kernel.counters();
        lazy = setup.options().lazyCancellation();
        policy = setup.policy();
        probe = setup.probe();
    }

    /** Undoes the events of a straggler's LP that come after it, and returns whether there were any. */
    boolean rollBackFor(int straggler) {
        boolean any = rollBack(straggler, false);
        cancelCascade();
        return any;
    }

    /** Undoes every LP's events that are later than a time, as a {@link RollbackBroadcast} demands. */
    void rollBackAllAfter(long time) {
        for (int slot = 0; slot < lps.size(); slot++) {
            int earliest = NONE;
            for (long record = history.newestOf(slot);
                    record != History.NONE && history.time(record) > time;
                    record = history.previous(record)) {
                earliest = history.event(record);
            }
            if (earliest != NONE) {
                rollBack(earliest, true);
                cancelCascade();
            }
        }
    }

    /**
     * Undoes every uncommitted event at the end of a run. It cancels nothing that they sent, so the host cannot go on.
     */
    void undoAll() {
        for (int slot = 0; history.size() > 0; slot++) {
            while (history.newestOf(slot) != History.NONE) {
                undoNewest(slot);
            }
        }
    }

    /**
     * Undoes an event that was preempted. It never finished, so its sends are cancelled even under lazy cancellation.
     */
    void takeBack(int event) {
        rollBack(event, true);
        cancelAllSends(event);
        cancelCascade();
    }

    /** Cancels an event whose antimessage has come, and first undoes it if it has run. */
    void annihilate(int event) {
        toCancel.addInt(event);
        cancelCascade();
    }

    /**
     * Does lazy cancellation for an event that has run again: compares what it has just sent with the two lists of what
     * it had sent before it was undone.
     */
    void reconcile(int event, int earlierLocal, int earlierRemote) {
        reconcileList(event, LOCAL_SENDS, earlierLocal);
        reconcileList(event, REMOTE_SENDS, earlierRemote);
        cancelCascade();
    }

    /**
     * Cancels the earlier sends of the timers that an event has just cancelled. Under lazy cancellation a timer that
     * fired and was undone keeps its sends until it runs again, and a cancelled one never will.
     */
    void cancelSendsOfTimersCancelledBy(long record) {
        for (int effect = history.effects(record) - 1; effect >= 0; effect--) {
            if (history.code(record, effect) == SideEffects.TIMER_CANCELLED) {
                cancelAllSends((int) history.value(record, effect));
            }
        }
        cancelCascade();
    }

    /**
     * Keeps each earlier send that the event has made again, cancels the others, and delivers what is new. Both lists
     * run from the highest send index down.
     */
    private void reconcileList(int event, int list, int earlierSends) {
        int earlier = earlierSends;
        int tail = NONE;
        int fresh = pool.link(event, list);
        while (fresh != NONE) {
            int nextFresh = pool.link(fresh, SIBLING);
            while (earlier != NONE && pool.index(earlier) > pool.index(fresh)) {
                earlier = cancelSend(list, earlier);
            }
            int kept = fresh;
            if (earlier != NONE && pool.same(earlier, fresh)) {
                kept = earlier;
                earlier = pool.link(earlier, SIBLING);
                pool.release(fresh);
            } else if (list == LOCAL_SENDS) {
                pending.add(fresh);
            } else {
                outbox.add(fresh);
            }
            pool.setLink(tail == NONE ? event : tail, tail == NONE ? list : SIBLING, kept);
            pool.setLink(kept, SIBLING, NONE);
            tail = kept;
            fresh = nextFresh;
        }
        cancelSends(list, earlier);
    }

    /**
     * Rolls an event's LP back: undoes its events that come after that one, and with {@code through} that one too.
     * Returns whether there were any.
     */
    private boolean rollBack(int event, boolean through) {
        int slot = lps.slotOf(pool.target(event));
        int undone = 0;
        long time = 0;
        while (through ? pool.is(event, EventPool.PROCESSED) : isAfter(history.newestOf(slot), event)) {
            int newest = undoNewest(slot);
            assert !pool.precedes(newest, event) : "a rollback undoes nothing that comes before its cause";
            if (!lazy) {
                cancelAllSends(newest);
            }
            pending.add(newest);
            time = pool.time(newest);
            undone++;
        }
        if (undone > 0) {
            counters.rollbacks++;
            counters.undone += undone;
            probe.rolledBack(pool.target(event), time, undone);
            policy.rolledBack(time, undone);
        }
        return undone > 0;
    }

    private boolean isAfter(long record, int event) {
        return record != History.NONE && pool.precedes(event, history.event(record));
    }

    private int undoNewest(int slot) {
        long record = history.newestOf(slot);
        assert record != History.NONE;
        int event = history.event(record);
        executor.undo(record, slot);
        if (lps.hasObjects()) {
            copies.undone(slot);
        }
        if (pool.is(event, EventPool.FAILED)) {
            failures.drop(event);
        }
        pool.clear(event, EventPool.PROCESSED | EventPool.FAILED | EventPool.SENT_PAST_END);
        return event;
    }

    private void cancelCascade() {
        while (!toCancel.isEmpty()) {
            int event = toCancel.popInt();
            rollBack(event, true);
            cancelAllSends(event);
            pending.cancel(event);
        }
    }

    private void cancelAllSends(int event) {
        cancelSends(LOCAL_SENDS, pool.link(event, LOCAL_SENDS));
        cancelSends(REMOTE_SENDS, pool.link(event, REMOTE_SENDS));
        pool.setLink(event, LOCAL_SENDS, NONE);
        pool.setLink(event, REMOTE_SENDS, NONE);
    }

    private void cancelSends(int list, int first) {
        int sent = first;
        while (sent != NONE) {
            sent = cancelSend(list, sent);
        }
    }

    /** Cancels one send, and returns the next of its list. */
    private int cancelSend(int list, int sent) {
        if (list == LOCAL_SENDS) {
            toCancel.addInt(sent);
        } else {
            outbox.cancel(sent);
        }
        return pool.link(sent, SIBLING);
    }
}
