package prn.fpga.internal.cosim;

import org.jspecify.annotations.Nullable;
import prn.network.StateVector;

/** Decides whether a core's output is right. It gets every edge in order, and the first is a reset. */
interface Judge {
    /**
     * An element of the output that is wrong.
     *
     * @param isTag whether {@code expected} and {@code actual} are tags, rather than values
     * @param reason why the element is wrong, or null if it simply differs from the model's
     */
    record Finding(
            int element,
            boolean isTag,
            long expected,
            long actual,
            @Nullable String reason) {
        /** Returns the first word in which an element differs from that of a vector, if any. */
        static @Nullable Finding of(StateVector expected, int element, long value, long tag, @Nullable String reason) {
            if (value != expected.value(element)) {
                return new Finding(element, false, expected.value(element), value, reason);
            }
            return tag == expected.tag(element) ? null : new Finding(element, true, expected.tag(element), tag, reason);
        }
    }

    /** Checks an edge, given out_value and out_tag after it. Returns what is wrong, or null. */
    @Nullable
    Finding check(Sample sample, long value, long tag);

    /** Returns the vector that a waveform is to show as the model's, after the last edge. */
    StateVector expected();

    /** Returns what has been seen of the core's timing so far. */
    SeenLatency latency();
}
