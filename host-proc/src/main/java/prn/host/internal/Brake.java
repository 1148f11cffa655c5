package prn.host.internal;

/**
 * Holds back a host that thrashes, whatever its history limit. A wrong event sends others before its antimessage
 * catches up, and each of those causes a rollback that begins another wrong line. Where events are quick and messages
 * slow, wrong lines multiply faster than they die, and a small model may never finish.
 *
 * <p>Beyond GVT the cure is a shorter history. An event at GVT cannot be made to wait for GVT, so there the host rests
 * between events instead, and antimessages, which do not, gain on what they chase.
 */
final class Brake {
    /** The history limit is halved each time that this many events are undone beyond the allowance. */
    private static final int THRASHING = 512;

    /** The allowance: each committed event excuses this many undone ones. */
    private static final int UNDONE_PER_COMMITTED = 8;

    private static final int SHORTEST_HISTORY = 8;

    /** The length of a rest is reconsidered after this many events. */
    private static final int SAMPLE = 64;

    private static final long SHORTEST_REST_NS = 1 << 12;
    private static final long LONGEST_REST_NS = 1 << 23;

    private final HostCounters counters;

    private long history = Integer.MAX_VALUE;
    private int mostHeld;

    /** Waste is the count of undone events less the allowance. This is its lowest value since the last halving. */
    private long lowestWaste;

    private long committedBefore;

    private long restNs;
    private long processedBefore;
    private long undoneBefore;

    Brake(HostCounters counters) {
        this.counters = counters;
    }

    /** Returns the brake's limit on the history: a host with this many uncommitted events runs none beyond GVT. */
    long history() {
        return history;
    }

    /** Returns how long the host waits before each event; nearly always 0. */
    long restNs() {
        return restNs;
    }

    /** Halves the rest, since a host whose GVT advances is making progress. */
    void gvtAdvanced() {
        startSample(restNs / 2);
    }

    /** Adapts the limit and the rest to what the host has undone. Called after each batch of events. */
    void afterStep(int uncommitted) {
        adaptHistory(uncommitted);
        long processed = counters.processed - processedBefore;
        long undone = counters.undone - undoneBefore;
        if (processed >= SAMPLE) {
            startSample(
                    4 * undone >= 3 * processed
                            ? Math.min(LONGEST_REST_NS, Math.max(SHORTEST_REST_NS, 2 * restNs))
                            : 2 * undone < processed ? restNs / 2 : restNs);
        }
    }

    private void startSample(long newRestNs) {
        restNs = newRestNs < SHORTEST_REST_NS ? 0 : newRestNs;
        processedBefore = counters.processed;
        undoneBefore = counters.undone;
    }

    private void adaptHistory(int uncommitted) {
        long waste = counters.undone - UNDONE_PER_COMMITTED * counters.committed;
        lowestWaste = Math.min(lowestWaste, waste);
        mostHeld = Math.max(mostHeld, uncommitted);
        if (waste - lowestWaste > THRASHING) {
            history = Math.max(SHORTEST_HISTORY, Math.min(history, mostHeld) / 2);
            lowestWaste = waste;
            mostHeld = 0;
            committedBefore = counters.committed;
        } else if (counters.committed - committedBefore > history) {
            history = Math.min(Integer.MAX_VALUE, 2 * history);
            committedBefore = counters.committed;
        }
    }
}
