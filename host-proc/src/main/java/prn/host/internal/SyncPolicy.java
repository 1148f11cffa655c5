package prn.host.internal;

/**
 * Limits one host's optimism, beyond the bound on its history. The defaults are plain Time Warp. Only the host's thread
 * calls it. To keep the run going, a policy must in the end allow whatever GVT is waiting for.
 */
public interface SyncPolicy {
    SyncPolicy TIME_WARP = new SyncPolicy() {};

    /** Called once in every step, before any event runs. Returns whether it changed anything. */
    default boolean step(HostView host) {
        return false;
    }

    /** Returns whether the host's next event, which has this time, may run now. */
    default boolean mayExecute(HostView host, long time) {
        return true;
    }

    /** Returns whether a message, sent at one time for another, may leave the host. Antimessages always may. */
    default boolean mayRelease(long sendTime, long time) {
        return true;
    }

    /** Learns that an event with this time is about to run. */
    default void executing(HostView host, long time) {}

    /** Learns that an LP has undone some events, the earliest of them at this time. */
    default void rolledBack(long time, int events) {}

    /** Returns when the host needs a step for this policy's sake, even if nothing reaches it. */
    default long wakeAtNs() {
        return Long.MAX_VALUE;
    }

    /**
     * Returns whether rounds of GVT are the barriers between this policy's windows. A host then joins one when it can
     * do no more without it, and not by the clock.
     */
    default boolean pacesRounds() {
        return false;
    }

    /**
     * Returns this host's contribution to a round that the policy paces: the longest next window that it would accept.
     */
    default long longestNextWindow() {
        return Long.MAX_VALUE;
    }

    /** Learns the least of all hosts' {@link #longestNextWindow}es in a round, before the host reads that round's GVT. */
    default void agreed(long wish) {}
}
