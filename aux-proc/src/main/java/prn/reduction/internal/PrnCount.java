package prn.reduction.internal;

import java.util.List;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import prn.gvt.GvtHost;
import prn.network.Operator;
import prn.network.Port;
import prn.network.StateVector;
import prn.reduction.ReductionAlgorithm;
import prn.reduction.internal.channel.AuxProbe;
import prn.reduction.internal.channel.EntryFifo;
import prn.reduction.internal.channel.LatestValue;
import prn.reduction.internal.channel.ReductionOptions;
import prn.sim.Model;

/**
 * GVT on the reduction network with no acknowledgments. As in AFA2P, GVT is the least of every clock and every port's
 * unreceived time, at every reduction. But messages are struck from that time in bulk: each carries its sender's epoch,
 * and an epoch's messages are dropped together once a SUM shows that all of them have been received. The cost does not
 * grow with the message rate. {@code docs/algorithms.md} has the argument.
 */
public final class PrnCount implements ReductionAlgorithm, OutputFilter {
    public static final List<Operator> OPERATORS = List.of(Operator.MIN, Operator.MIN, Operator.AND, Operator.SUM);

    // Elements 0 and 1 are AFA2P's: the clock and the unreceived time.

    /**
     * The element in which a port sets the bit of each epoch that it is not in. After the AND, a clear bit means that
     * some port is in that epoch. A port that has not written yet presents 0, and so seems to be in all.
     */
    static final int ABSENT_EPOCHS = 2;

    /** The element that sums messages sent less received. Each port counts those of the epoch before its own. */
    static final int BALANCE = 3;

    /**
     * Epochs are numbered modulo this. Ports are never more than one epoch apart, so three numbers tell behind from
     * ahead.
     */
    static final int EPOCHS = 3;

    private final ReductionOptions options;

    public PrnCount(ReductionOptions options) {
        this.options = options;
    }

    @Override
    public List<Operator> operators() {
        return OPERATORS;
    }

    @Override
    public Pair newPair(GvtHost host, Port port) {
        AuxProbe probe = options.probes().apply(host.id());
        EntryFifo fifo = new EntryFifo(options.fifoSize(), probe);
        LatestValue gvt = new LatestValue(probe);
        LatestValue epoch = new LatestValue(AuxProbe.NONE);
        return new Pair(new PrnCountHost(fifo, gvt, epoch), new PrnCountAux(port, fifo, gvt, epoch));
    }

    /**
     * Returns whether an output shows that all ports are in one epoch, and that every message of the epoch before has
     * been received. It is false while no port has an unreceived time, so that idle ports do not keep changing epoch.
     */
    static boolean isDrained(StateVector output) {
        boolean anythingToDrop = output.value(Afa2p.MIN_UNRECEIVED) != Model.NEVER;
        return anythingToDrop && Long.bitCount(~output.value(ABSENT_EPOCHS)) == 1 && output.value(BALANCE) == 0;
    }

    @Override
    public long gvtOf(StateVector output) {
        return Afa2p.gvt(output);
    }

    @Override
    public void forEachConcerned(StateVector before, StateVector after, int ports, IntConsumer concerned) {
        if (before.value(ABSENT_EPOCHS) != after.value(ABSENT_EPOCHS) || isDrained(before) != isDrained(after)) {
            IntStream.range(0, ports).forEach(concerned);
        }
    }
}
