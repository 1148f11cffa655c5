package prn.host.internal;

/**
 * Controls one host of a live run on behalf of its clients. Since they may inject events, the GVT algorithm sees them
 * as one more piece of work that the host holds. Only the host's thread calls it.
 */
public interface HostController {
    /**
     * Serves the clients' requests at the start of every step, and may use the host's {@link HostAccess}. Returns
     * whether the host has anything new to do.
     */
    boolean attend();

    /** Returns the clock that the host is to report to its GVT agent, which is no later than its earliest work. */
    long clockFor(long earliestWork);

    /**
     * Returns whether the host may run an event beyond GVT. The event may be later than the time at which the clients
     * hold GVT.
     */
    boolean mayExecute(long time, int uncommitted);
}
