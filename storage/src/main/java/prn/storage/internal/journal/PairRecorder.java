package prn.storage.internal.journal;

import prn.host.internal.HostProbe;
import prn.host.internal.Message;
import prn.network.Port;
import prn.network.StateVector;
import prn.reduction.internal.channel.AuxProbe;
import prn.reduction.internal.channel.EntryType;
import prn.sim.Model;

/** Turns what one pair does into records, each from the source on whose thread it happens. */
final class PairRecorder implements HostProbe, AuxProbe {
    private static final long UNKNOWN = -1;

    private final Source host;
    private final Source auxiliary;
    private long holding = UNKNOWN;
    private boolean done;

    PairRecorder(int pair, Merger merger) {
        host = new Source(Source.PER_PAIR * pair, merger);
        auxiliary = new Source(Source.PER_PAIR * pair + 1, merger);
    }

    @Override
    public void sending(Message message) {
        if (message.isControl()) {
            recordControl(Kind.SENT_CONTROL, message.to(), message);
        } else {
            recordMessage(message.isAntimessage() ? Kind.SENT_ANTIMESSAGE : Kind.SENT_EVENT, message.to(), message);
        }
    }

    @Override
    public void receiving(Message message) {
        if (message.isControl()) {
            recordControl(Kind.RECEIVED_CONTROL, message.from(), message);
        } else {
            recordMessage(
                    message.isAntimessage() ? Kind.RECEIVED_ANTIMESSAGE : Kind.RECEIVED_EVENT, message.from(), message);
            holding = Math.min(holding, message.time());
        }
    }

    /** Records only a change, so that an idle host adds nothing. */
    @Override
    public void holding(long time) {
        if (time != holding) {
            holding = time;
            host.record(Kind.HOLDING, time);
        }
    }

    @Override
    public void gvtRead(long gvt) {
        host.record(Kind.GVT_READ, gvt);
        done = gvt == Model.NEVER;
    }

    /** Returns whether the host has read an infinite GVT. For use once its thread has ended. */
    boolean isDone() {
        return done;
    }

    @Override
    public void enqueued(EntryType type, long time, int peer, long sequence) {
        Kind kind = switch (type) {
            case NEW_CLOCK -> Kind.ENQUEUED_NEW_CLOCK;
            case SENT_MSG -> Kind.ENQUEUED_SENT_MSG;
            case RCVD_MSG, RCVD_EPOCH -> Kind.ENQUEUED_RCVD_MSG;
        };
        host.record(kind, peer, time, sequence);
    }

    @Override
    public void dequeued(EntryType type, long time, int peer, long sequence) {
        Kind kind = switch (type) {
            case NEW_CLOCK -> Kind.DEQUEUED_NEW_CLOCK;
            case SENT_MSG -> Kind.DEQUEUED_SENT_MSG;
            case RCVD_MSG, RCVD_EPOCH -> Kind.DEQUEUED_RCVD_MSG;
        };
        auxiliary.record(kind, peer, time, sequence);
    }

    @Override
    public void gvtWritten(long gvt) {
        auxiliary.record(Kind.GVT_WRITTEN, gvt);
    }

    @Override
    public void ackCompleted(long tag) {
        auxiliary.record(Kind.ACK_COMPLETED, tag);
    }

    @Override
    public void ackPreempted() {
        auxiliary.record(Kind.ACK_PREEMPTED);
    }

    /** Returns a port that records a vector before the network can see it, and after it has been read. */
    Port watch(Port port) {
        return new Port() {
            @Override
            public void write(StateVector vector) {
                auxiliary.record(Kind.VECTOR_WRITTEN, vector);
                port.write(vector);
            }

            @Override
            public boolean read(StateVector into) {
                boolean news = port.read(into);
                if (news) {
                    auxiliary.record(Kind.VECTOR_READ, into);
                }
                return news;
            }
        };
    }

    private void recordMessage(Kind kind, int peer, Message message) {
        host.record(kind, peer, message.time(), message.sequence(), message.target(), message.mark());
    }

    private void recordControl(Kind kind, int peer, Message message) {
        host.record(
                kind,
                peer,
                message.controlKind(),
                message.controlWord(0),
                message.controlWord(1),
                message.controlWord(2));
    }
}
