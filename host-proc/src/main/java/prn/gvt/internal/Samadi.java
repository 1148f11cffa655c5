package prn.gvt.internal;

import org.agrona.collections.Long2LongHashMap;
import prn.gvt.Envelope;
import prn.gvt.GvtHost;
import prn.sim.Model;

/**
 * Samadi's algorithm, as Weber describes it (see {@link Mattern}). Every message is acknowledged
 * over the host network, and counts at its sender until then. Host 0 calls for reports.
 *
 * <p>A message can reach a host that has reported, and its acknowledgment a sender that has not; then neither counts
 * it. So a host marks its acknowledgments from its report until the result, and a marked one counts in the next report.
 */
public final class Samadi extends PeriodicAgent {
    private static final int ACK = HostTree.FIRST_FREE_KIND;

    private final HostTree tree;

    /**
     * For each virtual time, the number of messages with that time that this host has sent and not seen acknowledged.
     */
    private final Long2LongHashMap unacknowledged = new Long2LongHashMap(0);

    private long leastMarkedAck = Model.NEVER;
    private boolean reportRequested;
    private boolean reported;

    public Samadi(GvtHost host, long periodNs, int fanOut) {
        super(host, periodNs);
        tree = new HostTree(host, fanOut, unused -> reportRequested = true);
    }

    @Override
    public long sent(Envelope message) {
        unacknowledged.put(message.time(), unacknowledged.get(message.time()) + 1);
        // The time is the message's mark. The acknowledgment brings it back, to say which count to decrease.
        return message.time();
    }

    @Override
    public void received(Envelope message) {
        host.sendControl(message.from(), ACK, message.mark(), reported ? 1 : 0, 0);
    }

    @Override
    public void control(int from, int kind, long a, long b, long c) {
        if (kind != ACK) {
            tree.control(kind, a, b, c);
            return;
        }
        long count = unacknowledged.remove(a);
        if (count > 1) {
            unacknowledged.put(a, count - 1);
        }
        leastMarkedAck = b == 1 ? Math.min(leastMarkedAck, a) : leastMarkedAck;
    }

    @Override
    public boolean step() {
        if (tree.poll()) {
            learn(tree.minimum());
            reported = false;
            restartTimer();
            return true;
        }
        if (host.id() == 0 && !reported && isDue()) {
            tree.broadcast(0);
        }
        if (!reportRequested || reported) {
            return false;
        }
        long least = Math.min(localMinimum, leastMarkedAck);
        for (Long2LongHashMap.KeyIterator times = unacknowledged.keySet().iterator(); times.hasNext(); ) {
            least = Math.min(least, times.nextValue());
        }
        tree.contribute(0, least);
        leastMarkedAck = Model.NEVER;
        reportRequested = false;
        reported = true;
        return true;
    }

    @Override
    public long wakeAtNs() {
        return host.id() == 0 && !reported ? dueNs() : Long.MAX_VALUE;
    }
}
