package prn.host.internal;

import static prn.host.internal.EventPool.LOCAL_SENDS;
import static prn.host.internal.EventPool.NONE;
import static prn.host.internal.EventPool.REMOTE_SENDS;
import static prn.host.internal.EventPool.SIBLING;

import org.agrona.collections.IntArrayList;

/** ROLLBACK: undoes one host's events, and cancels what they sent. Each LP rolls back alone. */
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

    /** Local events whose senders were undone. A work list, since a cascade can be deeper than the call stack. */
    private final IntArrayList doomed = new IntArrayList();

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
    boolean makeWayFor(int straggler) {
        boolean any = rollBack(straggler, false);
        cancelDoomed();
        return any;
    }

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
                cancelDoomed();
            }
        }
    }

    /** Undoes every event, and leaves what they sent as it is. The host cannot go on. */
    void undoAll() {
        for (int slot = 0; history.size() > 0; slot++) {
            while (history.newestOf(slot) != History.NONE) {
                undoNewest(slot);
            }
        }
    }

    /** Undoes an event that did not end. Even under lazy cancellation, it has then sent nothing. */
    void takeBack(int event) {
        rollBack(event, true);
        cancelAllSends(event);
        cancelDoomed();
    }

    /** Does away with an event whose antimessage has come. */
    void annihilate(int event) {
        doomed.addInt(event);
        cancelDoomed();
    }

    /** Lazy cancellation, for an event that has run again and had sent these before. */
    void reconcile(int event, int earlierLocal, int earlierRemote) {
        reconcileList(event, LOCAL_SENDS, earlierLocal);
        reconcileList(event, REMOTE_SENDS, earlierRemote);
        cancelDoomed();
    }

    /** A timer that fired and was undone has kept its sends, and now it will not run again to take them back. */
    void cancelSendsOfTimersCancelledBy(long record) {
        for (int effect = history.effects(record) - 1; effect >= 0; effect--) {
            if (history.code(record, effect) == SideEffects.TIMER_CANCELLED) {
                cancelAllSends((int) history.value(record, effect));
            }
        }
        cancelDoomed();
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
     * Undoes the events of an event's LP that come after it, or, with {@code through}, back to and including it. Returns
     * whether there were any.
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

    private void cancelDoomed() {
        while (!doomed.isEmpty()) {
            int event = doomed.popInt();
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
            doomed.addInt(sent);
        } else {
            outbox.cancel(sent);
        }
        return pool.link(sent, SIBLING);
    }
}
