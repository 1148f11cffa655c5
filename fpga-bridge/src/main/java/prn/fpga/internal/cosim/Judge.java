package prn.fpga.internal.cosim;

import org.jspecify.annotations.Nullable;
import prn.network.StateVector;

/** Decides whether a core's output is right. It gets every edge in order, and the first is a reset. */
interface Judge {
    /**
     * An element of the output that is wrong.
     *
     * @param isTag whether the two words are tags, or values
     * @param reason null if it is only that they differ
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

    /** Takes an edge, and out_value and out_tag after it. */
    @Nullable
    Finding check(Sample sample, long value, long tag);

    /** Returns the vector that a waveform is to show as the model's, after the last edge. */
    StateVector expected();

    /** Returns what has been seen of the core's timing so far. */
    SeenLatency latency();
}
