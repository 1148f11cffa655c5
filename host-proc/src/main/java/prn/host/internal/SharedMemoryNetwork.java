package prn.host.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import prn.sim.Model;

/** The host network between threads: a ring for each ordered pair of hosts, made when first used. */
public final class SharedMemoryNetwork implements HostNetwork {
    private final int hosts;
    private final int capacity;

    /** By receiver, then sender. */
    private final AtomicReferenceArray<@Nullable MessageRing> rings;

    /** Makes a network whose rings hold {@code capacity} messages, a power of two. */
    public SharedMemoryNetwork(int hosts, int capacity) {
        this.hosts = hosts;
        this.capacity = capacity;
        rings = new AtomicReferenceArray<>(hosts * hosts);
    }

    @Override
    public Endpoint endpoint(int host) {
        return new RingEndpoint(host);
    }

    private final class RingEndpoint implements Endpoint {
        private final int host;
        private final List<MessageRing> unflushed = new ArrayList<>();
        private int sender;

        RingEndpoint(int host) {
            this.host = host;
        }

        @Override
        public void send(Message message) {
            int index = message.to() * hosts + host;
            MessageRing ring = rings.getPlain(index);
            if (ring == null) {
                ring = new MessageRing(capacity);
                rings.set(index, ring);
            }
            if (ring.isFlushed()) {
                unflushed.add(ring);
            }
            ring.add(message);
        }

        @Override
        public boolean flush() {
            boolean worked = false;
            for (int index = unflushed.size() - 1; index >= 0; index--) {
                MessageRing ring = unflushed.get(index);
                worked |= ring.flush();
                if (ring.isFlushed()) {
                    unflushed.set(index, unflushed.get(unflushed.size() - 1));
                    unflushed.remove(unflushed.size() - 1);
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
                earliest = Math.min(earliest, unflushed.get(index).earliestWaiting());
            }
            return earliest;
        }

        @Override
        public void forEachUnderWay(Consumer<Message> visitor) {
            for (int from = 0; from < hosts; from++) {
                MessageRing ring = rings.get(host * hosts + from);
                if (ring != null) {
                    ring.forEach(visitor);
                }
            }
        }

        @Override
        public boolean poll(Message into) {
            for (int tried = 0; tried < hosts; tried++) {
                MessageRing ring = rings.get(host * hosts + sender);
                if (ring != null && ring.poll(into)) {
                    return true;
                }
                sender = sender + 1 == hosts ? 0 : sender + 1;
            }
            return false;
        }
    }
}
