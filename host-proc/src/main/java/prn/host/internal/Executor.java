package prn.host.internal;

import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;
import prn.sim.Model;
import prn.sim.State;

/** Calls the model for one host's LPs, and undoes or commits what a call has done. */
final class Executor {
    /** An event with any of these flags is not plain: its commit has more to do than to count it and free its row. */
    static final int NOT_PLAIN = EventPool.FAILED
            | EventPool.SENT_PAST_END
            | EventPool.RECEIVED
            | EventPool.HAS_OUTPUT
            | EventPool.HAS_PAYLOAD
            | EventPool.HAS_SIDE_EFFECTS;

    private final Workload workload;
    private final Model model;
    private final HostTables tables;
    private final EventPool pool;
    private final LpTable lps;
    private final History history;
    private final PendingOutput output;
    private final SharedStates sharedStates;
    private final RunningEvent running;
    private final RunState runState;

    /** Counts calls into the model and returns from it, so it is odd while the model's code is running. */
    private long crossings;

    Executor(Workload workload, HostTables tables, RunState runState) {
        this.workload = workload;
        this.tables = tables;
        this.runState = runState;
        model = workload.model();
        pool = tables.pool();
        lps = tables.lps();
        history = tables.history();
        output = tables.output();
        sharedStates = new SharedStates(workload, runState.owners, lps.size());
        running = new RunningEvent(workload, tables, runState);
    }

    HostTables tables() {
        return tables;
    }

    SharedStates sharedStates() {
        return sharedStates;
    }

    /**
     * Schedules the workload's inputs and starts every LP, stopping at the first that fails. Each LP starts within an
     * event made for the purpose, which is passed to {@code deliver} with the lists of what the LP sent. A run that
     * resumes takes its LPs and their events from the cut instead.
     */
    void startAll(HostCounters counters, IntConsumer deliver) {
        Cut from = runState.resumedFrom();
        if (from != null) {
            from.load(tables);
            return;
        }
        for (Input input : workload.inputs()) {
            if (input.time() >= workload.endTime()) {
                counters.reachedEnd = true;
            } else if (lps.has(input.lp())) {
                tables.pending().add(input.allocateIn(pool));
            }
        }
        int sample = lps.size() / 16;
        for (int slot = 0; slot < lps.size(); slot++) {
            if (slot == sample && sample >= 16) {
                // Size the pool from the first sixteenth of the LPs, with a cap in case a few start with nearly all the
                // events.
                pool.reserve(Math.min(18L * pool.highWater(), pool.highWater() + 64L * lps.size()));
            }
            int lp = tables.partition().lpAt(tables.host(), slot);
            int startEvent = pool.allocate(lp);
            boolean started = start(startEvent, lp, slot);
            output.publish();
            if (!started) {
                return;
            }
            counters.reachedEnd |= pool.is(startEvent, EventPool.SENT_PAST_END);
            deliver.accept(startEvent);
            finalise(history.newest(), startEvent);
            history.remove(history.newest());
        }
    }

    private boolean start(int startEvent, int lp, int slot) {
        pool.setOrder(startEvent, 0, 0, -1, lp);
        lps.set(slot, LpTable.STREAM, Randomness.fold(Randomness.mix(workload.seed()), lp));
        history.open(startEvent, slot);
        boolean started = finish(startEvent, slot, callModel(startEvent, slot, RunningEvent.Purpose.START));
        // The LP has run no event yet. Its count of sends is kept, since an event at time 0 is in the same instant.
        lps.set(slot, LpTable.CLOCK, LpTable.NO_TIME);
        return started;
    }

    /**
     * Runs an event, records it in the history, and returns false if it threw. An event that threw has sent nothing,
     * and can be undone like any other. Its commit actions, or its failure, wait in {@link PendingOutput} to be
     * published.
     */
    boolean execute(int event, int slot) {
        if (pool.is(event, EventPool.TIMER)) {
            tables.timers().remove(pool.extra(event));
        }
        history.open(event, slot);
        lps.set(slot, LpTable.DIGEST, pool.digest(event, lps.get(slot, LpTable.DIGEST)));
        return finish(event, slot, callModel(event, slot, RunningEvent.Purpose.EVENT));
    }

    private boolean finish(int event, int slot, @Nullable Throwable failure) {
        if (failure != null) {
            abandon(event, slot);
        }
        output.ended(event, failure);
        history.close(
                event,
                !pool.is(event, NOT_PLAIN)
                        && pool.link(event, EventPool.REMOTE_SENDS) == EventPool.NONE
                        && !lps.hasObjects());
        if (lps.hasObjects()) {
            sharedStates.afterEvent(slot, pool.target(event), pool.time(event));
        }
        return failure == null;
    }

