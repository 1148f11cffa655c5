package prn.reduction.internal;

import static prn.reduction.internal.Afa2p.CLOCK;
import static prn.reduction.internal.Afa2p.MIN_UNRECEIVED;
import static prn.reduction.internal.Afa2p.primaryAck;
import static prn.reduction.internal.Afa2p.secondaryAck;

import prn.network.Port;
import prn.network.StateVector;
import prn.reduction.Auxiliary;
import prn.reduction.internal.channel.AuxProbe;
import prn.reduction.internal.channel.EntryType;
import prn.reduction.internal.channel.FifoReader;
import prn.reduction.internal.channel.LatestValue;
import prn.sim.Model;

/**
 * The auxiliary processor's side of AFA2P: AUX_PROC and DO_ACK of Srinivasan and Reynolds, <i>Hardware Support for
 * Aggressive Parallel Discrete Event Simulation</i>, Figure 7. {@code docs/afa2p.md} explains where it departs.
 *
 * <p>The class is open so that verification can seed faults by overriding one procedure.
 */
public class Afa2pAux implements Auxiliary, FifoReader.Handler {
    protected final OutstandingMessages outstanding = new OutstandingMessages();

    /** This port's vector, (σ, υ, ρ, τ), and the network's, (σ′, υ′, ρ′, τ′). */
    protected final StateVector local;

    protected final StateVector global;

    private final StateVector presented;
    private final UnacknowledgedMessages unacknowledged;
    private final int id;
    private final int lanes;
    private final Port port;
    private final FifoReader fifo;
    private final LatestValue cell;
    private final AuxProbe probe;

    /** A bit for each lane in which this port's acknowledgment won the last reduction. */
    private long winningLanes;

    /** What one auxiliary processor is connected to, with its port's number and the number of acknowledgment lanes. */
    public record Wiring(int id, int lanes, Port port, FifoReader fifo, LatestValue cell, AuxProbe probe) {}

    public Afa2pAux(Wiring wiring) {
        id = wiring.id();
        lanes = wiring.lanes();
        port = wiring.port();
        fifo = wiring.fifo();
        cell = wiring.cell();
        probe = wiring.probe();
        unacknowledged = new UnacknowledgedMessages(id);
        local = new StateVector(Afa2p.elements(lanes));
        global = new StateVector(local.elements());
        presented = new StateVector(local.elements());
        // The clock stays at 0, and GVT with it, until the host's first NEW_CLOCK.
        for (int element = MIN_UNRECEIVED; element < local.elements(); element++) {
            withdraw(element);
        }
    }

    /** One turn of AUX_PROC: reads the output, takes FIFO entries, runs DO_ACK, and presents what has changed. */
    @Override
    public boolean step(int entries) {
        boolean news = port.read(global);
        if (news) {
            cell.write(Afa2p.gvt(global));
        }
        news |= fifo.take(entries, this) > 0;
        if (news) {
            doAck();
        }
        return present() || news;
    }

    /** The CASE statement of AUX_PROC, which applies one FIFO entry. */
    @Override
    public void accept(EntryType type, long time, int peer, long sequence) {
        switch (type) {
            case NEW_CLOCK -> local.set(CLOCK, time, 0);
            case SENT_MSG -> outstanding.add(peer, sequence, time);
            case RCVD_MSG -> unacknowledged.add(peer, sequence, time);
            case RCVD_EPOCH -> throw new IllegalStateException("AFA2P has no epochs");
        }
    }

    /** DO_ACK, in every lane. Ports begin at different lanes, so that their first acknowledgments do not compete. */
    protected final void doAck() {
        for (int turn = 0, lane = id % lanes; turn < lanes; turn++, lane = lane + 1 == lanes ? 0 : lane + 1) {
            acknowledge(lane);
            echo(lane);
        }
    }

    /** The receiver's half: hold an acknowledgment until its echo shows (P15), then submit the next batch. */
    private void acknowledge(int lane) {
        long submitted = local.tag(primaryAck(lane));
        if (submitted != AckTag.NONE && isComplete(lane, submitted)) {
            probe.ackCompleted(submitted);
            withdraw(primaryAck(lane));
            winningLanes &= ~(1L << lane);
        } else if (submitted != AckTag.NONE && global.tag(primaryAck(lane)) == submitted) {
            winningLanes |= 1L << lane;
        } else if ((winningLanes & 1L << lane) != 0) {
            probe.ackPreempted();
            winningLanes &= ~(1L << lane);
        }
        if (local.tag(primaryAck(lane)) == AckTag.NONE && !unacknowledged.isEmpty()) {
            unacknowledged.moveEarliest(local, primaryAck(lane));
        }
    }

    /** The sender's half: echo an acknowledgment that is meant for this port, for as long as it shows (P14). */
    private void echo(int lane) {
        long tag = global.tag(primaryAck(lane));
        if (tag != AckTag.NONE && AckTag.sender(tag) == id && takeAck(lane, tag)) {
            local.set(secondaryAck(lane), global.value(primaryAck(lane)), tag);
        } else {
            withdraw(secondaryAck(lane));
        }
    }

    protected boolean isComplete(int lane, long submitted) {
        return global.tag(secondaryAck(lane)) == submitted;
    }

    /**
     * Strikes an acknowledged batch from the outstanding list, and returns whether to echo it.
     *
     * <p>An acknowledgment can overtake its own SENT_MSG, which is then still in the FIFO. Echoed now, it would never
     * come again, and the message would stay outstanding for ever. A batch that is no longer listed is another matter:
     * its acknowledgment was preempted and has come back, and ignoring it, as Figure 7 does, blocks every later one.
     * Sequence numbers tell the two apart.
     */
    protected boolean takeAck(int lane, long tag) {
        if (!outstanding.hasSeen(tag)) {
            return false;
        }
        if (local.tag(secondaryAck(lane)) != tag) {
            outstanding.remove(tag);
        }
        return true;
    }

    private void withdraw(int element) {
        local.set(element, Model.NEVER, AckTag.NONE);
    }

    private boolean present() {
        local.set(MIN_UNRECEIVED, outstanding.minimum(), 0);
        if (local.equals(presented)) {
            return false;
        }
        presented.copyFrom(local);
        port.write(local);
        return true;
    }
}
