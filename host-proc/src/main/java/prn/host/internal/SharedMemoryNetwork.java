package prn.host.internal;

import java.util.Arrays;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.Consumer;
import org.agrona.collections.IntArrayList;
import org.jspecify.annotations.Nullable;
import prn.sim.Model;

/**
 * The host network between threads: a ring for each ordered pair of endpoints, created when first used. On a cluster
 * node one more endpoint, the gateway, stands for the hosts of all other nodes.
 */
public final class SharedMemoryNetwork implements HostNetwork {
    private final int first;
    private final int ends;
    private final int capacity;

    /** The rings, indexed by receiver and then by sender. */
    private final AtomicReferenceArray<@Nullable MessageRing> rings;

    /** For each receiver, the doorbell that tells it which rings have messages. */
    private final Doorbell[] doorbells;

    /** Creates a network whose rings hold {@code capacity} messages, a power of two. */
    public SharedMemoryNetwork(int hosts, int capacity) {
        this(0, hosts, capacity);
    }

    /** Creates the network of one cluster node, whose hosts are numbered from {@code first}. */
    public SharedMemoryNetwork(int first, int hosts, int capacity) {
        this.first = first;
        this.capacity = capacity;
        ends = hosts + 1;
        rings = new AtomicReferenceArray<>(ends * ends);
        doorbells = new Doorbell[ends];
        Arrays.setAll(doorbells, end -> new Doorbell(ends));
    }

    /** Returns a capacity with which the rings into one host are small enough for its cache. */
    public static int capacityFor(int hosts) {
        return Integer.highestOneBit(Math.max(16, 2048 / hosts));
    }

    /** Returns the endpoint that receives the messages for other nodes, and sends those that come from them. */
    public Endpoint gateway() {
        return new RingEndpoint(ends - 1);
    }

    private int endOf(int host) {
        return host >= first ? Math.min(host - first, ends - 1) : ends - 1;
    }

    @Override
    public Endpoint endpoint(int host) {
        return new RingEndpoint(host - first);
    }

    private final class RingEndpoint implements Endpoint {
        private final int end;

        /** The receivers whose rings have something to flush. */
        private final IntArrayList unflushed = new IntArrayList();

        private @Nullable MessageRing reading;

        RingEndpoint(int end) {
            this.end = end;
        }

        @Override
        public void send(Message message) {
            int to = endOf(message.to());
            int index = to * ends + end;
            MessageRing ring = rings.getPlain(index);
            if (ring == null) {
                ring = new MessageRing(capacity);
                rings.set(index, ring);
            }
            if (ring.isFlushed()) {
                unflushed.addInt(to);
            }
            ring.add(message);
        }

        @Override
        public boolean flush() {
            boolean worked = false;
            for (int index = unflushed.size() - 1; index >= 0; index--) {
                int to = unflushed.getInt(index);
                MessageRing ring = ringTo(to);
                if (ring.flush()) {
                    doorbells[to].ring(end);
                    worked = true;
                }
                if (ring.isFlushed()) {
                    unflushed.setInt(index, unflushed.getInt(unflushed.size() - 1));
                    unflushed.popInt();
                }
            }
            return worked;
        }

        @Override
        public long wakeAtNs() {
            return unflushed.isEmpty() ? Long.MAX_VALUE : 0;
        }

        @Override
        public long earliestBuffered() {
            long earliest = Model.NEVER;
            for (int index = 0; index < unflushed.size(); index++) {
                earliest = Math.min(earliest, ringTo(unflushed.getInt(index)).earliestWaiting());
            }
            return earliest;
        }

        @Override
        public void forEachUnderWay(Consumer<Message> visitor) {
            for (int from = 0; from < ends; from++) {
                MessageRing ring = rings.get(end * ends + from);
                if (ring != null) {
                    ring.forEach(visitor);
                }
            }
        }

        @Override
        public boolean poll(Message into) {
            while (reading == null || !reading.poll(into)) {
                int sender = doorbells[end].next();
                if (sender == Doorbell.NONE) {
                    return false;
                }
                reading = rings.get(end * ends + sender);
            }
            return true;
        }

        private MessageRing ringTo(int to) {
            return Objects.requireNonNull(rings.getPlain(to * ends + end));
        }
    }
}
