package prn.net;

import prn.sim.State;

/**
 * All that runs on one host. It is that host's state, so it may change its own fields and nothing else, and is copied
 * and fingerprinted as any {@link State} is. The host must not be kept after a call.
 */
public interface Protocol extends State {
    /** Called at time 0. */
    default void start(VirtualHost host) {}

    /** Takes a packet that has arrived on a device, with the size that its sender gave. */
    void receive(VirtualHost host, int device, Record packet, int bytes);

    /** Takes a timer that {@link VirtualHost#setTimer} set. */
    default void timer(VirtualHost host, int kind, long value) {}

    @Override
    Protocol copy();
}
