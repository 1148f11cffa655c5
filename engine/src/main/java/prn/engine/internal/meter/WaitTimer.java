package prn.engine.internal.meter;

import java.util.function.LongConsumer;
import org.agrona.collections.Long2LongHashMap;

/**
 * Times one kind of wait at one pair. Waits may overlap and end in any order. Not thread-safe.
 *
 * <p>On real threads a stall soon stops the host too, and with it the waits that would have shown the stall
 * (coordinated omission). So for as long as a wait was the last to have begun, this adds those that would have begun
 * at the usual interval and ended with it. HdrHistogram's own correction fills in the whole of every long wait, which
 * counts a stall many times over when waits overlap.
 */
final class WaitTimer {
    private static final long SHORTEST_INTERVAL_NS = 1000;

    private final boolean correcting;
    private final LongConsumer samples;

    /** For each unfinished wait that a long silence followed: when it began, and when the next one did. */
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

    /** Returns until when no other wait began, or -1 if one soon did. */
    private long close(long beganNs, long nowNs) {
        if (lastIsOpen && beganNs == lastNs) {
            lastIsOpen = false;
            return nowNs;
        }
        return silences.isEmpty() ? -1 : silences.remove(beganNs);
    }

    /** The mean takes in the silence itself, so that one stall never adds more samples than there are real ones. */
    private long intervalNs(long nowNs) {
        return Math.max(SHORTEST_INTERVAL_NS, (nowNs - firstNs) / begun);
    }
}
