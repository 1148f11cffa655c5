package prn.host.internal;

import static prn.host.internal.EventPool.LOCAL_SENDS;
import static prn.host.internal.EventPool.NONE;
import static prn.host.internal.EventPool.REMOTE_SENDS;
import static prn.host.internal.EventPool.SIBLING;

import org.jspecify.annotations.Nullable;
import prn.sim.Model;

/**
 * Speculative execution for one host's LPs: it runs events, and commits them or hands them to {@link Rollbacks}. It
 * knows nothing of other hosts, beyond an outbox to fill and events to take in.
 */
final class TimeWarp {
    /** The credit that is earned by each GVT that leaves the history full. */
    private static final int CREDIT_PER_GVT = 32;

    private final HostTables tables;
    private final EventPool pool;
    private final PendingSet pending;
    private final History history;
    private final Outbox outbox;
    private final RemoteEvents remoteEvents;
    private final Failures failures;
    private final HostCounters counters = new HostCounters();
    private final Executor executor;
    private final CommitStream commitStream;
    private final LpTable lps;
    private final StateCopies copies;
    private final Partition partition;
    private final int host;
    private final boolean lazy;
    private final @Nullable RollbackBroadcast broadcast;

    private final HostProbe probe;

    private final Rollbacks rollbacks;

    /**
     * Keeps the cost of sweeps in proportion to the other work. A sweep visits the whole history, so it waits until
     * there is a unit of credit for each record. Each event executed earns two, which are added where this field is
     * read.
     */
    private long credit;

    /** Whether GVT has passed a stop. The host then has no more events, so that the run ends as any other does. */
    private boolean stopped;

    TimeWarp(HostSetup setup) {
        partition = setup.partition();
        host = setup.id();
        lazy = setup.options().lazyCancellation();
        broadcast = setup.options().broadcastsRollbacks() ? new RollbackBroadcast(host, partition.hosts()) : null;

        probe = setup.probe();
        tables = HostTables.of(setup.workload(), partition, host, setup.runState());
        pool = tables.pool();
        pending = tables.pending();
        history = tables.history();
        outbox = new Outbox(pool);
        remoteEvents = new RemoteEvents(pool);
        failures = new Failures(pool);
        executor = new Executor(setup.workload(), tables, setup.runState());
        setup.runState().join(executor);
        commitStream = setup.runState().stream;
        lps = tables.lps();
        copies = new StateCopies(executor, pool, counters, setup.options().statePeriod());
        rollbacks = new Rollbacks(setup, executor, this);
        executor.startAll(counters, startEvent -> {
            deliver(startEvent);
            forgetRemoteSends(startEvent);
        });
    }

    HostTables tables() {
        return tables;
    }

    RemoteEvents remoteEvents() {
        return remoteEvents;
    }

    StateCopies copies() {
        return copies;
    }

    EventPool pool() {
        return pool;
    }

    PendingSet pending() {
        return pending;
    }

    Outbox outbox() {
        return outbox;
    }

    @Nullable
    RollbackBroadcast broadcast() {
        return broadcast;
    }

    Failures failures() {
        return failures;
    }

    HostCounters counters() {
        return counters;
    }

    LpTable lps() {
        return lps;
    }

    int uncommitted() {
        return history.size();
    }

    /**
     * Returns the time of the next event. One that follows a failure at the same instant counts as a tick later, since
     * it must not run, and GVT must be able to pass the failure without it.
     */
    long nextEventTime() {
        long time = stopped ? Model.NEVER : pending.firstTime();
        return time == failures.limit() - 1 && failures.blocks(pending.first()) ? time + 1 : time;
    }

    long gvtLimit() {
        return tables.output().gvtLimit();
    }

    long oldestUncommittedTime() {
        return history.size() == 0 ? Model.NEVER : history.time(history.oldest());
    }

    /** Runs the event that {@link PendingSet#firstTime} has just found. A straggler first rolls its LP back. */
    void executeFirst() {
        int event = pending.removeFirst();
        assert lps.has(pool.target(event));
        int slot = lps.slotOf(pool.target(event));
        long time = pool.time(event);
        if (time <= lps.get(slot, LpTable.CLOCK)) {
            rollBackFor(event);
        }

        probe.executing(pool.target(event), pool.source(event), time);

        if (lps.hasObjects()) {
            copies.beforeEvent(slot, event);
        }
        int earlierLocal = pool.link(event, LOCAL_SENDS);
        int earlierRemote = pool.link(event, REMOTE_SENDS);
        pool.setLink(event, LOCAL_SENDS, NONE);
        pool.setLink(event, REMOTE_SENDS, NONE);
        if (!executor.execute(event, slot)) {
            failures.hold(event);
        }
        pool.raise(event, EventPool.PROCESSED);
        counters.processed++;
        if (earlierLocal == NONE && earlierRemote == NONE) {
            deliver(event);
        } else {
            rollbacks.reconcile(event, earlierLocal, earlierRemote);
        }
        if (lazy && pool.is(event, EventPool.HAS_SIDE_EFFECTS)) {
            rollbacks.cancelSendsOfTimersCancelledBy(history.newest());
        }
    }

    private void rollBackFor(int event) {
        if (rollbacks.rollBackFor(event) && broadcast != null && pool.is(event, EventPool.RECEIVED)) {
            rollbacks.rollBackAllAfter(pool.time(event));
            broadcast.begin(pool.time(event));
        }
    }

