package prn.host.internal;

import java.util.HashSet;
import java.util.Set;
import prn.sim.Model;

/** One host's speculative events that threw. The host goes no further than the first, unless that is undone. */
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
     * Returns whether an event is after a failure, so that running it could not change how the run ends. The failed
     * event's replacement, which has its very place in the order, counts too: it must wait for the antimessage.
     */
    boolean precede(int event) {
        return first != EventPool.NONE && !pool.precedes(event, first);
    }

    private void consider(int event) {
        if (first == EventPool.NONE || pool.precedes(event, first)) {
            first = event;
            limit = pool.time(event) + 1;
        }
    }
}
