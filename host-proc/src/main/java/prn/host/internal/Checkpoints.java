package prn.host.internal;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Objects;
import org.agrona.collections.Int2ObjectHashMap;
import prn.sim.State;

/**
 * Periodic saving of LPs' object state. Every so many events an LP's state is copied, and the events after the copy
 * are logged. A rollback restores the last copy that is early enough and coasts forward through the log, sending
 * nothing. The log outlives fossil collection back to the copy that the oldest uncommitted event would need.
 */
final class Checkpoints {
    private final Executor executor;
    private final EventPool pool;
    private final LpTable lps;
    private final HostCounters counters;
    private final int period;
    private final Int2ObjectHashMap<Log> logs = new Int2ObjectHashMap<>();

    private static final class Log {
        final ArrayDeque<Checkpoint> checkpoints = new ArrayDeque<>(2);
        int committedInFirst;
        boolean stale;
    }

    private static final class Checkpoint {
        final State state;
        final long[] fields;
        long[] events = new long[EventPool.CONTENT_WORDS];
        int count;

        Checkpoint(State state, long[] fields) {
            this.state = state;
            this.fields = fields;
        }
    }

    Checkpoints(Executor executor, EventPool pool, HostCounters counters, int period) {
        this.executor = executor;
        this.pool = pool;
        this.counters = counters;
        this.period = period;
        lps = executor.lps();
    }

    /** Brings an LP's object up to date, and logs the event that it is about to run. */
    void beforeEvent(int slot, int event) {
        if (lps.object(slot) == null) {
            return;
        }
        Log log = logs.computeIfAbsent(slot, unused -> new Log());
        restore(slot, pool.target(event));
        Checkpoint last = log.checkpoints.peekLast();
        if (last == null || last.count == period) {
            last = new Checkpoint(copy(slot, Objects.requireNonNull(lps.object(slot))), lps.snapshot(slot));
            log.checkpoints.addLast(last);
        }
        if (last.events.length == last.count * EventPool.CONTENT_WORDS) {
            last.events = Arrays.copyOf(last.events, 2 * last.events.length);
        }
        pool.storeContent(event, last.events, last.count++ * EventPool.CONTENT_WORDS);
    }

    /** Drops an LP's newest event. Its object is restored when it is next needed. */
    void undone(int slot) {
        Log log = logs.get(slot);
        if (log != null) {
            if (log.checkpoints.getLast().count == 0) {
                log.checkpoints.removeLast();
            }
            log.checkpoints.getLast().count--;
            log.stale = true;
        }
    }

    /** Notes that an LP's oldest uncommitted event has committed. */
    void committed(int slot) {
        Log log = logs.get(slot);
        if (log != null && ++log.committedInFirst == period) {
            // A stale LP has a later checkpoint, since its undone events came after this whole one.
            log.checkpoints.removeFirst();
            log.committedInFirst = 0;
        }
    }

    /** Rebuilds an LP's object, if a rollback has left it too new. */
    void restore(int slot, int lp) {
        Log log = logs.get(slot);
        if (log == null || !log.stale) {
            return;
        }
        log.stale = false;
        Checkpoint from = log.checkpoints.getLast();
        lps.setObject(slot, copy(slot, from.state));
        lps.restore(slot, from.fields);
        for (int index = 0; index < from.count; index++) {
            int event = pool.allocate(lp, from.events, index * EventPool.CONTENT_WORDS);
            executor.coast(event, slot);
            pool.release(event);
            counters.coasted++;
        }
    }

    private State copy(int slot, State state) {
        State copy = ModelCalls.guard("copy()", state::copy);
        executor.sharedStates().copied(slot, state, copy);
        return copy;
    }
}
