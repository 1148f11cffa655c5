package prn.host.internal;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Objects;
import org.agrona.collections.Int2ObjectHashMap;
import org.jspecify.annotations.Nullable;
import prn.sim.State;

/**
 * Periodic saving of LPs' object state. Every so many events an LP's state is copied, and the events after the copy
 * are logged. A rollback restores the last copy that is early enough and coasts forward through the log, sending
 * nothing. The log outlives fossil collection back to the copy that the oldest uncommitted event would need.
 */
final class StateCopies {
    private final Executor executor;
    private final EventPool pool;
    private final LpTable lps;
    private final HostCounters counters;
    private final int period;
    private final Int2ObjectHashMap<Log> logs = new Int2ObjectHashMap<>();

    private static final class Log {
        final ArrayDeque<Copy> copies = new ArrayDeque<>(2);

        /** How many of the events after the oldest copy have committed. */
        int committedInFirst;

        /** Whether the LP's object still shows events that have been undone. */
        boolean stale;
    }

    /** A copy of an LP's object and fields, and the events that have run since. */
    private static final class Copy {
        final State state;
        final long[] fields;
        long[] events = new long[EventPool.CONTENT_WORDS];
        byte[] @Nullable [] payloads = {};
        int count;

        Copy(State state, long[] fields) {
            this.state = state;
            this.fields = fields;
        }
    }

    StateCopies(Executor executor, EventPool pool, HostCounters counters, int period) {
        this.executor = executor;
        this.pool = pool;
        this.counters = counters;
        this.period = period;
        lps = executor.tables().lps();
    }

    /** Brings an LP's object up to date, and logs the event that it is about to run. */
    void beforeEvent(int slot, int event) {
        if (lps.object(slot) == null) {
            return;
        }
        Log log = logs.computeIfAbsent(slot, unused -> new Log());
        restore(slot, pool.target(event));
        Copy last = log.copies.peekLast();
        if (last == null || last.count == period) {
            last = new Copy(copy(slot, Objects.requireNonNull(lps.object(slot))), lps.snapshot(slot));
            log.copies.addLast(last);
        }
        if (last.events.length == last.count * EventPool.CONTENT_WORDS) {
            last.events = Arrays.copyOf(last.events, 2 * last.events.length);
        }
        if (last.count < last.payloads.length || pool.is(event, EventPool.HAS_PAYLOAD)) {
            if (last.count >= last.payloads.length) {
                last.payloads = Arrays.copyOf(last.payloads, last.events.length / EventPool.CONTENT_WORDS);
            }
            last.payloads[last.count] = pool.payload(event);
        }
        pool.storeContent(event, last.events, last.count++ * EventPool.CONTENT_WORDS);
    }

    /** Removes an undone event from its LP's log. The LP's object is restored when it is next needed. */
    void undone(int slot) {
        Log log = logs.get(slot);
        if (log != null) {
            if (log.copies.getLast().count == 0) {
                log.copies.removeLast();
            }
            assert log.copies.getLast().count > 0;
            log.copies.getLast().count--;
            log.stale = true;
        }
    }

    /**
     * Records that an LP's oldest uncommitted event has committed, and drops the copy that no rollback can need any
     * more.
     */
    void committed(int slot) {
        Log log = logs.get(slot);
        if (log != null && ++log.committedInFirst == period) {
            // An LP that is still to be restored has a later copy, since its undone events came after all of this
            // one's.
            log.copies.removeFirst();
            assert !log.stale || !log.copies.isEmpty();
            log.committedInFirst = 0;
        }
    }

    /** Rebuilds an LP's object, if it still shows events that have been undone. */
    void restore(int slot, int lp) {
        Log log = logs.get(slot);
        if (log == null || !log.stale) {
            return;
        }
        log.stale = false;
        counters.coasted += log.copies.getLast().count;
        rebuild(slot, lp, log.copies.getLast(), log.copies.getLast().count);
    }

    /** Returns an LP's object as its committed events have left it. The LP stays as it is. */
    @Nullable
    State committedState(int slot, int lp) {
        Log log = logs.get(slot);
        State current = lps.object(slot);
        if (log == null || (!log.stale && executor.tables().history().newestOf(slot) == History.NONE)) {
            return current;
        }
        long[] fields = lps.snapshot(slot);
        rebuild(slot, lp, log.copies.getFirst(), log.committedInFirst);
        State committed = lps.object(slot);
        lps.setObject(slot, Objects.requireNonNull(current));
        lps.restore(slot, fields);
        return committed;
    }

    private void rebuild(int slot, int lp, Copy from, int events) {
        lps.setObject(slot, copy(slot, from.state));
        lps.restore(slot, from.fields);
        for (int index = 0; index < events; index++) {
            int event = pool.allocate(lp, from.events, index * EventPool.CONTENT_WORDS);
            pool.attach(event, index < from.payloads.length ? from.payloads[index] : null);
            executor.coast(event, slot);
            pool.release(event);
        }
    }

    private State copy(int slot, State state) {
        State copy = ModelCalls.guard("copy()", state::copy);
        executor.sharedStates().copied(slot, state, copy);
        return copy;
    }
}
