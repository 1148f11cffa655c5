package prn.storage.internal.audit;

import static prn.storage.internal.audit.Check.ticks;

import java.util.ArrayDeque;
import java.util.List;
import java.util.stream.Stream;
import prn.reduction.internal.channel.EntryType;
import prn.storage.internal.journal.Extent;
import prn.storage.internal.journal.JournalRecord;

/** What AFA2P needs of the FIFO (P1), and of the order in which a host fills it (P12). */
final class FifoChecker implements Checker {
    private final Check noLoss = new Check("p1", "the FIFO keeps order and loses nothing");
    private final Check clockFirst = new Check("p12", "the clock comes down before a RCVD_MSG");

    private final List<ArrayDeque<Entry>> fifos;
    private final long[] clocks;

    private record Entry(EntryType type, long time, int peer, long sequence) {
        Entry(EntryType type, JournalRecord record) {
            this(type, record.time(), record.peer(), record.sequence());
        }

        @Override
        public String toString() {
            return type + " at " + ticks(time);
        }
    }

    FifoChecker(int pairs) {
        fifos = Stream.generate(() -> new ArrayDeque<Entry>()).limit(pairs).toList();
        clocks = new long[pairs];
    }

    @Override
    public void accept(JournalRecord record) {
        switch (record.kind()) {
            case ENQUEUED_NEW_CLOCK -> enqueued(EntryType.NEW_CLOCK, record);
            case ENQUEUED_SENT_MSG -> enqueued(EntryType.SENT_MSG, record);
            case ENQUEUED_RCVD_MSG -> enqueued(EntryType.RCVD_MSG, record);
            case DEQUEUED_NEW_CLOCK -> dequeued(EntryType.NEW_CLOCK, record);
            case DEQUEUED_SENT_MSG -> dequeued(EntryType.SENT_MSG, record);
            case DEQUEUED_RCVD_MSG -> dequeued(EntryType.RCVD_MSG, record);
            default -> {}
        }
    }

    private void enqueued(EntryType type, JournalRecord record) {
        int pair = record.pair();
        fifos.get(pair).addLast(new Entry(type, record));
        if (type == EntryType.NEW_CLOCK) {
            clocks[pair] = record.time();
        } else if (type == EntryType.RCVD_MSG) {
            clockFirst.expect(
                    clocks[pair] <= record.time(),
                    record.number(),
                    () -> "host " + pair + " reports a message at " + ticks(record.time()) + " with its clock at "
                            + ticks(clocks[pair]));
        }
    }

    private void dequeued(EntryType type, JournalRecord record) {
        ArrayDeque<Entry> fifo = fifos.get(record.pair());
        Entry taken = new Entry(type, record);
        Entry oldest = fifo.peekFirst();
        noLoss.expect(
                taken.equals(oldest),
                record.number(),
                () -> "pair " + record.pair() + " takes " + taken + " from a FIFO "
                        + (oldest == null ? "that is empty" : "whose oldest entry is " + oldest));
        // Skip the lost entries, so that one loss counts as one violation.
        boolean skipping = fifo.contains(taken);
        while (skipping) {
            skipping = !fifo.removeFirst().equals(taken);
        }
    }

    @Override
    public List<Check> finish(Extent extent) {
        return List.of(noLoss, clockFirst);
    }
}
