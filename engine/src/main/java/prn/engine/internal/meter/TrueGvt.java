package prn.engine.internal.meter;

import java.util.PriorityQueue;
import prn.network.internal.MinTree;
import prn.sim.Model;

/**
 * GVT_a of TR-93-07 §4.1: the least time of any event that a host holds and of any message in flight. It is told of
 * those directly, and knows nothing of what a GVT algorithm believes. Not thread-safe.
 */
public final class TrueGvt {
    private final MinTree hosts;

    /**
     * The messages in flight are the sent ones less the received ones. A time is removed from both heaps when it is at
     * the top of both.
     */
    private final PriorityQueue<Long> sent = new PriorityQueue<>();

    private final PriorityQueue<Long> received = new PriorityQueue<>();

    /** Creates a true GVT of 0. It stays there until every host has reported what it holds. */
    public TrueGvt(int pairs) {
        hosts = new MinTree(pairs);
        for (int host = 0; host < pairs; host++) {
            hosts.set(host, 0);
        }
    }

    public void hostHolds(int host, long time) {
        hosts.set(host, time);
    }

    public void sent(long time) {
        sent.add(time);
    }

    public void received(int host, long time) {
        hosts.lower(host, time);
        received.add(time);
    }

    public long value() {
        while (!sent.isEmpty() && sent.peek().equals(received.peek())) {
            sent.remove();
            received.remove();
        }
        return Math.min(hosts.least(), sent.isEmpty() ? Model.NEVER : sent.peek());
    }
}
