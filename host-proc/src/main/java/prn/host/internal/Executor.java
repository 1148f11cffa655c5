package prn.host.internal;

import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;
import prn.sim.Model;
import prn.sim.State;

/** Calls the model for one host's LPs, and undoes or commits what a call has done. */
final class Executor {
    private final Workload workload;
    private final Model model;
    private final HostTables tables;
    private final EventPool pool;
    private final LpTable lps;
    private final UndoLog undoLog;
    private final PendingOutput output;
    private final SharedStates sharedStates;
    private final RunningEvent running;
    private final Commons commons;

    /** Counts entries to the model and returns from it, so it is odd in between. */
    private long crossings;

    Executor(Workload workload, HostTables tables, Commons commons) {
        this.workload = workload;
        this.tables = tables;
        this.commons = commons;
        model = workload.model();
        pool = tables.pool();
        lps = tables.lps();
        undoLog = tables.undoLog();
        output = tables.output();
        sharedStates = new SharedStates(workload, commons.owners, lps.size());
        running = new RunningEvent(workload, tables, commons);
    }

    HostTables tables() {
        return tables;
    }

    SharedStates sharedStates() {
        return sharedStates;
    }

    /**
     * Starts every LP, up to one that fails, and passes on a stand-in event that lists what it sent. In a run that
     * resumes, it takes the LPs and their events from the cut instead.
     */
    void startAll(HostCounters counters, IntConsumer deliver) {
        Cut from = commons.resumedFrom();
        if (from != null) {
            from.load(tables);
            return;
        }
        int sample = lps.size() / 16;
        for (int slot = 0; slot < lps.size(); slot++) {
            if (slot == sample && sample >= 16) {
                // A guess from the first sixteenth, capped in case a few LPs start with nearly all the events.
                pool.reserve(Math.min(18L * pool.highWater(), pool.highWater() + 64L * lps.size()));
            }
            int lp = tables.partition().lpAt(tables.host(), slot);
            int standIn = pool.allocate(lp);
            boolean started = start(standIn, lp, slot);
            output.publish();
            if (!started) {
                return;
            }
            counters.reachedEnd |= pool.is(standIn, EventPool.SENT_PAST_END);
            deliver.accept(standIn);
            forget(standIn);
            pool.release(standIn);
        }
    }

    private boolean start(int standIn, int lp, int slot) {
        pool.setOrder(standIn, 0, 0, -1, lp);
        lps.set(slot, LpTable.STREAM, Randomness.fold(Randomness.mix(workload.seed()), lp));
        boolean started = finish(standIn, slot, callModel(standIn, slot, RunningEvent.Purpose.START));
        // Sends keep counting into an event at time 0, which is the same instant.
        lps.set(slot, LpTable.CLOCK, LpTable.NO_TIME);
        return started;
    }

    /**
     * Runs an event, and returns false if it threw. It has then sent nothing, and can be undone like any other. Its
     * commit actions, or its failure, wait to be published.
     */
    boolean execute(int event, int slot) {
        if (pool.is(event, EventPool.TIMER)) {
            tables.timers().remove(pool.extra(event));
        }
        return finish(event, slot, callModel(event, slot, RunningEvent.Purpose.EVENT));
    }

    private boolean finish(int event, int slot, @Nullable Throwable failure) {
        output.ended(event, failure);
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
            // First of all, since the state may be what filled the heap. Only a rollback will need this LP again.
            lps.spoilObject(slot);
        }
        crossings++;
        running.end();
        if (failure != null) {
            abandon(event, slot);
        }
        return failure;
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

    /** Lets go of what a failed event has sent, and of the notes that refer to that. */
    private void abandon(int event, int slot) {
        undoEffects(event, slot);
        for (int list = EventPool.LOCAL_SENDS; list <= EventPool.REMOTE_SENDS; list++) {
            for (int sent = pool.link(event, list); sent != EventPool.NONE; sent = pool.link(sent, EventPool.SIBLING)) {
                pool.release(sent);
            }
            pool.setLink(event, list, EventPool.NONE);
        }
    }

    /** Puts back all that an event has changed in its LP but the object, and takes back its output. */
    void undo(int event, int slot) {
        undoEffects(event, slot);
        if (pool.is(event, EventPool.TIMER)) {
            tables.timers().add(event);
        }
        lps.set(slot, LpTable.STREAM, pool.savedStream(event));
        lps.set(slot, LpTable.SENDS, pool.savedSends(event));
        output.undone(event);
    }

    private void undoEffects(int event, int slot) {
        if (pool.is(event, EventPool.NOTED)) {
            pool.clear(event, EventPool.NOTED);
            undoLog.visit(
                    pool.link(event, EventPool.EFFECTS),
                    (code, value) -> tables.notes().undo(slot, code, value));
        }
        undoLog.undo(pool.link(event, EventPool.EFFECTS), lps, slot);
        pool.setLink(event, EventPool.EFFECTS, UndoLog.EMPTY);
    }

    /** Makes an event final, and counts it. What it has sent must have been delivered. */
    void commit(int event, int slot, HostCounters counters) {
        counters.committed++;
        counters.ties += lps.commit(slot, pool, event) ? 1 : 0;
        counters.reachedEnd |= pool.is(event, EventPool.SENT_PAST_END);
        forget(event);
    }

    private void forget(int event) {
        int effects = pool.link(event, EventPool.EFFECTS);
        undoLog.forget(pool.is(event, EventPool.NOTED) ? commitNotes(event, effects) : effects);
        output.committed(event);
    }

    /** Returns the chain, which it has turned round. */
    private int commitNotes(int event, int effects) {
        int oldestFirst = undoLog.reverse(effects);
        undoLog.visit(
                oldestFirst, (code, value) -> tables.notes().commit(pool.target(event), pool.time(event), code, value));
        return oldestFirst;
    }

    /** Returns the event that is running, if any. From another thread this is approximate. */
    @Nullable
    Activity activity() {
        long serial = crossings;
        return serial % 2 == 0 ? null : running.activity(serial);
    }
}
