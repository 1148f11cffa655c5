package prn.engine.internal.meter;

import java.util.Map;
import java.util.Objects;
import org.HdrHistogram.Histogram;
import org.jspecify.annotations.Nullable;

/**
 * What the meters recorded after the warm-up, in the engine's nanoseconds: emulated, or wall-clock.
 *
 * @param violations how often a host could read a GVT above true GVT (Criterion 1), warm-up included
 * @param preemptions how often an acknowledgment that had won the reduction lost it again before completing
 * @param lastEventNs when the last event was done, which is before the hosts learned of it; 0 if the run did not get
 *     that far
 */
public record Measurements(
        long violations,
        @Nullable EarlyGvt firstViolation,
        long preemptions,
        long lastEventNs,
        Map<Quantity, Histogram> histograms,
        Timeline timeline,
        CloseUp closeUp) {
    private static final int QUEUED = 10;

    public Histogram histogram(Quantity quantity) {
        return Objects.requireNonNull(histograms.get(quantity));
    }

    /**
     * Returns whether acknowledgments did not keep up. There are two signs. Either their queue was still growing, or
     * the mean latency was many times the least, as happens when hosts wait for GVT and so keep the queue level.
     */
    public boolean areAcksSaturated() {
        Histogram acks = histogram(Quantity.ACK_LATENCY);
        return acks.getTotalCount() > 0
                && (timeline.isSaturated() || acks.getMean() > (double) QUEUED * acks.getMinValue());
    }
}