    /**
     * Undoes the event that ran last, and cancels all that it sent, if a message that has arrived would undo it anyway.
     * Returns whether it did.
     */
    boolean preemptFor(Message message) {
        int event = history.event(history.newest());
        boolean cancels = message.isAntimessage()
                && pool.is(event, EventPool.RECEIVED)
                && pool.ticket(event) == RemoteEvents.ticket(message.from(), message.cancels());
        boolean precedes =
                message.time() < pool.time(event) && (message.isRollback() || message.target() == pool.target(event));
        if (!cancels && !precedes) {
            return false;
        }
        rollbacks.takeBack(event);
        counters.preempted++;
        return true;
    }

    /**
     * Enters in the commit stream what the events since the last call have left. Call it after each batch of
     * {@link #executeFirst} calls.
     */
    void publishOutput() {
        tables.output().publish();
    }

    /**
     * Takes in an event, an antimessage or a rollback from another host. An event and its antimessage may come in
     * either order.
     */
    void receive(Message message) {
        if (message.isRollback()) {
            rollbacks.rollBackAllAfter(message.time());
            return;
        }
        int event = message.isAntimessage() ? remoteEvents.annihilate(message) : remoteEvents.admit(message);
        if (event == NONE) {
            return;
        }
        if (message.isAntimessage()) {
            rollbacks.annihilate(event);
        } else {
            pending.add(event);
        }
    }

    /**
     * Commits events strictly below GVT: those at the old end of the history, and the others too if the history is then
     * still full and a sweep has been paid for.
     */
    void collectFossils(long gvt, HistoryLimit limit) {
        // Every event that has run is undone, committed or in the history, where an LP that failed to start stays too.
        assert counters.processed == counters.undone + counters.committed + history.size()
                || commitStream.frontier() == 0;
        counters.peakHistory = Math.max(counters.peakHistory, history.size());
        // Another host may have taken this one's failure from the stream, and not yet thrown it. Releasing waits for
        // that host and throws here too, so that the failed event never commits.
        if (commitStream.hasBelow(gvt) || gvt >= failures.limit()) {
            commitStream.release(gvt, host);
        }
        long end = commitStream.frontier();
        stopped = gvt >= end && commitStream.hasStopped();
        trimBelow(Math.min(gvt, end));
        if (limit.isReached(history.size())) {
            credit += CREDIT_PER_GVT;
            if (credit + 2 * counters.processed >= history.size()) {
                sweepBelow(Math.min(gvt, end));
            }
        }
    }

    void commitAllBelow(long gvt) {
        commitStream.release(gvt, host);
        sweepBelow(Math.min(gvt, commitStream.frontier()));
    }

    /** Commits all that is below GVT and undoes the rest, which leaves the state of a run that ended there. */
    void settle(long gvt) {
        commitAllBelow(gvt);
        rollbacks.undoAll();
        for (int slot = 0; slot < lps.size(); slot++) {
            copies.restore(slot, partition.lpAt(host, slot));
        }
        executor.sharedStates().atEnd();
    }

    private void deliver(int event) {
        for (int sent = pool.link(event, LOCAL_SENDS); sent != NONE; sent = pool.link(sent, SIBLING)) {
            pending.add(sent);
        }
        for (int sent = pool.link(event, REMOTE_SENDS); sent != NONE; sent = pool.link(sent, SIBLING)) {
            outbox.add(sent);
        }
    }

    /**
     * Commits from the old end of the history up to the first event that is not below a time. Events nearly always run
     * in time order, so this finds most of those that could commit.
     */
    private void trimBelow(long time) {
        while (history.size() > 0 && history.time(history.oldest()) < time) {
            commit(history.oldest());
        }
    }

    /** Commits every event below a time, also those that stand behind one from the far future. */
    private void sweepBelow(long time) {
        credit = -2 * counters.processed;
        for (long record = history.oldest(); record != History.NONE; record = history.after(record)) {
            if (history.time(record) < time) {
                commit(record);
            }
        }
    }

    private void commit(long record) {
        assert history.previous(record) == History.NONE : "an LP's events commit from the oldest";
        assert mayCommit(history.event(record), history.isPlain(record));
        if (!history.isPlain(record)) {
            forget(history.event(record));
        }
        executor.commit(record, counters);
    }

    /** For assertions: returns whether an event has run and not failed, and leaves no work if its record says so. */
    private boolean mayCommit(int event, boolean plain) {
        return pool.is(event, EventPool.PROCESSED)
                && !pool.is(event, plain ? Executor.NOT_PLAIN : EventPool.FAILED)
                && (!plain || pool.link(event, REMOTE_SENDS) == NONE);
    }

    /** Frees what only a rollback of the event would have needed. */
    private void forget(int event) {
        if (lps.hasObjects()) {
            copies.committed(lps.slotOf(pool.target(event)));
        }
        if (pool.is(event, EventPool.RECEIVED)) {
            counters.remote++;
            remoteEvents.committed(event);
        }
        forgetRemoteSends(event);
    }

    private void forgetRemoteSends(int event) {
        for (int sent = pool.link(event, REMOTE_SENDS); sent != NONE; sent = pool.link(sent, SIBLING)) {
            outbox.forget(sent);
        }
    }
}
