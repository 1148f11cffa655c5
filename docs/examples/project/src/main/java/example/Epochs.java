package example;

import java.util.List;
import prn.gvt.Envelope;
import prn.gvt.GvtAgent;
import prn.gvt.GvtHost;
import prn.network.Operator;
import prn.network.Port;
import prn.network.StateVector;
import prn.reduction.Auxiliary;
import prn.reduction.Cell;
import prn.reduction.Fifo;
import prn.reduction.ReductionAlgorithm;
import prn.sim.Model;
import prn.sim.Parameter;

/**
 * GVT on the reduction network, with an auxiliary processor. A message counts at its sender until the sum shows that
 * all messages of its epoch have arrived. Check it with: prn verify --gvt Epochs.java --entries-per-step 2
 */
public class Epochs implements ReductionAlgorithm {
    // The elements of the state vector.
    private static final int CLOCK = 0;
    private static final int UNRECEIVED = 1;
    private static final int NOT_IN = 2; // a bit for each epoch that a port is not in
    private static final int IN_FLIGHT = 3; // sent less received, in the epoch before the port's

    /** Ports are never more than one epoch apart, so three numbers tell behind from ahead. */
    private static final int EPOCHS = 3;

    @Parameter(value = "The most entries that an auxiliary processor takes in one step", min = 1)
    int entriesPerStep = 16;

    @Override
    public List<Operator> operators() {
        return List.of(Operator.MIN, Operator.MIN, Operator.AND, Operator.SUM);
    }

    @Override
    public Pair newPair(GvtHost host, Port port) {
        Fifo fifo = Fifo.of(host);
        Cell gvt = Cell.gvtOf(host);
        Cell nextEpoch = new Cell();
        return new Pair(new HostSide(fifo, gvt, nextEpoch), new AuxiliarySide(port, fifo, gvt, nextEpoch));
    }

    /** Tells the auxiliary processor of all that the host does. */
    static class HostSide implements GvtAgent {
        private final Fifo fifo;
        private final Cell gvt;
        private final Cell nextEpoch;
        private long clock = -1;
        private long epoch;
        private boolean told;

        HostSide(Fifo fifo, Cell gvt, Cell nextEpoch) {
            this.fifo = fifo;
            this.gvt = gvt;
            this.nextEpoch = nextEpoch;
        }

        @Override
        public void clock(long time) {
            long wanted = nextEpoch.read();
            if (time != clock || wanted != epoch) {
                clock = time;
                epoch = wanted;
                told = true;
                fifo.enqueue(Fifo.Kind.NEW_CLOCK, clock, 0, epoch);
            }
        }

        @Override
        public long sent(Envelope message) {
            fifo.enqueue(Fifo.Kind.SENT_MSG, message.time(), message.to(), epoch);
            return epoch;
        }

        /** The clock comes down first, because the sender may let go of the message as soon as it is counted. */
        @Override
        public void received(Envelope message) {
            if (message.time() < clock) {
                clock(message.time());
            }
            fifo.enqueue(Fifo.Kind.RCVD_MSG, message.time(), message.from(), message.mark());
        }

        /** An auxiliary processor sleeps until its host says that it has done something. */
        @Override
        public boolean step() {
            boolean worked = fifo.retry() || told;
            told = false;
            return worked;
        }

        @Override
        public boolean ready() {
            return !fifo.isBlocked();
        }

        @Override
        public long gvt() {
            return gvt.read();
        }
    }

    private final class AuxiliarySide implements Auxiliary, Fifo.Handler {
        private final Port port;
        private final Fifo fifo;
        private final Cell gvt;
        private final Cell nextEpoch;
        private final StateVector mine = new StateVector(4);
        private final StateVector all = new StateVector(4);
        private final long[] inFlight = new long[EPOCHS];
        private int epoch;
        private long clock;
        private long sentNow = Model.NEVER;
        private long sentBefore = Model.NEVER;

        AuxiliarySide(Port port, Fifo fifo, Cell gvt, Cell nextEpoch) {
            this.port = port;
            this.fifo = fifo;
            this.gvt = gvt;
            this.nextEpoch = nextEpoch;
        }

        @Override
        public boolean step(int entries) {
            boolean news = port.read(all);
            gvt.write(Math.min(all.value(CLOCK), all.value(UNRECEIVED)));
            news |= fifo.take(Math.min(entries, entriesPerStep), this) > 0;
            if (news && hasLastEpochArrived()) {
                sentBefore = Model.NEVER;
                nextEpoch.write(epochAfter(1));
            }
            boolean changed = mine.set(CLOCK, clock, 0);
            changed |= mine.set(UNRECEIVED, Math.min(sentNow, sentBefore), 0);
            changed |= mine.set(NOT_IN, ~(1L << epoch), 0);
            changed |= mine.set(IN_FLIGHT, inFlight[epochAfter(EPOCHS - 1)], 0);
            if (changed) {
                port.write(mine);
            }
            return news || changed;
        }

        /** Either all are in this epoch and the sum is 0, or somebody has seen that and moved on. */
        private boolean hasLastEpochArrived() {
            long others = ~all.value(NOT_IN) ^ (1L << epoch);
            return others == 0
                    ? all.value(IN_FLIGHT) == 0 && all.value(UNRECEIVED) != Model.NEVER
                    : others == 1L << epochAfter(1);
        }

        @Override
        public void accept(Fifo.Kind kind, long time, int peer, long itsEpoch) {
            switch (kind) {
                case NEW_CLOCK -> {
                    clock = time;
                    if (itsEpoch != epoch) {
                        inFlight[epochAfter(EPOCHS - 1)] = 0;
                        epoch = (int) itsEpoch;
                        sentBefore = sentNow;
                        sentNow = Model.NEVER;
                    }
                }
                case SENT_MSG -> {
                    inFlight[epoch]++;
                    sentNow = Math.min(sentNow, time);
                }
                case RCVD_MSG -> inFlight[(int) itsEpoch]--;
            }
        }

        private int epochAfter(int steps) {
            return (epoch + steps) % EPOCHS;
        }
    }
}
