package prn.net;

import java.util.Arrays;
import java.util.Objects;
import prn.sim.State;

/** A host's protocol, and the words of its devices. Checkpoints know it by its name and its fields. */
final class HostState implements State {
    /** When the device will have sent all that it has taken. */
    static final int FREE_AT = 0;

    static final int SENT = 1;
    static final int SENT_BYTES = 2;
    static final int DROPPED = 3;
    static final int RECEIVED = 4;
    static final int RECEIVED_BYTES = 5;
    private static final int WORDS = 6;

    final Protocol protocol;
    final boolean isOwnCopy;
    private final long[] devices;

    @SuppressWarnings("ReferenceEquality")
    HostState(Protocol protocol, int devices) {
        this(protocol, protocol.copy() == protocol, new long[WORDS * devices]);
    }

    private HostState(Protocol protocol, boolean isOwnCopy, long[] devices) {
        this.isOwnCopy = isOwnCopy;
        this.protocol = protocol;
        this.devices = devices;
    }

    long get(int device, int word) {
        return devices[WORDS * device + word];
    }

    void add(int device, int word, long amount) {
        devices[WORDS * device + word] += amount;
    }

    DeviceStatistics statistics(int device) {
        Objects.checkIndex(device, devices.length / WORDS);
        return new DeviceStatistics(
                get(device, SENT),
                get(device, SENT_BYTES),
                get(device, DROPPED),
                get(device, RECEIVED),
                get(device, RECEIVED_BYTES));
    }

    @Override
    public State copy() {
        return new HostState(protocol.copy(), isOwnCopy, devices.clone());
    }

    @Override
    public long fingerprint() {
        return 31 * protocol.fingerprint() + Arrays.hashCode(devices);
    }
}
