package prn.verif.internal.faults;

import java.util.List;
import java.util.function.UnaryOperator;
import prn.engine.internal.machine.Algorithm;
import prn.gvt.Envelope;
import prn.gvt.GvtAgent;
import prn.gvt.GvtHost;
import prn.gvt.internal.ForwardingAgent;
import prn.gvt.internal.RetimedEnvelope;
import prn.network.Operator;
import prn.network.Port;
import prn.reduction.ReductionAlgorithm;
import prn.verif.internal.world.DeafAgent;

/** Seeded faults, as wrappers that fit any algorithm's agent. */
final class AgentFaults {
    private AgentFaults() {}

    static Algorithm.Factory wrap(Algorithm gvt, UnaryOperator<GvtAgent> fault) {
        return (run, options) -> {
            ReductionAlgorithm sound = gvt.factory().create(run, options);
            return new ReductionAlgorithm() {
                @Override
                public List<Operator> operators() {
                    return sound.operators();
                }

                @Override
                public Pair newPair(GvtHost host, Port port) {
                    Pair pair = sound.newPair(host, port);
                    return new Pair(fault.apply(pair.agent()), pair.auxiliary());
                }
            };
        };
    }

    static final class TransientMessage extends ForwardingAgent {
        TransientMessage(GvtAgent agent) {
            super(agent);
        }

        @Override
        public long sent(Envelope message) {
            return 0;
        }

        @Override
        public void received(Envelope message) {}
    }

    /** The receiver reports first and the sender last, and the message between them is in neither report. */
    static final class SimultaneousReporting extends ForwardingAgent {
        private long reported;
        /**
         * The GVT at the time when a message last came. The report from before that message is kept until GVT changes.
         */
        private long staleAt = -1;

        SimultaneousReporting(GvtAgent agent) {
            super(agent);
        }

        @Override
        public void received(Envelope message) {
            staleAt = agent.gvt();
            agent.received(new RetimedEnvelope().of(message, Math.max(reported, message.time())));
        }

        @Override
        public void clock(long time) {
            reported = staleAt == agent.gvt() ? Math.max(reported, time) : time;
            agent.clock(reported);
        }
    }

    /**
     * While an entry waits for room in the FIFO, the host rightly skips its inbox and its clock, but then wrongly
     * executes.
     */
    static final class SkippedInbox extends ForwardingAgent implements DeafAgent {
        SkippedInbox(GvtAgent agent) {
            super(agent);
        }

        @Override
        public boolean ready() {
            return true;
        }

        @Override
        public boolean isDeaf() {
            return !agent.ready();
        }

        @Override
        public void clock(long time) {
            if (agent.ready()) {
                agent.clock(time);
            }
        }

        @Override
        public boolean maySend() {
            return agent.ready() && agent.maySend();
        }

        @Override
        public boolean mayExecute() {
            return agent.ready() && agent.mayExecute();
        }
    }
}
