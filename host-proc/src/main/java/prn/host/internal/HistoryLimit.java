package prn.host.internal;

/**
 * How many uncommitted events a host may hold. Unless it is fixed, the limit adapts: it shrinks while many events are
 * undone, and grows while few are and it is what holds the host back. It counts events, where a time window would have
 * to know the model's time scale.
 */
final class HistoryLimit {
    private static final int LOWEST = 8;
    private static final int HIGHEST = 1 << 16;
    private static final int SAMPLE = 64;

    /**
     * The longest history that stays in the cache. A longer one pays only if GVT is slow, not if the host is merely
     * ahead of the others, so beyond this far fewer undone events are tolerated.
     */
    private static final int CACHED = 1024;

    private final boolean adaptive;
    private final int highest;
    private final Brake brake;
    private int limit;
    private long processedBefore;
    private long undoneBefore;
    private boolean reached;

    HistoryLimit(int fixed, int lps, int hosts, Brake brake) {
        this.brake = brake;
        adaptive = fixed == KernelOptions.ADAPTIVE;
        highest = Math.min(HIGHEST, Math.max(CACHED, 16 * HIGHEST / hosts));
        limit = adaptive ? Math.max(2 * LOWEST, Math.min(lps / 2, CACHED)) : fixed;
    }

    /** Returns whether a host with this many uncommitted events must wait. */
    boolean isReached(int uncommitted) {
        if (uncommitted < limit) {
            return uncommitted >= brake.history();
        }
        reached = true;
        return true;
    }

    /** Shrinks or grows an adaptive limit, if enough events have run since it was last judged. */
    void adapt(HostCounters counters) {
        long processed = counters.processed - processedBefore;
        if (!adaptive || processed < SAMPLE + 2L * limit) {
            return;
        }
        long undone = counters.undone - undoneBefore;
        long tolerated = processed / (limit > CACHED ? 200 : 5);
        if (undone > tolerated) {
            limit = Math.max(LOWEST, limit - limit / 4);
        } else if (reached && undone < tolerated / 4) {
            limit = Math.min(highest, limit + limit / 4);
        }
        processedBefore = counters.processed;
        undoneBefore = counters.undone;
        reached = false;
    }
}
