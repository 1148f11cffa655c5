package prn.storage.internal.audit;

import static prn.storage.internal.audit.Check.ticks;

import java.util.List;
import java.util.TreeMap;
import java.util.function.LongSupplier;
import java.util.stream.Stream;
import org.agrona.collections.Long2LongHashMap;
import prn.network.StateVector;
import prn.network.internal.MinTree;
import prn.reduction.internal.AckTag;
import prn.reduction.internal.Afa2p;
import prn.sim.Model;
import prn.storage.internal.journal.Ending;
import prn.storage.internal.journal.Extent;
import prn.storage.internal.journal.Header;
import prn.storage.internal.journal.JournalRecord;
import prn.text.internal.Formats;

/**
 * What AFA2P's state vectors must show. A message counts as acknowledged once its sender echoes the acknowledgment: the
 * run may end before the receiver has seen the last echo.
 */
final class VectorChecker implements Checker {
    private final Check layout = new Check("layout", "a vector has a clock, a minimum and each lane's acks");
    private final Check minimum = new Check("p10", "a port presents its earliest unacknowledged message");
    private final Check persistence = new Check("p15", "an acknowledgment stays until its echo is read");
    private final Check invariant = new Check("lemma-2", "some port presents a time at or below true GVT");
    private final Check acknowledged = new Check("lemma-4", "every message is acknowledged");
    private final Check rising = new Check("non-decreasing", "the GVT that a port reads never falls");

    private final int lanes;
    private final LongSupplier trueGvt;
    private final List<PortState> ports;
    private final MinTree presented;
    private final MessageTimes outstanding = new MessageTimes();

    /**
     * The last sequence number for each sender and receiver. It is needed because a tag holds only a number's low bits.
     */
    private final Long2LongHashMap lastSequences = new Long2LongHashMap(-1);

    private long unacknowledged;

    private static final class PortState {
        /** The number of the port's outstanding messages at each time. */
        final TreeMap<Long, Integer> times = new TreeMap<>();

        final StateVector written;
        final boolean[] echoRead;
        long gvt;

        PortState(int lanes) {
            written = new StateVector(Afa2p.elements(lanes));
            echoRead = new boolean[lanes];
        }
    }

    VectorChecker(Header header, LongSupplier trueGvt) {
        this.trueGvt = trueGvt;
        lanes = header.ackLanes();
        ports = Stream.generate(() -> new PortState(header.ackLanes()))
                .limit(header.pairs())
                .toList();
        presented = new MinTree(header.pairs());
        for (int pair = 0; pair < header.pairs(); pair++) {
            presented.set(pair, 0);
        }
    }

    @Override
    public void accept(JournalRecord record) {
        PortState port = ports.get(record.pair());
        if (record.kind().isVector() && !hasLayout(record)) {
            return;
        }
        switch (record.kind()) {
            case SENT_EVENT, SENT_ANTIMESSAGE -> unacknowledged++;
            case DEQUEUED_SENT_MSG -> listed(port, record);
            case VECTOR_WRITTEN -> written(port, record);
            case VECTOR_READ -> read(port, record);
            default -> {}
        }
    }

    private boolean hasLayout(JournalRecord record) {
        int elements = record.vector().elements();
        boolean fits = elements == Afa2p.elements(lanes);
        layout.expect(fits, record.number(), () -> "pair " + record.pair() + " has a vector of " + elements);
        return fits;
    }

    private void listed(PortState port, JournalRecord record) {
        if (outstanding.add(MessageTimes.key(record.pair(), record.peer(), record.sequence()), record.time())) {
            port.times.merge(record.time(), 1, Integer::sum);
            lastSequences.put(MessageTimes.key(record.pair(), record.peer(), 0), record.sequence() & Long.MAX_VALUE);
        }
    }

    private void written(PortState port, JournalRecord record) {
        StateVector vector = record.vector();
        for (int lane = 0; lane < lanes; lane++) {
            followPrimary(port, lane, record);
            long echo = vector.tag(Afa2p.secondaryAck(lane));
            if (echo != port.written.tag(Afa2p.secondaryAck(lane))) {
                strike(port, echo, record);
            }
        }
        port.written.copyFrom(vector);
        long earliest = port.times.isEmpty() ? Model.NEVER : port.times.firstKey();
        minimum.expect(
                vector.value(Afa2p.MIN_UNRECEIVED) == earliest,
                record.number(),
                () -> "pair " + record.pair() + " presents " + ticks(vector.value(Afa2p.MIN_UNRECEIVED))
                        + " while its earliest unacknowledged message is at " + ticks(earliest));
        presented.set(record.pair(), Afa2p.gvt(vector));
        invariant.expect(
                presented.least() <= trueGvt.getAsLong(),
                record.number(),
                () -> "no port presents less than " + ticks(presented.least()) + ", and true GVT is "
                        + ticks(trueGvt.getAsLong()));
    }

    private void followPrimary(PortState port, int lane, JournalRecord record) {
        long submitted = port.written.tag(Afa2p.primaryAck(lane));
        if (submitted != AckTag.NONE && submitted != record.vector().tag(Afa2p.primaryAck(lane))) {
            persistence.expect(
                    port.echoRead[lane],
                    record.number(),
                    () -> "pair " + record.pair() + " withdraws its acknowledgment to host " + AckTag.sender(submitted)
                            + " without having read the echo");
            port.echoRead[lane] = false;
        }
    }

    /**
     * Removes the batch that a sender echoes from the outstanding messages. The sender may have echoed it before, if
     * the acknowledgment was preempted.
     */
    private void strike(PortState port, long tag, JournalRecord record) {
        int receiver = AckTag.receiver(tag);
        long first = AckTag.first(tag, lastSequences.get(MessageTimes.key(record.pair(), receiver, 0)));
        for (int index = 0; index < AckTag.size(tag); index++) {
            long time = outstanding.remove(MessageTimes.key(record.pair(), receiver, first + index));
            if (time != MessageTimes.ABSENT) {
                port.times.computeIfPresent(time, (unused, count) -> count == 1 ? null : count - 1);
                unacknowledged--;
                acknowledged.pass();
            }
        }
    }

    private void read(PortState port, JournalRecord record) {
        StateVector vector = record.vector();
        for (int lane = 0; lane < lanes; lane++) {
            long submitted = port.written.tag(Afa2p.primaryAck(lane));
            port.echoRead[lane] |= submitted != AckTag.NONE && vector.tag(Afa2p.secondaryAck(lane)) == submitted;
        }
        long gvt = Afa2p.gvt(vector);
        rising.expect(
                gvt >= port.gvt,
                record.number(),
                () -> "pair " + record.pair() + " reads " + ticks(gvt) + " after " + ticks(port.gvt));
        port.gvt = gvt;
    }

    @Override
    public List<Check> finish(Extent extent) {
        Ending ending = extent.ending();
        String left = Formats.count(unacknowledged, "message") + " unacknowledged at the last record";
        if (ending == null || !ending.finished()) {
            acknowledged.leaveUndecided(left);
        } else if (unacknowledged != 0) {
            acknowledged.expect(false, extent.records(), () -> left);
        }
        return List.of(layout, minimum, persistence, invariant, acknowledged, rising);
    }
}
