package prn.gvt.internal;

import java.util.function.LongConsumer;
import java.util.stream.IntStream;
import prn.gvt.GvtHost;
import prn.host.internal.HostView;
import prn.host.internal.Nodes;

/**
 * Reductions and broadcasts over the host network, on a tree whose root is host 0. It owns the control messages of
 * kinds 0 to 2. The hosts of a cluster node form a tree under the node's leader, and the leaders form another, so only
 * a leader talks to other nodes.
 */
public final class HostTree implements Reducer {

    /** The lowest kind of control message that an algorithm may use for its own purposes. */
    static final int FIRST_FREE_KIND = 3;

    private static final int UP = 0;
    private static final int DOWN = 1;
    private static final int BROADCAST = 2;

    private final GvtHost host;
    private final int parent;
    private final int[] children;
    private final LongConsumer onBroadcast;
    private int contributions;
    private long partialSum;
    private long partialMinimum = Long.MAX_VALUE;
    private long partialMaximum;
    private boolean complete;
    private long sum;
    private long minimum;
    private long maximum;

    public HostTree(GvtHost host, int fanOut, LongConsumer onBroadcast) {
        this(host, fanOut, true, onBroadcast);
    }

    /**
     * Creates one host's part of a tree that spans all hosts or, if {@code allHosts} is false, only the nodes' leaders.
     */
    HostTree(GvtHost host, int fanOut, boolean allHosts, LongConsumer onBroadcast) {
        this.host = host;
        this.onBroadcast = onBroadcast;
        Nodes nodes = ((HostView) host).nodes();
        int node = nodes.nodeOf(host.id());
        int leader = nodes.firstOf(node);
        int place = host.id() - leader;
        parent = place > 0 ? leader + (place - 1) / fanOut : nodes.firstOf((node - 1) / fanOut);
        children = IntStream.concat(
                        childrenOf(node, fanOut, place == 0 ? nodes.count() : 0).map(nodes::firstOf),
                        childrenOf(place, fanOut, allHosts ? nodes.sizeOf(node) : 0)
                                .map(child -> leader + child))
                .toArray();
    }

    private static IntStream childrenOf(int place, int fanOut, int size) {
        return IntStream.range(place * fanOut + 1, Math.min(size, (place + 1) * fanOut + 1));
    }

    /**
     * Returns the narrowest fan-out, of at least 2, with which the last of so many levels below the root could by
     * itself hold all the other hosts.
     */
    public static int fanOutFor(int hosts, int levels) {
        return Math.max(2, (int) Math.ceil(StrictMath.pow(hosts - 1, 1.0 / levels)));
    }

    /**
     * Passes a value to the {@code onBroadcast} listener of every host in the tree, this one's too. An algorithm calls
     * it on the root.
     */
    void broadcast(long value) {
        sendDown(BROADCAST, value, 0, 0);
        onBroadcast.accept(value);
    }

    /**
     * Adds this host's own values, or a child's, to the reduction. Once all are in, the partial result goes to the
     * parent; at the root it is the result, and goes back down.
     */
    @Override
    public void contribute(long toSum, long toMinimum, long toMaximum) {
        partialSum += toSum;
        partialMinimum = Math.min(partialMinimum, toMinimum);
        partialMaximum = Math.max(partialMaximum, toMaximum);
        if (++contributions <= children.length) {
            return;
        }
        if (host.id() == 0) {
            finish(partialSum, partialMinimum, partialMaximum);
        } else {
            host.sendControl(parent, UP, partialSum, partialMinimum, partialMaximum);
        }
        contributions = 0;
        partialSum = 0;
        partialMinimum = Long.MAX_VALUE;
        partialMaximum = 0;
    }

    @Override
    public void control(int kind, long a, long b, long c) {
        switch (kind) {
            case UP -> contribute(a, b, c);
            case DOWN -> finish(a, b, c);
            default -> broadcast(a);
        }
    }

    @Override
    public boolean poll() {
        boolean was = complete;
        complete = false;
        return was;
    }

    @Override
    public long sum() {
        return sum;
    }

    @Override
    public long minimum() {
        return minimum;
    }

    @Override
    public long maximum() {
        return maximum;
    }

    private void finish(long total, long least, long greatest) {
        sendDown(DOWN, total, least, greatest);
        sum = total;
        minimum = least;
        maximum = greatest;
        complete = true;
    }

    private void sendDown(int kind, long a, long b, long c) {
        for (int child : children) {
            host.sendControl(child, kind, a, b, c);
        }
    }
}
