package prn.reduction.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import prn.network.Port;
import prn.network.StateVector;
import prn.reduction.internal.channel.AuxProbe;
import prn.reduction.internal.channel.EntryFifo;
import prn.reduction.internal.channel.EntryType;
import prn.reduction.internal.channel.LatestValue;
import prn.sim.Model;

/** Steps one auxiliary processor by hand, against outputs that the test makes up. */
class Afa2pAuxTest implements Port {
    private static final long WRAP = 1L << AckTag.SEQUENCE_BITS;

    private final StateVector presented = new StateVector(4);
    private final StateVector output = new StateVector(4);
    private final EntryFifo fifo = new EntryFifo(8, AuxProbe.NONE);
    private final Afa2pAux aux =
            new Afa2pAux(new Afa2pAux.Wiring(0, 1, this, fifo, new LatestValue(AuxProbe.NONE), AuxProbe.NONE));

    @Override
    public void write(StateVector vector) {
        presented.copyFrom(vector);
    }

    @Override
    public boolean read(StateVector into) {
        into.copyFrom(output);
        return true;
    }

    private long echoOf(long time, long tag) {
        output.set(Afa2p.primaryAck(0), time, tag);
        aux.step(8);
        return presented.tag(Afa2p.secondaryAck(0));
    }

    @Test
    void aPreemptedAckIsEchoedAgain() {
        fifo.enqueue(EntryType.SENT_MSG, 20, 1, 0);
        fifo.enqueue(EntryType.SENT_MSG, 10, 2, 0);
        long twenty = AckTag.of(0, 1, 0, 1);
        long ten = AckTag.of(0, 2, 0, 1);
        assertThat(echoOf(20, twenty)).isEqualTo(twenty);
        assertThat(presented.value(Afa2p.MIN_UNRECEIVED)).isEqualTo(10);
        assertThat(echoOf(10, ten)).isEqualTo(ten);
        assertThat(echoOf(20, twenty)).isEqualTo(twenty);
        assertThat(presented.value(Afa2p.MIN_UNRECEIVED)).isEqualTo(Model.NEVER);
    }

    @Test
    void anAckAheadOfItsSentMsgWaitsEvenAcrossTheWrap() {
        long batch = AckTag.of(0, 1, WRAP - 1, 2);
        fifo.enqueue(EntryType.SENT_MSG, 20, 1, WRAP - 1);
        assertThat(echoOf(20, batch)).isEqualTo(AckTag.NONE);
        fifo.enqueue(EntryType.SENT_MSG, 30, 1, WRAP);
        assertThat(echoOf(20, batch)).isEqualTo(batch);
        assertThat(presented.value(Afa2p.MIN_UNRECEIVED)).isEqualTo(Model.NEVER);
    }

    @Test
    void onlyRunsWithoutGapsFormABatch() {
        for (int sequence : new int[] {2, 0, 4, 1}) {
            fifo.enqueue(EntryType.RCVD_MSG, 50 - sequence, 3, sequence);
        }
        aux.step(8);
        assertThat(presented.tag(Afa2p.primaryAck(0))).isEqualTo(AckTag.of(3, 0, 4, 1));
        output.set(Afa2p.secondaryAck(0), 46, AckTag.of(3, 0, 4, 1));
        aux.step(8);
        assertThat(presented.tag(Afa2p.primaryAck(0))).isEqualTo(AckTag.of(3, 0, 0, 3));
        assertThat(presented.value(Afa2p.primaryAck(0))).isEqualTo(48);
    }

    @Test
    void batchesAreCapped() {
        UnacknowledgedMessages messages = new UnacknowledgedMessages(0);
        for (int sequence = 0; sequence < AckTag.MAX_BATCH + 5; sequence++) {
            messages.add(1, sequence, sequence);
        }
        messages.moveEarliest(output, 0);
        messages.moveEarliest(output, 1);
        assertThat(AckTag.size(output.tag(0))).isEqualTo(AckTag.MAX_BATCH);
        assertThat(output.tag(1)).isEqualTo(AckTag.of(1, 0, AckTag.MAX_BATCH, 5));
    }

    @Test
    void aFullFifoBlocksAndLosesNothing() {
        for (int time = 0; time < 11; time++) {
            fifo.enqueue(EntryType.NEW_CLOCK, time, 0, 0);
        }
        assertThat(fifo.isBlocked()).isTrue();
        List<Long> taken = new ArrayList<>();
        while (fifo.take(3, (type, time, peer, sequence) -> taken.add(time)) > 0) {
            fifo.retry();
        }
        assertThat(taken).hasSize(11).isSorted();
        assertThat(fifo.isBlocked()).isFalse();
    }
}
