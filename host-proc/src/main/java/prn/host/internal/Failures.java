package prn.host.internal;

import java.util.HashSet;
import java.util.Set;
import prn.sim.Model;

/**
 * One host's uncommitted events whose handlers threw. A rollback may yet undo such an event, so it ends the run only
 * when GVT passes it. Until then the host runs nothing beyond the earliest of them.
 */
final class Failures {
    private final EventPool pool;
    private final Set<Integer> held = new HashSet<>();
    private int first = EventPool.NONE;
    private long limit = Model.NEVER;

    Failures(EventPool pool) {
        this.pool = pool;
    }

    void hold(int event) {
        pool.raise(event, EventPool.FAILED);
        held.add(event);
        consider(event);
    }

    /** Forgets a failed event that has been undone. */
    void drop(int event) {
        assert held.contains(event);
        held.remove(event);
        if (event != first) {
            return;
        }
        first = EventPool.NONE;
        limit = Model.NEVER;
        held.forEach(this::consider);
    }

    /** Returns the tick after the first failure, or {@link Model#NEVER}: the GVT that would make it the run's end. */
    long limit() {
        return limit;
    }

    /**
     * Returns whether an event must not run because it follows a failure, and so could not change how the run ends.
     * That includes the failed event's replacement, which has the same place in the order and must wait for the
     * antimessage.
     */
    boolean blocks(int event) {
        return first != EventPool.NONE && !pool.precedes(event, first);
    }

    private void consider(int event) {
        if (first == EventPool.NONE || pool.precedes(event, first)) {
            first = event;
            limit = pool.time(event) + 1;
        }
    }
}
