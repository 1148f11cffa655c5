package prn.host.internal;

/**
 * A call into the model that is under way on a host, as a watchdog sees it.
 *
 * @param what "event" or "commit action"
 * @param serial a number that differs from one call to the next, so that a watcher can tell when one call is stuck
 */
public record Activity(int host, int lp, long time, String what, long serial) {}
