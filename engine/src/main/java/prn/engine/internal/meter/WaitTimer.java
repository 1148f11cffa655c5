package prn.engine.internal.meter;

import java.util.function.LongConsumer;
import org.agrona.collections.Long2LongHashMap;

/**
 * Times one kind of wait at one pair. Waits may overlap and end in any order. Not thread-safe.
 *
 * <p>On real threads a stall soon stops the host too, so the waits that would have shown the stall never begin
 * (coordinated omission). To correct for that, the timer adds samples for the span in which a wait was the last to have
 * begun: one for each wait that would have begun at the usual interval and ended with it. HdrHistogram's own correction
 * fills in the whole of every long wait, which counts a stall many times over when waits overlap.
 */
final class WaitTimer {
    private static final long SHORTEST_INTERVAL_NS = 1000;

    private final boolean correcting;
    private final LongConsumer samples;

    /**
     * For each unfinished wait after which no other began for a long time: when it began, and when the next wait began.
     */
    private final Long2LongHashMap silences = new Long2LongHashMap(-1);

    private long begun;
    private long firstNs;
    private long lastNs;
    private boolean lastIsOpen;

    WaitTimer(boolean correcting, LongConsumer samples) {
        this.correcting = correcting;
        this.samples = samples;
    }

    void begin(long nowNs) {
        if (!correcting) {
            return;
        }
        if (begun++ == 0) {
            firstNs = nowNs;
        }
        if (lastIsOpen && nowNs - lastNs >= 2 * intervalNs(nowNs)) {
            silences.put(lastNs, nowNs);
        }
        lastNs = nowNs;
        lastIsOpen = true;
    }

    void end(long beganNs, long nowNs) {
        samples.accept(nowNs - beganNs);
        if (!correcting) {
            return;
        }
        long silentUntilNs = close(beganNs, nowNs);
        if (silentUntilNs > beganNs) {
            long intervalNs = intervalNs(silentUntilNs);
            for (long omittedNs = beganNs + intervalNs; omittedNs + intervalNs <= silentUntilNs; ) {
                samples.accept(nowNs - omittedNs);
                omittedNs += intervalNs;
            }
        }
    }

    /** Gives up a wait whose end will not be seen. */
    void abandon(long beganNs) {
        close(beganNs, beganNs);
    }

    /**
     * Closes a wait. Returns the end of the span in which no other wait began, or -1 if the next wait began soon after
     * it.
     */
    private long close(long beganNs, long nowNs) {
        if (lastIsOpen && beganNs == lastNs) {
            lastIsOpen = false;
            return nowNs;
        }
        return silences.isEmpty() ? -1 : silences.remove(beganNs);
    }

    /**
     * Returns the mean interval between waits. It includes the silence itself, so that one stall never adds more
     * samples than there are real ones.
     */
    private long intervalNs(long nowNs) {
        return Math.max(SHORTEST_INTERVAL_NS, (nowNs - firstNs) / begun);
    }
}
