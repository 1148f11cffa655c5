package prn.emulator.internal.sync;

import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLongArray;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import prn.emulator.internal.machine.Algorithm;
import prn.emulator.internal.machine.Plan;
import prn.emulator.internal.machine.Policy;
import prn.emulator.internal.machine.SyncScheme;
import prn.gvt.Envelope;
import prn.gvt.GvtAgent;
import prn.gvt.GvtHost;
import prn.gvt.internal.ForwardingAgent;
import prn.gvt.internal.RetimedEnvelope;
import prn.host.internal.HostProbe;
import prn.host.internal.HostView;
import prn.host.internal.Message;
import prn.host.internal.SyncPolicy;
import prn.network.Operator;
import prn.network.Port;
import prn.network.StateVector;
import prn.reduction.ReductionAlgorithm;
import prn.reduction.internal.Afa2p;
import prn.reduction.internal.channel.AuxProbe;
import prn.reduction.internal.channel.EntryType;
import prn.reduction.internal.channel.ReductionOptions;
import prn.sim.Model;

/**
 * TR-93-07 Figure 2, with lookahead: an event runs only below min(η′ + lookahead, υ′), so nothing is ever undone. η′ is
 * AFA2P's clock, which a waiting host sets to its next event's time.
 *
 * <p>Without lookahead, Figure 2 lets all events at η′ run, but one of them may cause another at the same time that is
 * ordered before a third. So the algorithm is given a finer time, with an event's depth in its zero-delay chain below
 * the ticks; in that time every event is at least 1 after its cause. It begins at 1, which leaves 0 for a silent port.
 */
final class Conservative implements SyncScheme {
    static final Policy POLICY = new Policy() {
        @Override
        public String name() {
            return "conservative";
        }

        @Override
        public Map<Algorithm.Trait, String> needs() {
            return Map.of(
                    Algorithm.Trait.TIMES_APART,
                    "needs the next event time and the unreceived time apart, from the PRN, and %s gives only their minimum");
        }

        @Override
        public boolean rollsBack() {
            return false;
        }

        @Override
        public SyncScheme scheme(Plan plan, BooleanSupplier stopping) {
            return new Conservative(plan.model(), plan.pairs());
        }
    };

    private static final int DEPTH_BITS = 17;

    private final int shift;
    private final long lookahead;
    private final AtomicLongArray safeBelow;

    private Conservative(Model model, int pairs) {
        shift = model.lookahead() == 0 ? DEPTH_BITS : 0;
        lookahead = Math.max(1, model.lookahead());
        safeBelow = new AtomicLongArray(pairs);
    }

    @Override
    public SyncPolicy policy(int pair, HostProbe probe) {
        return new SyncPolicy() {
            @Override
            public boolean mayExecute(HostView host, long time) {
                return refine(time, host.nextEventDepth()) < safeBelow.get(pair);
            }
        };
    }

    @Override
    public ReductionAlgorithm extend(Function<ReductionOptions, ReductionAlgorithm> factory, ReductionOptions options) {
        ReductionAlgorithm algorithm = factory.apply(new ReductionOptions(
                options.lanes(),
                options.fifoSize(),
                pair -> new CoarseProbe(options.probes().apply(pair))));
        return new ReductionAlgorithm() {
            @Override
            public List<Operator> operators() {
                return algorithm.operators();
            }

            @Override
            public Pair newPair(GvtHost host, Port port) {
                Pair pair = algorithm.newPair(host, new BoundingPort(host.id(), port));
                return new Pair(new RefiningAgent(pair.agent(), (HostView) host), pair.auxiliary());
            }
        };
    }

    private long refine(long time, int depth) {
        if (time == Model.NEVER) {
            return time;
        }
        if (time >= (Model.NEVER >> shift) - 1) {
            throw new IllegalArgumentException(
                    "--sync conservative, on a model with no lookahead, takes times up to 2^46 ticks");
        }
        return (time << shift) + (shift == 0 ? 0 : depth) + 1;
    }

    private long coarsen(long refined) {
        return refined == Model.NEVER ? refined : Math.max(0, refined - 1) >> shift;
    }

    /** Works out the bound from each output that the algorithm reads. */
    private final class BoundingPort implements Port {
        private final int pair;
        private final Port port;

        BoundingPort(int pair, Port port) {
            this.pair = pair;
            this.port = port;
        }

        @Override
        public void write(StateVector vector) {
            port.write(vector);
        }

        @Override
        public boolean read(StateVector into) {
            boolean news = port.read(into);
            long nextEvent = into.value(Afa2p.CLOCK);
            if (news && nextEvent > 0) {
                long nextMessage = nextEvent + Math.min(lookahead, Model.NEVER - nextEvent);
                safeBelow.accumulateAndGet(pair, Math.min(nextMessage, into.value(Afa2p.MIN_UNRECEIVED)), Math::max);
            }
            return news;
        }
    }

    private final class RefiningAgent extends ForwardingAgent {
        private final HostView host;
        private final RetimedEnvelope refined = new RetimedEnvelope();

        RefiningAgent(GvtAgent agent, HostView host) {
            super(agent);
            this.host = host;
        }

        @Override
        public void clock(long time) {
            agent.clock(refine(time, time != Model.NEVER && time == host.nextEventTime() ? host.nextEventDepth() : 0));
        }

        @Override
        public long sent(Envelope message) {
            return agent.sent(refined.of(message, refine(message.time(), ((Message) message).depth())));
        }

        @Override
        public void received(Envelope message) {
            agent.received(refined.of(message, refine(message.time(), ((Message) message).depth())));
        }

        @Override
        public long gvt() {
            return coarsen(agent.gvt());
        }
    }

    /** Shows instruments the model's own times. */
    private final class CoarseProbe implements AuxProbe {
        private final AuxProbe probe;

        CoarseProbe(AuxProbe probe) {
            this.probe = probe;
        }

        @Override
        public void enqueued(EntryType type, long time, int peer, long sequence) {
            probe.enqueued(type, coarsen(time), peer, sequence);
        }

        @Override
        public void dequeued(EntryType type, long time, int peer, long sequence) {
            probe.dequeued(type, coarsen(time), peer, sequence);
        }

        @Override
        public void gvtWritten(long gvt) {
            probe.gvtWritten(coarsen(gvt));
        }

        @Override
        public void ackCompleted(long tag) {
            probe.ackCompleted(tag);
        }

        @Override
        public void ackPreempted() {
            probe.ackPreempted();
        }
    }
}
