package prn.engine.internal.result;

import java.util.OptionalLong;
import org.HdrHistogram.Histogram;
import prn.engine.internal.meter.Quantity;

/**
 * What a live run measured of itself.
 *
 * @param commitNs by the engine's clock, from each request for the earliest time until GVT had passed its event
 * @param mostBehindNs how far GVT ever was behind the pace, if there was one
 */
public record LiveFigures(boolean stoppedByClient, long injected, Histogram commitNs, OptionalLong mostBehindNs) {
    /** Returns the figures of a process that has no clients of its own. */
    public static LiveFigures elsewhere(boolean stoppedByClient) {
        return new LiveFigures(stoppedByClient, 0, Quantity.newHistogram(), OptionalLong.empty());
    }
}
