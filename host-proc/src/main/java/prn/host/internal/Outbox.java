package prn.host.internal;

import java.util.function.IntConsumer;
import java.util.function.IntPredicate;
import org.agrona.collections.IntArrayList;
import prn.sim.Model;

/** The events and antimessages that wait to leave a host, as the sender's copies of the events. */
final class Outbox {
    private final EventPool pool;
    private final IntArrayList waiting = new IntArrayList();

    Outbox(EventPool pool) {
        this.pool = pool;
    }

    void add(int copy) {
        pool.raise(copy, EventPool.IN_OUTBOX);
        waiting.addInt(copy);
    }

    /** Cancels an event: by dropping it if it has not left, and otherwise by queueing its antimessage. */
    void cancel(int copy) {
        pool.raise(copy, EventPool.CANCELLED);
        if (!pool.is(copy, EventPool.IN_OUTBOX)) {
            add(copy);
        }
    }

    /**
     * Releases a copy whose sender has committed, and so will never cancel it. One that is still waiting is released
     * when it leaves.
     */
    void forget(int copy) {
        if (pool.is(copy, EventPool.IN_OUTBOX)) {
            pool.raise(copy, EventPool.ORPHANED);
        } else {
            pool.release(copy);
        }
    }

    /** Offers each copy, oldest first, to a sender that returns whether it went. Returns whether any did. */
    boolean release(IntPredicate sender) {
        int size = waiting.size();
        int kept = 0;
        for (int index = 0; index < size; index++) {
            int copy = waiting.getInt(index);
            assert pool.is(copy, EventPool.IN_OUTBOX);
            if (!isCancelledUnsent(copy) && !sender.test(copy)) {
                waiting.setInt(kept++, copy);
            } else if (pool.is(copy, EventPool.CANCELLED | EventPool.ORPHANED)) {
                pool.release(copy);
            } else {
                pool.clear(copy, EventPool.IN_OUTBOX);
                pool.raise(copy, EventPool.SENT);
            }
        }
        while (waiting.size() > kept) {
            waiting.popInt();
        }
        return kept < size;
    }

    /** Returns the earliest time of an event or antimessage that is still to leave, or {@link Model#NEVER}. */
    long earliest() {
        long earliest = Model.NEVER;
        for (int index = 0; index < waiting.size(); index++) {
            int copy = waiting.getInt(index);
            if (!isCancelledUnsent(copy)) {
                earliest = Math.min(earliest, pool.time(copy));
            }
        }
        return earliest;
    }

    void forEachAntimessage(IntConsumer visitor) {
        waiting.forEachInt(copy -> {
            if (pool.is(copy, EventPool.CANCELLED) && pool.is(copy, EventPool.SENT)) {
                visitor.accept(copy);
            }
        });
    }

    private boolean isCancelledUnsent(int copy) {
        return pool.is(copy, EventPool.CANCELLED) && !pool.is(copy, EventPool.SENT);
    }
}
