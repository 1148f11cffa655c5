package prn.host.internal;

/**
 * Ties a host to the world outside a live run. To the GVT algorithm, that world is one more piece of work that the host holds.
 * Only the host's thread calls it.
 */
public interface HostController {
    /** Comes first in every step, and may use the host's {@link HostAccess}. Returns whether the host has anything new to do. */
    boolean attend();

    /** Given the time of the host's earliest work, returns the clock to report, which is no later. */
    long clockFor(long earliestWork);

    /** Returns whether the host may run an event, which may be past where GVT is held. */
    boolean mayExecute(long time, int uncommitted);
}
