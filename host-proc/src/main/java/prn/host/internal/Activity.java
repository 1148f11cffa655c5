package prn.host.internal;

/**
 * A call into the model that is under way on a host.
 *
 * @param what "event" or "commit action"
 * @param serial tells this call from the next
 */
public record Activity(int host, int lp, long time, String what, long serial) {}
