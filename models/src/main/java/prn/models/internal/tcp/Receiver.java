package prn.models.internal.tcp;

import prn.net.Protocol;
import prn.net.VirtualHost;

/** Acknowledges every segment at once, and keeps those that come out of order. */
final class Receiver implements Protocol {
    /** The most segments that a sender may have outstanding: one for each bit of a word. */
    static final int MAX_WINDOW = Long.SIZE;

    long expected;

    /** A bit for each segment from the expected one on, set if it has come. */
    private long held;

    @Override
    public void receive(VirtualHost host, int device, Record packet, int bytes) {
        Segment segment = (Segment) packet;
        if (segment.number() >= expected) {
            held |= 1L << (segment.number() - expected);
        }
        for (; (held & 1) != 0; held >>>= 1) {
            expected++;
        }
        host.transmit(0, new Segment(host.id(), segment.source(), expected, true), Segment.HEADER_BYTES);
    }

    @Override
    public Protocol copy() {
        Receiver copy = new Receiver();
        copy.expected = expected;
        copy.held = held;
        return copy;
    }

    @Override
    public long fingerprint() {
        return 31 * expected + held;
    }
}
