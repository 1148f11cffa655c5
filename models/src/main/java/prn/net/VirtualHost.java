package prn.net;

import prn.sim.Distribution;
import prn.sim.Event;
import prn.sim.Lp;

/** What a {@link Protocol} runs on: devices, timers and a clock. All that is done through it can be rolled back. */
public final class VirtualHost {
    private final Topology topology;
    private final Lp lp;
    private final HostState state;

    /** A packet on a link, with the device at which it arrives. Checkpoints know it by its name. */
    record Frame(int device, int bytes, Record packet) {}

    VirtualHost(Topology topology, Lp lp) {
        this.topology = topology;
        this.lp = lp;
        state = lp.state(HostState.class);
    }

    public int id() {
        return lp.id();
    }

    public long nowNs() {
        return lp.now();
    }

    /** Returns the number of its devices, which are numbered from 0. */
    public int devices() {
        return topology.devices(id());
    }

    /** Returns the host at the other end of a device's link. */
    public int peer(int device) {
        return topology.peer(id(), device);
    }

    public Link link(int device) {
        return topology.link(id(), device);
    }

    public DeviceStatistics statistics(int device) {
        return state.statistics(device);
    }

    /** Returns the bytes that a device has still to send. */
    public long queuedBytes(int device) {
        double bitsPerSecond = (double) link(device).bitsPerSecond();
        return (long) (waitNs(device) * bitsPerSecond / 8e9);
    }

    /**
     * Hands a device a packet, which is any record that {@link Lp#send(int, long, Record)} takes. An idle device takes
     * one of any size.
     *
     * @param bytes its size on the link
     * @return false if the buffer had no room, and dropped it
     */
    public boolean transmit(int device, Record packet, int bytes) {
        if (bytes < 0) {
            throw new IllegalArgumentException("a packet cannot have " + bytes + " bytes");
        }
        Link link = link(device);
        capture(device, packet, bytes);
        if (waitNs(device) > 0 && queuedBytes(device) + bytes > link.bufferBytes()) {
            state.add(device, HostState.DROPPED, 1);
            return false;
        }
        long sentInNs = waitNs(device) + link.transmissionNs(bytes);
        state.add(device, HostState.FREE_AT, nowNs() + sentInNs - state.get(device, HostState.FREE_AT));
        state.add(device, HostState.SENT, 1);
        state.add(device, HostState.SENT_BYTES, bytes);
        lp.send(
                peer(device),
                sentInNs + link.delay().toNanos(),
                new Frame(topology.peerDevice(id(), device), bytes, packet));
        return true;
    }

    /** Has {@link Protocol#timer} called after a delay, and returns a handle, which is never 0. */
    public long setTimer(long delayNs, int kind, long value) {
        return lp.schedule(delayNs, kind, value);
    }

    /** Does nothing for a timer that has fired, or for 0. */
    public void cancelTimer(long timer) {
        lp.cancel(timer);
    }

    /** Draws from the host's own random stream. */
    public double draw(Distribution distribution) {
        return distribution.draw(lp);
    }

    /** Draws from 0 up to, but not including, a bound. */
    public int nextInt(int bound) {
        return lp.nextInt(bound);
    }

    /** See {@link Lp#observe}. */
    public void observe(String name, double value) {
        lp.observe(name, value);
    }

    /** See {@link Lp#level}. */
    public void level(String name, double value) {
        lp.level(name, value);
    }

    /** See {@link Lp#emit}. */
    public void emit(Record row) {
        lp.emit(row);
    }

    /** See {@link Lp#stop}. */
    public void stop() {
        lp.stop();
    }

    void start() {
        state.protocol.start(this);
    }

    /** The kernel's own guard cannot see this, since the state around the protocol is always copied. */
    void handle(Event event) {
        long before = state.isOwnCopy ? state.protocol.fingerprint() : 0;
        deliver(event);
        if (state.isOwnCopy && state.protocol.fingerprint() != before) {
            throw new IllegalStateException(
                    "the protocol has changed, though its copy() returns itself; make a new one there");
        }
    }

    private void deliver(Event event) {
        if (event.message() instanceof Frame frame) {
            capture(frame.device, frame.packet, frame.bytes);
            state.add(frame.device, HostState.RECEIVED, 1);
            state.add(frame.device, HostState.RECEIVED_BYTES, frame.bytes);
            state.protocol.receive(this, frame.device, frame.packet, frame.bytes);
        } else {
            state.protocol.timer(this, event.kind(), event.value());
        }
    }

    private long waitNs(int device) {
        return Math.max(0, state.get(device, HostState.FREE_AT) - nowNs());
    }

    private void capture(int device, Record packet, int bytes) {
        Topology.Wire wire = topology.wire(id(), device);
        if (wire != null) {
            emit(new CapturedPacket(nowNs(), bytes, wire.headers(packet, bytes)));
        }
    }
}
