package prn.gvt.internal;

import prn.gvt.GvtHost;
import prn.sim.Model;

/**
 * Mattern's algorithm with scalar counters, as in Weber, <i>Time Warp Simulation on Multi-core Processors and
 * Clusters</i>. A token goes round the ring of hosts and turns each from white to red. It adds up white messages sent
 * less received, and goes round again until that is zero. GVT is then the least of the hosts' clocks and of the red
 * messages sent. The colours swap roles for the next computation.
 */
public final class Mattern extends ColouredAgent {
    /** The kind of the token's control message is this plus the colour that is red in its computation. */
    private static final int TOKEN = HostTree.FIRST_FREE_KIND;

    private static final int NO_TOKEN = -1;

    private final HostTree tree;
    private boolean computing;

    // A token waits here until the host's clock reflects all that was received with it.
    private int tokenColour = NO_TOKEN;
    private long tokenCount;
    private long tokenMinimum;

    public Mattern(GvtHost host, long periodNs, int fanOut) {
        super(host, periodNs);
        tree = new HostTree(host, fanOut, this::learn);
    }

    @Override
    public void control(int from, int kind, long a, long b, long c) {
        if (kind < TOKEN) {
            tree.control(kind, a, b, c);
        } else {
            tokenColour = kind - TOKEN;
            tokenCount = a;
            tokenMinimum = b;
        }
    }

    @Override
    public boolean step() {
        int red = tokenColour;
        tokenColour = NO_TOKEN;
        if (red != NO_TOKEN && host.id() != 0) {
            passToken(red, tokenCount, tokenMinimum);
        } else if (red != NO_TOKEN && tokenCount != 0) {
            passToken(red, 0, Model.NEVER);
        } else if (red != NO_TOKEN) {
            computing = false;
            tree.broadcast(tokenMinimum);
        } else if (host.id() == 0 && !computing && isDue()) {
            computing = true;
            restartTimer();
            passToken(1 - colour(), 0, Model.NEVER);
        } else {
            return false;
        }
        return true;
    }

    private void passToken(int red, long count, long minimum) {
        if (colour() != red) {
            turnRed();
        }
        long least = Math.min(minimum, localBound());
        host.sendControl((host.id() + 1) % host.hosts(), TOKEN + red, count + whiteBalance(), least, 0);
    }

    @Override
    public long wakeAtNs() {
        return host.id() == 0 && !computing ? dueNs() : Long.MAX_VALUE;
    }
}
