package prn.emulator.internal.sync;

import prn.gvt.Envelope;
import prn.gvt.GvtAgent;
import prn.gvt.internal.ForwardingAgent;
import prn.gvt.internal.RetimedEnvelope;
import prn.host.internal.HostView;
import prn.host.internal.Message;
import prn.reduction.internal.channel.AuxProbe;
import prn.reduction.internal.channel.EntryType;
import prn.sim.Model;

/**
 * The time that a conservative policy gives its GVT algorithm, in which every event on another LP comes at least {@link
 * #lookahead} after its cause.
 *
 * <p>Without lookahead, all events at the least time might seem safe, but one of them may cause another at the same
 * time that is ordered before a third. So an event's depth in its zero-delay chain goes below the ticks. Fine time
 * begins at 1, which leaves 0 for a host that has not spoken.
 */
final class FineTime {
    private static final int DEPTH_BITS = 17;

    private final int shift;
    private final long lookahead;

    FineTime(Model model) {
        shift = model.lookahead() == 0 ? DEPTH_BITS : 0;
        lookahead = Math.max(1, model.lookahead());
    }

    long lookahead() {
        return lookahead;
    }

    /** Returns the earliest that an event at one fine time can cause another elsewhere; 0 for 0. */
    long reach(long fine) {
        return fine == 0 ? 0 : fine + Math.min(lookahead, Model.NEVER - fine);
    }

    /** The same for an event that has not arrived yet. Depths are left out, or idle hosts would count through them. */
    long reachInTicks(long fine) {
        return shift == 0 ? reach(fine) : fine;
    }

    long refine(long time, int depth) {
        if (time == Model.NEVER) {
            return time;
        }
        if (time >= (Model.NEVER >> shift) - 1) {
            throw new IllegalArgumentException("a conservative run takes times up to "
                    + (shift == 0 ? "2^63 - 3 ticks" : "2^46 ticks, if its model has no lookahead"));
        }
        return (time << shift) + (shift == 0 ? 0 : depth) + 1;
    }

    private long coarsen(long fine) {
        return fine == Model.NEVER ? fine : Math.max(0, fine - 1) >> shift;
    }

    /** Wraps an agent so that it works in fine times. A message that is sent is reported to it {@code early} before its time. */
    GvtAgent between(GvtAgent agent, HostView host, long early) {
        RetimedEnvelope retimed = new RetimedEnvelope();
        return new ForwardingAgent(agent) {
            @Override
            public void clock(long time) {
                agent.clock(
                        refine(time, time != Model.NEVER && time == host.nextEventTime() ? host.nextEventDepth() : 0));
            }

            @Override
            public long sent(Envelope message) {
                return agent.sent(retimed.of(message, Math.max(1, timeOf(message) - early)));
            }

            @Override
            public void received(Envelope message) {
                agent.received(retimed.of(message, timeOf(message)));
            }

            @Override
            public long gvt() {
                return coarsen(agent.gvt());
            }
        };
    }

    private long timeOf(Envelope message) {
        return refine(message.time(), ((Message) message).depth());
    }

    /** Returns a probe that shows another the model's own times. */
    AuxProbe coarsened(AuxProbe probe) {
        return new AuxProbe() {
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
        };
    }
}
