package prn.host.internal;

import org.agrona.collections.Long2LongHashMap;

/**
 * One host's timers that have neither fired nor been cancelled. Cancelling one only suspends its event, so that a
 * rollback can bring it back; the event goes for good when the cancellation commits.
 */
final class Timers {
    /** A handle has the LP's count of timers in this many low bits, and the LP's number above them. */
    private static final int COUNT_BITS = 39;

    private final EventPool pool;
    private final PendingSet pending;
    private final Long2LongHashMap live = new Long2LongHashMap(EventPool.NONE);

    Timers(EventPool pool, PendingSet pending) {
        this.pool = pool;
        this.pending = pending;
    }

    static long handle(int lp, long count) {
        return (long) lp << COUNT_BITS | count;
    }

    static boolean belongsTo(long handle, int lp) {
        return handle >>> COUNT_BITS == lp;
    }

    /** Registers a timer that has been set, or whose firing has been undone. */
    void add(int event) {
        pool.raise(event, EventPool.TIMER);
        live.put(pool.extra(event), event);
    }

    /** Forgets a timer that fires, or whose setting has been undone. */
    void remove(long handle) {
        live.remove(handle);
    }

    /** Suspends a timer and returns its event, or returns {@link EventPool#NONE} if it has fired or been cancelled. */
    int cancel(long handle) {
        int event = (int) live.remove(handle);
        if (event != EventPool.NONE) {
            pending.suspend(event);
        }
        return event;
    }

    void undoCancel(int event) {
        pending.reinstate(event);
        add(event);
    }

    void commitCancel(int event) {
        pending.discard(event);
    }
}
