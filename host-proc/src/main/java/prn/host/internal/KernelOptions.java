package prn.host.internal;

/**
 * The kernel's settings. None of them changes the committed results.
 *
 * @param batch the most events in one step
 * @param historyLimit the most uncommitted events on a host, or {@link #ADAPTIVE}
 * @param lazyCancellation whether a rollback keeps sent events until re-execution shows them wrong (TR-93-07 §3.2)
 * @param broadcastsRollbacks whether a straggler rolls back every host: see {@link RollbackBroadcast}
 * @param statePeriod the events between copies of an LP's object state
 * @param firstSequence where message numbers begin; verification starts them just before an ack tag wraps
 * @param brakes whether a host that thrashes is held back; verification does without, since that would hide a livelock
 * @param nodes how many processes the hosts are spread over: see {@link Nodes}
 */
public record KernelOptions(
        int batch,
        int historyLimit,
        boolean lazyCancellation,
        boolean broadcastsRollbacks,
        int statePeriod,
        long firstSequence,
        boolean brakes,
        int nodes) {
    public static final int ADAPTIVE = 0;
}
