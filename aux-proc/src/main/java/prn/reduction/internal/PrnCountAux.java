package prn.reduction.internal;

import static prn.reduction.internal.PrnCount.EPOCHS;

import prn.network.Port;
import prn.network.StateVector;
import prn.reduction.Auxiliary;
import prn.reduction.internal.channel.EntryType;
import prn.reduction.internal.channel.FifoReader;
import prn.reduction.internal.channel.LatestValue;
import prn.sim.Model;

/** The auxiliary processor's side of {@link PrnCount}. */
public final class PrnCountAux implements Auxiliary, FifoReader.Handler {
    private final Port port;
    private final FifoReader fifo;
    private final LatestValue gvt;
    private final LatestValue nextEpoch;
    private final StateVector local = new StateVector(4);
    private final StateVector global = new StateVector(4);

    /** For each epoch, the messages that this host has sent less those that it has received. */
    private final long[] balance = new long[EPOCHS];

    private int epoch;
    private long clock;
    private long leastSentInEpoch = Model.NEVER;
    private long leastSentInPreviousEpoch = Model.NEVER;

    public PrnCountAux(Port port, FifoReader fifo, LatestValue gvt, LatestValue nextEpoch) {
        this.port = port;
        this.fifo = fifo;
        this.gvt = gvt;
        this.nextEpoch = nextEpoch;
    }

    @Override
    public boolean step(int entries) {
        boolean news = port.read(global);
        if (news) {
            gvt.write(Afa2p.gvt(global));
        }
        news |= fifo.take(entries, this) > 0;
        if (news && hasPreviousEpochDrained()) {
            leastSentInPreviousEpoch = Model.NEVER;
            nextEpoch.write((epoch + 1) % EPOCHS);
        }
        boolean changed = local.set(Afa2p.CLOCK, clock, 0);
        changed |= local.set(Afa2p.MIN_UNRECEIVED, Math.min(leastSentInEpoch, leastSentInPreviousEpoch), 0);
        changed |= local.set(PrnCount.ABSENT_EPOCHS, ~(1L << epoch), 0);
        changed |= local.set(PrnCount.BALANCE, balance[previousEpoch()], 0);
        if (changed) {
            port.write(local);
        }
        return news || changed;
    }

    /**
     * Returns whether every message of the epoch before this port's has been received. Either the output shows that, or
     * it shows a port in the next epoch, which has seen such an output.
     */
    private boolean hasPreviousEpochDrained() {
        long present = ~global.value(PrnCount.ABSENT_EPOCHS);
        long own = 1L << epoch;
        return present == own ? PrnCount.isDrained(global) : present == (own | 1L << ((epoch + 1) % EPOCHS));
    }

    @Override
    public void accept(EntryType type, long time, int peer, long sequence) {
        switch (type) {
            case NEW_CLOCK -> {
                clock = time;
                if (sequence != epoch) {
                    balance[previousEpoch()] = 0;
                    epoch = (int) sequence;
                    leastSentInPreviousEpoch = leastSentInEpoch;
                    leastSentInEpoch = Model.NEVER;
                }
            }
            case SENT_MSG -> {
                balance[epoch]++;
                leastSentInEpoch = Math.min(leastSentInEpoch, time);
            }
            default -> balance[(int) sequence]--;
        }
    }

    private int previousEpoch() {
        return (epoch + EPOCHS - 1) % EPOCHS;
    }
}
