package prn.models.internal.tcp;

import java.util.Arrays;
import prn.net.Protocol;
import prn.net.VirtualHost;

/**
 * An endless transfer under TCP Tahoe, as Fall and Floyd describe it in <i>Simulation-based Comparisons of Tahoe, Reno,
 * and SACK TCP</i>: slow start, congestion avoidance and fast retransmit. After any loss the window is one segment, and
 * the sender goes back to the first that is not acknowledged. The timer is RFC 6298's. Windows are in segments.
 */
final class TahoeSender implements Protocol, Cloneable {
    private static final int START = 0;
    private static final int TIME_OUT = 1;
    private static final int DUPLICATES_FOR_LOSS = 3;
    private static final long FIRST_RTO_NS = 1_000_000_000;
    private static final long LONGEST_RTO_NS = 60_000_000_000L;
    private static final long NONE = -1;

    /** What all flows have in common. */
    record Tuning(int dataBytes, int receiveWindow, long leastRtoNs, int startWithinNs) {}

    /** A row of output: the window after an acknowledgment or a loss. */
    record Window(double time, double window, double threshold, Cause cause) {}

    enum Cause {
        START,
        ACK,
        FAST_RETRANSMIT,
        TIME_OUT
    }

    private final Tuning tuning;
    private final int receiver;
    private final boolean traced;

    long retransmissions;
    long fastRetransmits;
    long timeOuts;

    /** The first segment not acknowledged, the next to send, and the first that has never been sent. */
    private long unacknowledged;

    private long next;
    long unsent;
    private double window = 1;
    private double threshold;
    private int duplicates;

    /** The segment whose round trip is being timed, and when it left. */
    private long timed = NONE;

    private long timedSinceNs;
    private long smoothedRttNs = NONE;
    private long rttVariationNs;
    private long rtoNs = FIRST_RTO_NS;
    private long timer;

    TahoeSender(Tuning tuning, int receiver, boolean traced) {
        this.tuning = tuning;
        this.receiver = receiver;
        this.traced = traced;
        threshold = tuning.receiveWindow;
    }

    @Override
    public void start(VirtualHost host) {
        host.setTimer(host.nextInt(Math.max(1, tuning.startWithinNs)), START, 0);
    }

    @Override
    public void receive(VirtualHost host, int device, Record packet, int bytes) {
        long expected = ((Segment) packet).number();
        if (expected > unacknowledged) {
            acknowledged(host, expected);
        } else if (expected == unacknowledged && ++duplicates == DUPLICATES_FOR_LOSS) {
            fastRetransmits++;
            lost(host, Cause.FAST_RETRANSMIT);
        }
    }

    @Override
    public void timer(VirtualHost host, int kind, long value) {
        if (kind == START) {
            goOn(host, Cause.START);
            return;
        }
        timeOuts++;
        rtoNs = Math.min(LONGEST_RTO_NS, 2 * rtoNs);
        lost(host, Cause.TIME_OUT);
    }

    private void acknowledged(VirtualHost host, long expected) {
        if (timed != NONE && expected > timed) {
            measured(host, host.nowNs() - timedSinceNs);
        }
        unacknowledged = expected;
        next = Math.max(next, expected);
        duplicates = 0;
        window = Math.min(tuning.receiveWindow, window + (window < threshold ? 1 : 1 / window));
        goOn(host, Cause.ACK);
    }

    private void lost(VirtualHost host, Cause cause) {
        threshold = Math.max(2, Math.floor(window / 2));
        window = 1;
        next = unacknowledged;
        // Karn's rule: an acknowledgment could now be for either copy.
        timed = NONE;
        goOn(host, cause);
    }

    private void measured(VirtualHost host, long rttNs) {
        timed = NONE;
        boolean first = smoothedRttNs == NONE;
        rttVariationNs = first ? rttNs / 2 : (3 * rttVariationNs + Math.abs(smoothedRttNs - rttNs)) / 4;
        smoothedRttNs = first ? rttNs : (7 * smoothedRttNs + rttNs) / 8;
        rtoNs = Math.min(LONGEST_RTO_NS, Math.max(tuning.leastRtoNs, smoothedRttNs + 4 * rttVariationNs));
        host.observe("roundTrip", rttNs / 1e9);
    }

    /** Sends what the window allows, and sets the timer afresh. */
    private void goOn(VirtualHost host, Cause cause) {
        host.level("window", window);
        if (traced) {
            host.emit(new Window(host.nowNs() / 1e9, window, threshold, cause));
        }
        for (; next < unacknowledged + (long) window; next++) {
            if (next < unsent) {
                retransmissions++;
            } else if (timed == NONE) {
                timed = next;
                timedSinceNs = host.nowNs();
            }
            unsent = Math.max(unsent, next + 1);
            host.transmit(0, new Segment(host.id(), receiver, next, false), Segment.HEADER_BYTES + tuning.dataBytes);
        }
        host.cancelTimer(timer);
        timer = host.setTimer(rtoNs, TIME_OUT, 0);
    }

    @Override
    public Protocol copy() {
        try {
            return (Protocol) clone();
        } catch (CloneNotSupportedException e) {
            throw new AssertionError(e);
        }
    }

    @Override
    public long fingerprint() {
        return Arrays.hashCode(new long[] {
            retransmissions,
            fastRetransmits,
            timeOuts,
            unacknowledged,
            next,
            unsent,
            Double.doubleToLongBits(window),
            (long) threshold,
            duplicates,
            timed,
            timedSinceNs,
            smoothedRttNs,
            rttVariationNs,
            rtoNs,
            timer
        });
    }
}
