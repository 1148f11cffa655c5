package prn.reduction.internal;

import java.util.Collections;
import java.util.List;
import java.util.function.IntConsumer;
import prn.gvt.GvtAgent;
import prn.gvt.GvtHost;
import prn.network.Operator;
import prn.network.Port;
import prn.network.StateVector;
import prn.reduction.Auxiliary;
import prn.reduction.ReductionAlgorithm;
import prn.reduction.internal.channel.AuxProbe;
import prn.reduction.internal.channel.EntryFifo;
import prn.reduction.internal.channel.LatestValue;
import prn.reduction.internal.channel.ReductionOptions;

/**
 * AFA2P: the layout of its state vector, and how a pair is put together. The class is open so that verification can
 * seed faults by replacing either side of a pair.
 */
public class Afa2p implements ReductionAlgorithm, OutputFilter {
    public static final int MAX_LANES = 64;

    /** σ, the host's clock. */
    public static final int CLOCK = 0;

    /** υ, the least time of a message that the host has sent and has not seen acknowledged. */
    public static final int MIN_UNRECEIVED = 1;

    private final ReductionOptions options;

    public Afa2p(ReductionOptions options) {
        this.options = options;
    }

    /** Returns a lane's element for ρ, in which a receiver acknowledges a batch. */
    public static int primaryAck(int lane) {
        return 2 + 2 * lane;
    }

    /** Returns a lane's element for τ, in which a sender echoes the acknowledgment that it has seen. */
    public static int secondaryAck(int lane) {
        return 3 + 2 * lane;
    }

    public static int elements(int lanes) {
        return 2 + 2 * lanes;
    }

    /** Returns min(σ, υ): GVT for the network's vector, and the paper's μ for a port's. */
    public static long gvt(StateVector vector) {
        return Math.min(vector.value(CLOCK), vector.value(MIN_UNRECEIVED));
    }

    @Override
    public List<Operator> operators() {
        return Collections.nCopies(elements(options.lanes()), Operator.MIN);
    }

    @Override
    public Pair newPair(GvtHost host, Port port) {
        AuxProbe probe = options.probes().apply(host.id());
        EntryFifo fifo = new EntryFifo(options.fifoSize(), probe);
        LatestValue cell = new LatestValue(probe);
        return new Pair(
                newHostSide(fifo, cell),
                newAuxSide(new Afa2pAux.Wiring(host.id(), options.lanes(), port, fifo, cell, probe)));
    }

    protected GvtAgent newHostSide(EntryFifo fifo, LatestValue cell) {
        return new Afa2pHost(fifo, cell);
    }

    protected Auxiliary newAuxSide(Afa2pAux.Wiring wiring) {
        return new Afa2pAux(wiring);
    }

    @Override
    public long gvtOf(StateVector output) {
        return gvt(output);
    }

    @Override
    public void forEachConcerned(StateVector before, StateVector after, int ports, IntConsumer concerned) {
        for (int element = primaryAck(0); element < elements(options.lanes()); element++) {
            if (before.tag(element) != after.tag(element)) {
                addSenderAndReceiver(before.tag(element), concerned);
                addSenderAndReceiver(after.tag(element), concerned);
            }
        }
    }

    private static void addSenderAndReceiver(long tag, IntConsumer ports) {
        if (tag != AckTag.NONE) {
            ports.accept(AckTag.sender(tag));
            ports.accept(AckTag.receiver(tag));
        }
    }
}
