package prn.host.internal;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import prn.sim.Model;
import prn.sim.ModelException;

/** Runs a model with one event list and no speculation. It is the reference for every other way to run a model. */
public final class SequentialKernel {
    private final Workload workload;

    private final @Nullable Visitor pilot;
    private final HostTables tables;
    private final EventPool pool;
    private final PendingSet pending;
    private final History history;
    private final RunState runState;
    private final HostCounters counters = new HostCounters();
    private final Executor executor;
    private final CommitStream commitStream;
    private long now;
    private long end;

    /** Starts the model. */
    public SequentialKernel(Workload workload) {
        this(workload, new RunState(workload));
    }

    /**
     * Starts the model with a given {@link RunState}, through which a caller can watch it, take its output or resume
     * it.
     */
    public SequentialKernel(Workload workload, RunState runState) {
        this(workload, runState, null);
    }

    private SequentialKernel(Workload workload, RunState runState, @Nullable Visitor pilot) {
        this.workload = workload;
        this.pilot = pilot;
        this.runState = runState;
        tables = HostTables.of(workload, Partition.block(workload.model().lps(), 1), 0, runState);
        pool = tables.pool();
        pending = tables.pending();
        history = tables.history();
        executor = new Executor(workload, tables, runState);
        runState.join(executor);
        commitStream = runState.stream;
        if (pilot != null) {
            tables.output().dropActions();
        }
        executor.startAll(counters, this::deliver);
        runState.started();
        now = runState.earlier.time();
        end = commitStream.end();
    }

    /** Is told of each event of a {@link #pilot} run, in order. */
    @FunctionalInterface
    public interface Visitor {
        void visit(int lp, long time, int source, long sendTime);
    }

    /**
     * Runs about so many events only to learn about them: the model's commit actions are dropped, and a failure is left
     * for the real run to meet. Returns whether that was the whole run.
     */
    public static boolean pilot(Workload workload, long events, Visitor visitor) {
        try {
            return !new SequentialKernel(workload, new RunState(workload), visitor).run(events);
        } catch (ModelException e) {
            return true;
        }
    }

    /** Runs about this many events, up to the end of an instant, and returns whether any are left. */
    public boolean run(long events) {
        long left = events;
        for (long time = pending.firstTime(); time < end; time = pending.firstTime()) {
            boolean stop = left-- <= 0 && time != now;
            now = time;
            if (stop) {
                return true;
            }
            int event = pending.removeFirst();
            int lp = pool.target(event);
            if (pilot != null) {
                pilot.visit(lp, time, pool.source(event), pool.sendTime(event));
            }
            executor.execute(event, lp);
            if (pool.is(event, EventPool.HAS_OUTPUT)) {
                tables.output().publish();
                commitStream.release(Model.NEVER, 0);
                end = commitStream.end();
            }
            counters.processed++;

            deliver(event);
            executor.commit(history.newest(), counters);
        }
        now = Model.NEVER;
        return false;
    }

    /** Returns the time below which every event has run. */
    public long gvt() {
        return now;
    }

    public HostCounters counters() {
        return counters;
    }

    public Outcome outcome() {
        executor.sharedStates().atEnd();
        return new Outcome(workload, List.of(tables), counters, now, runState);
    }

    /** Returns the committed cut, if the run is under way. */
    public Optional<Cut> cut() {
        return CutTaker.take(runState, tables, counters, now);
    }

    private void deliver(int event) {
        int sent = pool.link(event, EventPool.LOCAL_SENDS);
        while (sent != EventPool.NONE) {
            pending.add(sent);
            sent = pool.link(sent, EventPool.SIBLING);
        }
    }
}
