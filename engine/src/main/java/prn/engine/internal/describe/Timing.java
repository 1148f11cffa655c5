package prn.engine.internal.describe;

import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import prn.text.internal.Values;

/**
 * What each action costs on the cycle engine, in emulated nanoseconds. {@code docs/timing.md} says where each figure
 * comes from.
 *
 * @param eventNs a host executing one event
 * @param undoNs a host undoing one event
 * @param messageNs a host sending or receiving one message of any kind
 * @param networkLatencyNs a message between leaving one host and reaching another
 * @param fifoLatencyNs an entry between entering the FIFO and being ready to take
 * @param apStepNs an auxiliary processor going once round its loop, which takes at most one entry
 * @param minorCycleNs one stage of the reduction network
 * @param fifoWriteNs a host writing one entry
 * @param sharedMemoryNs a host fetching or taking a cache line that another processor has written
 * @param portLatencyNs a vector on the links to the tree and back
 * @param switchNs one level of switches reducing on the way up, and passing the result down
 */
public record Timing(
        long eventNs,
        long undoNs,
        long messageNs,
        long networkLatencyNs,
        long fifoLatencyNs,
        long apStepNs,
        long minorCycleNs,
        long fifoWriteNs,
        long sharedMemoryNs,
        long portLatencyNs,
        long switchNs) {
    /** A set of defaults. */
    public enum Era {
        PAPER,
        MODERN
    }

    public static final Setting<Era> ERA = Setting.of(
                    "timing",
                    Era.PAPER,
                    "The defaults of the times below, and of periods and fan-outs. A 1993 machine, or a cluster with FPGAs")
            .needing(Feature.CYCLE_ENGINE);

    private static final Cost EVENT = new Cost("event-time", 100_000, 1000, 1, "Executing an event");
    private static final Cost UNDO =
            new Cost("undo-time", 1000, 50, 0, "Undoing an event", Feature.SEVERAL_HOSTS, Feature.ROLLBACKS);
    private static final Cost MESSAGE = new Cost(
            "message-time",
            2000,
            130,
            0,
            "A host sending or receiving a message",
            Feature.SEVERAL_HOSTS.or(Feature.SWITCHES));
    private static final Cost LATENCY = new Cost(
            "network-latency", 50_000, 600, 0, "Crossing the host network", Feature.SEVERAL_HOSTS.or(Feature.SWITCHES));
    private static final Cost FIFO = new Cost("fifo-latency", 200, 850, 0, "Crossing the FIFO", Feature.PRN);
    private static final Cost AP_STEP =
            new Cost("ap-step", 1000, 30, 1, "One loop of an auxiliary processor", Feature.PRN);
    private static final Cost MINOR_CYCLE = new Cost("minor-cycle", 150, 30, 1, "One stage of the PRN", Feature.PRN);
    private static final Cost FIFO_WRITE =
            new Cost("fifo-write", 200, 130, 0, "A host writing an entry to its FIFO", Feature.PRN);
    private static final Cost SHARED =
            new Cost("shared-memory-time", 200, 50, 0, "A cache line moving to a host", Feature.SHARED_MEMORY);
    private static final Cost PORT = new Cost("port-latency", 0, 600, 0, "The links to the PRN and back", Feature.PRN);
    private static final Cost SWITCH =
            new Cost("switch-time", 980, 980, 0, "sharp: a level of switches, up and down", Feature.SWITCHES);

    private static final List<Cost> COSTS =
            List.of(EVENT, UNDO, MESSAGE, LATENCY, FIFO, AP_STEP, MINOR_CYCLE, FIFO_WRITE, SHARED, PORT, SWITCH);

    public static final List<Setting<?>> FLAGS = Stream.<Setting<?>>concat(
                    Stream.of(ERA), COSTS.stream().map(Cost::flag))
            .toList();

    public static final Timing DEFAULT = of(RunDescription.DEFAULT);

    /** A switch that is not the root gives half of its ports to those above. */
    private static final int SWITCH_PORTS = 36;

    private record Cost(Setting<Duration> flag, long modernNs) {
        Cost(String name, long paperNs, long modernNs, long leastNs, String help, Condition... needs) {
            this(
                    Setting.of(
                                    name,
                                    Duration.ofNanos(paperNs),
                                    help + "; modern " + Values.text(Duration.ofNanos(modernNs)))
                            .atLeast(leastNs == 0 ? Double.NEGATIVE_INFINITY : leastNs / 1e9)
                            .needing(Feature.CYCLE_ENGINE)
                            .needing(needs),
                    modernNs);
        }

        long in(RunDescription run) {
            return run.has(flag) || run.get(ERA) == Era.PAPER ? run.get(flag).toNanos() : modernNs;
        }
    }

    /** Makes a timing in which FIFO writes, shared memory, the links to the ports and switches cost nothing. */
    public Timing(
            long eventNs,
            long undoNs,
            long messageNs,
            long networkLatencyNs,
            long fifoLatencyNs,
            long apStepNs,
            long minorCycleNs) {
        this(eventNs, undoNs, messageNs, networkLatencyNs, fifoLatencyNs, apStepNs, minorCycleNs, 0, 0, 0, 0);
    }

    public static Timing of(RunDescription run) {
        return new Timing(
                EVENT.in(run),
                UNDO.in(run),
                MESSAGE.in(run),
                LATENCY.in(run),
                FIFO.in(run),
                AP_STEP.in(run),
                MINOR_CYCLE.in(run),
                FIFO_WRITE.in(run),
                SHARED.in(run),
                PORT.in(run),
                SWITCH.in(run));
    }

    /** Returns the time of which a run's default periods and bounds are multiples: the usual event time of its era. */
    public static long scaleNs(RunDescription run) {
        return EVENT.in(run.keeping(ERA::equals));
    }

    /** Returns a run with these times. */
    public RunDescription applyTo(RunDescription run) {
        long[] times = {
            eventNs,
            undoNs,
            messageNs,
            networkLatencyNs,
            fifoLatencyNs,
            apStepNs,
            minorCycleNs,
            fifoWriteNs,
            sharedMemoryNs,
            portLatencyNs,
            switchNs
        };
        RunDescription timed = run;
        for (int index = 0; index < times.length; index++) {
            timed = timed.with(COSTS.get(index).flag(), Duration.ofNanos(times[index]));
        }
        return timed;
    }

    /**
     * Returns the times of a machine whose reduction network is its host network's switches. To write a port and read
     * the result is to send a message and receive one, and all the time is on the links and in the switches.
     */
    public Timing inSwitches(NodeTiming grouping) {
        // The hosts of a node reduce in its memory first, and share a link.
        boolean grouped = grouping.nodes().count() > 1;
        int hosts = grouped ? grouping.nodes().count() : grouping.nodes().hosts();
        int levels = 1;
        for (int reach = SWITCH_PORTS; reach < hosts; reach *= SWITCH_PORTS / 2) {
            levels++;
        }
        long allReduceNs =
                2 * messageNs + networkLatencyNs + levels * switchNs + (grouped ? 2 * grouping.withinNs() : 0);
        return new Timing(
                eventNs,
                undoNs,
                messageNs,
                networkLatencyNs,
                0,
                1,
                1,
                2 * messageNs,
                sharedMemoryNs,
                allReduceNs,
                switchNs);
    }
}
