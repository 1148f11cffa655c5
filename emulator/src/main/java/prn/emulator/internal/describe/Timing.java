package prn.emulator.internal.describe;

import java.time.Duration;
import java.util.List;

/**
 * What each action costs on the cycle engine, in emulated nanoseconds. TR-93-07 gives the minor cycle; the other
 * defaults are assumptions.
 *
 * @param eventNs a host executing one event
 * @param undoNs a host undoing one event
 * @param messageNs a host sending or receiving one message of any kind
 * @param networkLatencyNs a message between leaving one host and reaching another
 * @param fifoLatencyNs an entry between entering the FIFO and being ready to take
 * @param apStepNs an auxiliary processor going once round its loop, which takes at most one entry
 * @param minorCycleNs one stage of the reduction network
 */
public record Timing(
        long eventNs,
        long undoNs,
        long messageNs,
        long networkLatencyNs,
        long fifoLatencyNs,
        long apStepNs,
        long minorCycleNs) {
    private static final double NANOSECOND = 1e-9;

    private static final Setting<Duration> EVENT =
            time("event-time", 100_000, "Executing an event").atLeast(NANOSECOND);
    private static final Setting<Duration> UNDO = time("undo-time", 1000, "Undoing an event");
    private static final Setting<Duration> MESSAGE =
            time("message-time", 2000, "A host sending or receiving a message");
    private static final Setting<Duration> LATENCY = time("network-latency", 50_000, "Crossing the host network");
    private static final Setting<Duration> FIFO = time("fifo-latency", 200, "Crossing the FIFO");
    private static final Setting<Duration> AP_STEP = time(
                    "ap-step", 1000, "One loop of an auxiliary processor, an assumption")
            .atLeast(NANOSECOND);
    private static final Setting<Duration> MINOR_CYCLE =
            time("minor-cycle", 150, "One stage of the PRN").atLeast(NANOSECOND);

    public static final List<Setting<?>> FLAGS = List.of(EVENT, UNDO, MESSAGE, LATENCY, FIFO, AP_STEP, MINOR_CYCLE);
    public static final Timing DEFAULT = of(RunDescription.DEFAULT);

    public static Timing of(RunDescription run) {
        return new Timing(
                run.get(EVENT).toNanos(),
                run.get(UNDO).toNanos(),
                run.get(MESSAGE).toNanos(),
                run.get(LATENCY).toNanos(),
                run.get(FIFO).toNanos(),
                run.get(AP_STEP).toNanos(),
                run.get(MINOR_CYCLE).toNanos());
    }

    /** Returns a run with these times. */
    public RunDescription applyTo(RunDescription run) {
        return run.with(EVENT, Duration.ofNanos(eventNs))
                .with(UNDO, Duration.ofNanos(undoNs))
                .with(MESSAGE, Duration.ofNanos(messageNs))
                .with(LATENCY, Duration.ofNanos(networkLatencyNs))
                .with(FIFO, Duration.ofNanos(fifoLatencyNs))
                .with(AP_STEP, Duration.ofNanos(apStepNs))
                .with(MINOR_CYCLE, Duration.ofNanos(minorCycleNs));
    }

    private static Setting<Duration> time(String name, long usualNs, String help) {
        return Setting.of(name, Duration.ofNanos(usualNs), help);
    }
}
