package prn.network.internal;

import java.util.Map;
import prn.network.Port;
import prn.network.Shape;

/** A reduction network as its driver sees it: the software model, or a board. One thread at a time drives it. */
public interface ReductionNetwork extends AutoCloseable {
    Shape shape();

    /** Returns a port; the same object on every call. */
    Port port(int index);

    /** Carries the vectors presented so far towards the OUT registers, and returns whether there was work to do. */
    boolean step();

    /** Returns counts worth reporting with a run, by their JSON keys: for a board, what happened on its link. */
    default Map<String, Long> statistics() {
        return Map.of();
    }

    @Override
    default void close() {}
}
