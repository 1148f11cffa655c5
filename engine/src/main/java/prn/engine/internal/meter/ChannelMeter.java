package prn.engine.internal.meter;

import java.util.function.LongSupplier;
import org.agrona.collections.Long2LongHashMap;
import org.agrona.collections.LongArrayQueue;
import prn.reduction.internal.AckTag;
import prn.reduction.internal.channel.AuxProbe;
import prn.reduction.internal.channel.EntryType;

/** Times one pair's FIFO entries and acknowledgments. Both of the pair's threads call it. */
final class ChannelMeter implements AuxProbe {
    private final Meter meter;
    private final int pair;
    private final LongSupplier clockNs;
    private final WaitTimer fifoWaits;
    private final WaitTimer ackWaits;
    private final LongArrayQueue enteredNs = new LongArrayQueue();

    /** When each unacknowledged message's RCVD_MSG entered the FIFO, by sender and wrapped sequence number. */
    private final Long2LongHashMap receivedNs = new Long2LongHashMap(-1);

    ChannelMeter(Meter meter, int pair, LongSupplier clockNs) {
        this.meter = meter;
        this.pair = pair;
        this.clockNs = clockNs;
        fifoWaits = meter.newTimer(Quantity.FIFO_WAIT);
        ackWaits = meter.newTimer(Quantity.ACK_LATENCY);
    }

    /** Returns when the FIFO's oldest entry was enqueued. Only an engine with a single thread may call this. */
    long oldestEntryNs() {
        return enteredNs.isEmpty() ? Long.MAX_VALUE : enteredNs.peekLong();
    }

    @Override
    public synchronized void enqueued(EntryType type, long time, int peer, long sequence) {
        long nowNs = clockNs.getAsLong();
        enteredNs.offerLong(nowNs);
        fifoWaits.begin(nowNs);
        if (type == EntryType.RCVD_MSG) {
            ackWaits.begin(nowNs);
        }
        meter.addBacklog(1);
    }

    @Override
    public synchronized void dequeued(EntryType type, long time, int peer, long sequence) {
        long entered = enteredNs.pollLong();
        fifoWaits.end(entered, clockNs.getAsLong());
        if (type == EntryType.RCVD_MSG) {
            receivedNs.put(AckTag.of(peer, pair, sequence, 1), entered);
        } else {
            meter.addBacklog(-1);
        }
    }

    @Override
    public void gvtWritten(long gvt) {
        meter.readable(pair, gvt);
    }

    @Override
    public synchronized void ackCompleted(long tag) {
        long nowNs = clockNs.getAsLong();
        meter.record(Quantity.BATCH_SIZE, AckTag.size(tag));
        for (int index = 0; index < AckTag.size(tag); index++) {
            long entered = receivedNs.remove(AckTag.of(AckTag.sender(tag), pair, AckTag.first(tag, 0) + index, 1));
            if (entered != receivedNs.missingValue()) {
                ackWaits.end(entered, nowNs);
                meter.addBacklog(-1);
            }
        }
    }

    @Override
    public void ackPreempted() {
        meter.preempted();
    }
}
