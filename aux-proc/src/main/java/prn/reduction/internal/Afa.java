package prn.reduction.internal;

import java.util.List;
import java.util.function.IntConsumer;
import prn.gvt.Envelope;
import prn.gvt.GvtAgent;
import prn.gvt.GvtHost;
import prn.network.Operator;
import prn.network.Port;
import prn.network.StateVector;
import prn.reduction.ReductionAlgorithm;
import prn.reduction.internal.channel.AuxProbe;
import prn.reduction.internal.channel.EntryType;
import prn.reduction.internal.channel.LatestValue;
import prn.reduction.internal.channel.ReductionOptions;

/**
 * AFA, TR-93-07 Figure 5: the host keeps the four values and runs DO_ACK itself, between events. The procedures are
 * those of {@link Afa2pAux} with no FIFO before them, so an acknowledgment never overtakes its message's entry.
 */
public final class Afa implements ReductionAlgorithm, OutputFilter {
    private final Afa2p layout;
    private final int lanes;

    public Afa(ReductionOptions options) {
        layout = new Afa2p(options);
        lanes = options.lanes();
    }

    @Override
    public List<Operator> operators() {
        return layout.operators();
    }

    @Override
    public Pair newPair(GvtHost host, Port port) {
        return new Pair(new Agent(host.id(), lanes, port), null);
    }

    @Override
    public long gvtOf(StateVector output) {
        return layout.gvtOf(output);
    }

    @Override
    public void forEachConcerned(StateVector before, StateVector after, int ports, IntConsumer concerned) {
        layout.forEachConcerned(before, after, ports, concerned);
    }

    private static final class Agent implements GvtAgent {
        private final LatestValue gvt = new LatestValue(AuxProbe.NONE);
        private final Afa2pAux procedures;

        /**
         * The number of messages received since the last step. It is reported as the count of FIFO entries taken, so
         * that DO_ACK runs for them.
         */
        private int receivedSinceStep;

        Agent(int id, int lanes, Port port) {
            procedures = new Afa2pAux(
                    new Afa2pAux.Wiring(id, lanes, port, (most, handler) -> receivedSinceStep, gvt, AuxProbe.NONE));
        }

        @Override
        public void clock(long time) {
            procedures.accept(EntryType.NEW_CLOCK, time, 0, 0);
        }

        /**
         * Lists the message as outstanding. Until {@link #step} presents the new clock and the new unreceived time
         * together, the old clock that the port still shows keeps GVT from passing the message.
         */
        @Override
        public long sent(Envelope message) {
            procedures.accept(EntryType.SENT_MSG, message.time(), message.to(), message.sequence());
            return 0;
        }

        @Override
        public void received(Envelope message) {
            procedures.accept(EntryType.RCVD_MSG, message.time(), message.from(), message.sequence());
            receivedSinceStep++;
        }

        @Override
        public boolean step() {
            boolean worked = procedures.step(0);
            receivedSinceStep = 0;
            return worked;
        }

        @Override
        public long gvt() {
            return gvt.read();
        }
    }
}
