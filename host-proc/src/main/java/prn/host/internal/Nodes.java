package prn.host.internal;

/**
 * Says which hosts share a cluster node: a process, and with it memory and a clock. Each node has a block of
 * consecutive hosts, of which the first is its leader.
 */
public record Nodes(int hosts, int count) {
    public int nodeOf(int host) {
        return host * count / hosts;
    }

    /** Returns a node's first host; for {@link #count}, the number of hosts. */
    public int firstOf(int node) {
        return (node * hosts + count - 1) / count;
    }

    public int sizeOf(int node) {
        return firstOf(node + 1) - firstOf(node);
    }

    public boolean areTogether(int host, int other) {
        return count == 1 || nodeOf(host) == nodeOf(other);
    }
}