    /** Runs an event again for its effect on the LP's state alone. */
    void coast(int event, int slot) {
        Throwable failure = callModel(event, slot, RunningEvent.Purpose.COAST);
        if (failure != null) {
            throw ModelCalls.failure(
                    workload.place(pool.target(event), pool.time(event))
                            + " was run again from a copy of its state (try --check), and this time",
                    failure);
        }
    }

    private @Nullable Throwable callModel(int event, int slot, RunningEvent.Purpose purpose) {
        running.begin(event, slot, purpose);
        Throwable failure = null;
        crossings++;
        try {
            if (purpose == RunningEvent.Purpose.START) {
                startModel(pool.target(event), slot);
            } else {
                model.handle(running, running);
            }
        } catch (Throwable e) {
            failure = e;
            caught(e, slot);
        }
        crossings++;
        running.end();
        return failure;
    }

    private void caught(Throwable failure, int slot) {
        // Drop the state first, since it may be what filled the heap. Only a rollback will need this LP again.
        lps.invalidateObject(slot);
        assert !Invariants.isKernelAssertion(failure) : failure;
    }

    private void startModel(int lp, int slot) {
        State state = model.newState(lp);
        if (state != null) {
            lps.setObject(slot, state);
            sharedStates.given(slot, lp, state);
        }
        model.start(running);
        if (state != null) {
            sharedStates.started(slot, state);
        }
    }

    /**
     * Undoes a failed event's writes and side effects, some of which refer to what it has sent, and then releases those
     * events.
     */
    private void abandon(int event, int slot) {
        history.close(event, false);
        undoEffects(history.newest(), slot);
        history.dropEffects();
        for (int list = EventPool.LOCAL_SENDS; list <= EventPool.REMOTE_SENDS; list++) {
            for (int sent = pool.link(event, list); sent != EventPool.NONE; sent = pool.link(sent, EventPool.SIBLING)) {
                pool.release(sent);
            }
            pool.setLink(event, list, EventPool.NONE);
        }
    }

    /** Undoes an LP's newest event and withdraws its output. The LP's object is left to {@link StateCopies}. */
    void undo(long record, int slot) {
        int event = history.event(record);
        undoEffects(record, slot);
        if (pool.is(event, EventPool.TIMER)) {
            tables.timers().add(event);
        }
        for (int field = 0; field < LpTable.SAVED_FIELDS; field++) {
            lps.set(slot, field, history.saved(record, field));
        }
        output.undone(event);
        history.remove(record);
    }

    private void undoEffects(long record, int slot) {
        pool.clear(history.event(record), EventPool.HAS_SIDE_EFFECTS);
        for (int effect = history.effects(record) - 1; effect >= 0; effect--) {
            int code = history.code(record, effect);
            if (code >= 0) {
                lps.setWord(slot, code, history.value(record, effect));
            } else {
                tables.sideEffects().undo(slot, code, history.value(record, effect));
            }
        }
    }

    /**
     * Commits an event: makes it final, counts it and releases its row. What it has sent must have been delivered. By
     * now its row and its LP may have left the cache, so for a plain event neither is read.
     */
    void commit(long record, HostCounters counters) {
        int event = history.event(record);
        counters.committed++;
        counters.ties += history.time(record) == history.saved(record, LpTable.CLOCK) ? 1 : 0;
        if (history.isPlain(record)) {
            pool.releaseWithoutPayload(event);
        } else {
            counters.reachedEnd |= pool.is(event, EventPool.SENT_PAST_END);
            finalise(record, event);
        }
        history.remove(record);
    }

    private void finalise(long record, int event) {
        if (pool.is(event, EventPool.HAS_SIDE_EFFECTS)) {
            commitSideEffects(record, pool.target(event));
        }
        output.committed(event);
        pool.release(event);
    }

    private void commitSideEffects(long record, int lp) {
        for (int effect = 0; effect < history.effects(record); effect++) {
            tables.sideEffects()
                    .commit(lp, history.time(record), history.code(record, effect), history.value(record, effect));
        }
    }

    /** Returns the event that is running, if any. From another thread this is approximate. */
    @Nullable
    Activity activity() {
        long serial = crossings;
        return serial % 2 == 0 ? null : running.activity(serial);
    }
}
