package prn.gvt.internal;

import java.util.SplittableRandom;
import org.agrona.collections.LongArrayList;
import prn.gvt.Envelope;
import prn.gvt.GvtHost;
import prn.host.internal.Nodes;
import prn.host.internal.Randomness;
import prn.sim.Model;

/**
 * Bauer, Yaun, Carothers, Yuksel and Kalyanaraman, <i>Seven-O'Clock: A New Distributed GVT Algorithm Using Network
 * Atomic Operations</i>. The cut needs no message: it is whenever a host's own clock passes a multiple of the period. A
 * message sent less than max_send_delta_t before the cut is its sender's to report; an earlier one is assumed to have
 * arrived.
 *
 * <p>One that has not is counted as late. If it also lies below the GVT of that cut, the run cannot be trusted, and
 * stops.
 */
public final class SevenOClock extends PeriodicAgent {
    /**
     * The bound that the algorithm assumes on a message's time in transit, and the errors to give the hosts' clocks.
     *
     * @param skewNs each clock begins off by up to this much, either way
     * @param driftPpm each clock runs fast or slow by up to this many parts per million
     */
    public record Clocks(long maxSendDeltaNs, long skewNs, double driftPpm, long seed) {}

    private final HostTree tree;
    private final long deltaNs;
    private final long offsetNs;
    private final double rate;

    /**
     * Two words for each recent step in which the host sent anything: its own wall clock after the sends, and the least
     * virtual time sent.
     */
    private final LongArrayList sends = new LongArrayList();

    private long leastSentInStep = Model.NEVER;
    private long balance;
    private long stepBeganNs;
    private long cutNs;
    private long reportedCutNs = Long.MIN_VALUE / 2;
    private long leastReceivedSinceReport = Model.NEVER;
    private boolean reported;

    public SevenOClock(GvtHost host, long periodNs, int fanOut, Clocks clocks) {
        super(host, periodNs);
        tree = new HostTree(host, fanOut, unused -> {});
        Nodes nodes = this.host.nodes();
        // In a cluster the hosts of a node read one wall clock. With a single node, each host has its own.
        SplittableRandom random = new SplittableRandom(
                Randomness.fold(clocks.seed(), nodes.count() == 1 ? host.id() : nodes.nodeOf(host.id())));
        offsetNs = random.nextLong(-clocks.skewNs(), clocks.skewNs() + 1);
        rate = 1 + clocks.driftPpm() * 1e-6 * (2 * random.nextDouble() - 1);
        deltaNs = clocks.maxSendDeltaNs();
        cutNs = periodNs;
    }

    private long ownClockNs() {
        return offsetNs + (long) (rate * (double) host.nowNs());
    }

    @Override
    public void beginStep() {
        stepBeganNs = ownClockNs();
    }

    @Override
    public long sent(Envelope message) {
        balance++;
        leastSentInStep = Math.min(leastSentInStep, message.time());
        return stepBeganNs;
    }

    @Override
    public void received(Envelope message) {
        balance--;
        host.counters().lateMessages += message.mark() < reportedCutNs - deltaNs ? 1 : 0;
        leastReceivedSinceReport = Math.min(leastReceivedSinceReport, message.time());
        requireNotBelow(gvt());
    }

    @Override
    public void control(int from, int kind, long a, long b, long c) {
        tree.control(kind, a, b, c);
    }

    @Override
    public boolean step() {
        if (leastSentInStep != Model.NEVER) {
            sends.addLong(ownClockNs());
            sends.addLong(leastSentInStep);
        }
        // A message that is still in this host's send buffer counts as sent again in the next step.
        leastSentInStep = host.network().earliestBuffered();
        if (tree.poll()) {
            finishCut();
            return true;
        }
        if (reported || stepBeganNs < cutNs) {
            return false;
        }
        forgetSendsBefore(cutNs - deltaNs);
        long least = localMinimum;
        for (int index = 1; index < sends.size(); index += 2) {
            least = Math.min(least, sends.getLong(index));
        }
        tree.contribute(balance, least, stepBeganNs);
        reported = true;
        reportedCutNs = cutNs;
        leastReceivedSinceReport = Model.NEVER;
        return true;
    }

    private void finishCut() {
        requireNotBelow(tree.minimum());
        // An infinite GVT ends the run, so it is accepted only if no message is in transit. Otherwise a late message
        // could go unnoticed.
        if (tree.minimum() != Model.NEVER || tree.sum() == 0) {
            learn(tree.minimum());
        }
        // The next cut is the first after the latest report, so all hosts skip those that passed while one of them had
        // yet to report.
        cutNs = (tree.maximum() / periodNs + 1) * periodNs;
        reported = false;
    }

    private void requireNotBelow(long gvt) {
        if (leastReceivedSinceReport < gvt) {
            throw new IllegalStateException(
                    "seven-oclock: a message to host " + host.id() + " outlived max_send_delta_t (" + deltaNs
                            + " ns), and GVT was computed without it; raise --max-send-delta");
        }
    }

    private void forgetSendsBefore(long ns) {
        int kept = 0;
        for (int index = 0; index < sends.size(); index += 2) {
            if (sends.getLong(index) >= ns) {
                sends.setLong(kept++, sends.getLong(index));
                sends.setLong(kept++, sends.getLong(index + 1));
            }
        }
        while (sends.size() > kept) {
            sends.popLong();
        }
    }

    @Override
    public long wakeAtNs() {
        return reported ? Long.MAX_VALUE : (long) ((double) (cutNs - offsetNs) / rate) + 2;
    }
}
