package prn.emulator.internal.meter;

import java.util.Map;
import java.util.Objects;
import org.HdrHistogram.Histogram;
import org.jspecify.annotations.Nullable;

/**
 * What the meters recorded after the warm-up, in the engine's nanoseconds: emulated, or wall-clock.
 *
 * @param violations how often a host could read a GVT above true GVT (Criterion 1), warm-up included
 * @param preemptions how often an acknowledgment that had won the reduction lost it again before completing
 */
public record Measurements(
        long violations,
        @Nullable EarlyGvt firstViolation,
        long preemptions,
        Map<Quantity, Histogram> histograms,
        Timeline timeline,
        CloseUp closeUp) {
    public Histogram histogram(Quantity quantity) {
        return Objects.requireNonNull(histograms.get(quantity));
    }
}
