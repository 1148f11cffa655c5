package prn.gvt.internal;

import prn.gvt.Envelope;
import prn.gvt.GvtHost;
import prn.sim.Model;

/**
 * Counts messages in transit by Mattern's two colours. A host marks each message with its current colour, which it
 * changes once in each computation of GVT. The old colour is called white, and the new one red.
 */
abstract class ColouredAgent extends PeriodicAgent {
    /** For each colour, the messages that this host has sent less those that it has received. */
    private final long[] balance = new long[2];

    private int colour;
    private long leastRedSent = Model.NEVER;

    ColouredAgent(GvtHost host, long periodNs) {
        super(host, periodNs);
    }

    @Override
    public long sent(Envelope message) {
        balance[colour]++;
        leastRedSent = Math.min(leastRedSent, message.time());
        return colour;
    }

    @Override
    public void received(Envelope message) {
        balance[(int) message.mark()]--;
    }

    final int colour() {
        return colour;
    }

    /** Switches to the other colour, which is red in the computation that now begins. */
    final void turnRed() {
        colour = 1 - colour;
        leastRedSent = Model.NEVER;
    }

    /** Returns the white messages that this host has sent, less those that it has received. */
    final long whiteBalance() {
        return balance[1 - colour];
    }

    /** Returns this host's bound on GVT: the least of its clock and the times of the red messages that it has sent. */
    final long localBound() {
        return Math.min(localMinimum, leastRedSent);
    }
}
