package prn.host.internal;

import org.agrona.collections.Long2LongHashMap;

/**
 * One host's timers that have neither fired nor been cancelled. Cancelling one only suspends its event, so that a
 * rollback can bring it back; the event goes for good when the cancellation commits.
 */
final class Timers {
    /** A handle is the LP's number, above its count of timers. */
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

    /** Learns of a timer that has been set, or whose firing has been undone. */
    void add(int event) {
        pool.raise(event, EventPool.TIMER);
        live.put(pool.extra(event), event);
    }

    /** Learns that a timer fires, or that its setting has been undone. */
    void remove(long handle) {
        live.remove(handle);
    }

    /** Returns the timer's event, or {@link EventPool#NONE} if there is none to cancel. */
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
