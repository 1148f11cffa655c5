package prn.models.internal.tcp;

import prn.net.Protocol;
import prn.net.VirtualHost;

/**
 * A router in one of several trees of one shape, whose tops are all linked. Each is numbered before what is below it,
 * so the next hop follows from the destination. Its devices lead up, unless it is a top; then down; then to the other
 * tops.
 *
 * @param below the routers and hosts under each child, with the child
 */
record Router(int children, int below, boolean isTop) implements Protocol {
    @Override
    public void receive(VirtualHost host, int device, Record packet, int bytes) {
        host.transmit(deviceTowards(host.id(), ((Segment) packet).destination()), packet, bytes);
    }

    private int deviceTowards(int own, int destination) {
        int size = 1 + children * below;
        if (destination > own && destination < own + size) {
            return (isTop ? 0 : 1) + (destination - own - 1) / below;
        }
        return isTop ? children + destination / size - (destination > own ? 1 : 0) : 0;
    }

    @Override
    public Protocol copy() {
        return this;
    }

    @Override
    public long fingerprint() {
        return 0;
    }
}
