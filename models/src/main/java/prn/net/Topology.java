package prn.net;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import prn.sim.RunContext;

/**
 * The hosts of a {@link NetworkModel}, and the links between them. A host's devices are numbered as it is connected.
 */
public final class Topology {
    private static final int MAX_LINKS = 1 << 26;

    private final List<Supplier<? extends Protocol>> protocols = new ArrayList<>();
    private final List<Link> links = new ArrayList<>();

    /** By end of a link, of which link k has 2k and 2k + 1: its host, and its device there. */
    private int[] hostAt = new int[2];

    private int[] deviceAt = {};

    /** By host, where its devices begin among all; and by device among all, its end. */
    private int[] firstDevice = {0};

    private int[] endOf = {};
    private @Nullable Capture capture;
    private boolean complete;

    /** Makes the first bytes of a packet as they would be on the wire, from the IP header on. */
    @FunctionalInterface
    public interface Wire {
        byte[] headers(Record packet, int bytes);
    }

    record Capture(int host, int device, Wire wire) {}

    Topology() {}

    /** Adds a host, and returns its number. The supplier makes a new protocol each time, as it is before the run. */
    public int addHost(Supplier<? extends Protocol> protocol) {
        require(
                !complete && hosts() < RunContext.MAX_LPS,
                "hosts are added in build(), and up to " + RunContext.MAX_LPS);
        protocols.add(protocol);
        return hosts() - 1;
    }

    /** Gives each of two hosts its next device, at the two ends of a link. */
    public void connect(int one, int other, Link link) {
        require(!complete && links.size() < MAX_LINKS, "links are added in build(), and up to " + MAX_LINKS);
        if (Math.min(one, other) < 0 || Math.max(one, other) >= hosts()) {
            throw new IllegalArgumentException(
                    "cannot connect " + one + " and " + other + ", since the hosts are 0 to " + (hosts() - 1));
        }
        int end = 2 * links.size();
        if (end == hostAt.length) {
            hostAt = Arrays.copyOf(hostAt, 2 * end);
        }
        hostAt[end] = one;
        hostAt[end + 1] = other;
        links.add(link);
    }

    /**
     * Emits a {@link CapturedPacket} for every packet that one device receives or is handed, even if its buffer then
     * drops that.
     */
    public void capture(int host, int device, Wire wire) {
        require(!complete && capture == null, "one device can be captured, in build()");
        capture = new Capture(host, device, wire);
    }

    public int hosts() {
        return protocols.size();
    }

    void complete() {
        complete = true;
        deviceAt = new int[2 * links.size()];
        endOf = new int[deviceAt.length];
        firstDevice = new int[hosts() + 1];
        for (int end = 0; end < deviceAt.length; end++) {
            deviceAt[end] = firstDevice[hostAt[end] + 1]++;
        }
        Arrays.parallelPrefix(firstDevice, Integer::sum);
        for (int end = 0; end < deviceAt.length; end++) {
            endOf[firstDevice[hostAt[end]] + deviceAt[end]] = end;
        }
        if (capture != null
                && (capture.host < 0
                        || capture.host >= hosts()
                        || capture.device < 0
                        || capture.device >= devices(capture.host))) {
            throw new IllegalArgumentException(
                    "there is no device " + capture.device + " of a host " + capture.host + " to capture");
        }
    }

    Protocol newProtocol(int host) {
        return protocols.get(host).get();
    }

    int devices(int host) {
        return firstDevice[host + 1] - firstDevice[host];
    }

    Link link(int host, int device) {
        return links.get(end(host, device) / 2);
    }

    int peer(int host, int device) {
        return hostAt[end(host, device) ^ 1];
    }

    int peerDevice(int host, int device) {
        return deviceAt[end(host, device) ^ 1];
    }

    @Nullable
    Wire wire(int host, int device) {
        return capture != null && capture.host == host && capture.device == device ? capture.wire : null;
    }

    long leastDelayNs() {
        return links.stream().mapToLong(link -> link.delay().toNanos()).min().orElse(0);
    }

    private int end(int host, int device) {
        if (device < 0 || device >= devices(host)) {
            throw new IllegalArgumentException(
                    "host " + host + " has " + devices(host) + " devices, and so none with the number " + device);
        }
        return endOf[firstDevice[host] + device];
    }

    private static void require(boolean holds, String problem) {
        if (!holds) {
            throw new IllegalArgumentException(problem);
        }
    }
}
