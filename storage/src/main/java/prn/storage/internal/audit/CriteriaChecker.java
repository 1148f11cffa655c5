package prn.storage.internal.audit;

import static prn.storage.internal.audit.Check.ticks;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import prn.engine.internal.meter.TrueGvt;
import prn.sim.Model;
import prn.storage.internal.journal.Ending;
import prn.storage.internal.journal.Extent;
import prn.storage.internal.journal.JournalRecord;
import prn.text.internal.Formats;

/**
 * Criteria 1 and 2 of TR-93-07 §4.1, for any algorithm. True GVT is rebuilt from what the hosts hold, send and receive,
 * and nothing that the algorithm says of itself enters into it.
 */
final class CriteriaChecker implements Checker {
    private final Check safety = new Check("criterion-1", "no host reads a GVT above true GVT");
    private final Check progress = new Check("criterion-2", "every host's GVT catches up with true GVT");
    private final Check monotony = new Check("true-gvt", "true GVT never falls");
    private final Check delivery = new Check("delivery", "every message is received once, as it was sent");

    private final TrueGvt trueGvt;
    private final MessageTimes inFlight = new MessageTimes();
    private final long[] holding;
    private final long[] read;

    CriteriaChecker(int pairs) {
        trueGvt = new TrueGvt(pairs);
        holding = new long[pairs];
        read = new long[pairs];
    }

    long trueGvt() {
        return trueGvt.value();
    }

    @Override
    public void accept(JournalRecord record) {
        switch (record.kind()) {
            case HOLDING -> holds(record);
            case SENT_EVENT, SENT_ANTIMESSAGE -> sent(record);
            case RECEIVED_EVENT, RECEIVED_ANTIMESSAGE -> received(record);
            case GVT_READ -> gvtRead(record);
            default -> {}
        }
    }

    private void holds(JournalRecord record) {
        expectNoFall(record, "holds work");
        holding[record.pair()] = record.time();
        trueGvt.hostHolds(record.pair(), record.time());
    }

    private void sent(JournalRecord record) {
        expectNoFall(record, "sends a message");
        if (inFlight.add(MessageTimes.key(record.pair(), record.peer(), record.sequence()), record.time())) {
            trueGvt.sent(record.time());
        } else {
            delivery.expect(
                    false,
                    record.number(),
                    () -> "host " + record.pair() + " sends message " + record.sequence() + " to host " + record.peer()
                            + " twice, or with a negative time");
        }
    }

    private void received(JournalRecord record) {
        long time = inFlight.remove(MessageTimes.key(record.peer(), record.pair(), record.sequence()));
        delivery.expect(
                time == record.time(),
                record.number(),
                () -> "host " + record.pair() + " receives message " + record.sequence() + " of host " + record.peer()
                        + " at " + ticks(record.time()) + ", which "
                        + (time == MessageTimes.ABSENT ? "is not in flight" : "was sent at " + ticks(time)));
        if (time != MessageTimes.ABSENT) {
            holding[record.pair()] = Math.min(holding[record.pair()], time);
            trueGvt.received(record.pair(), time);
        }
    }

    private void gvtRead(JournalRecord record) {
        read[record.pair()] = record.time();
        safety.expect(
                record.time() <= trueGvt(),
                record.number(),
                () -> "host " + record.pair() + " reads GVT " + ticks(record.time()) + " while " + earliestWork());
    }

    /** Checks that true GVT does not fall, which ensures that a GVT that was safe when it was read stays safe. */
    private void expectNoFall(JournalRecord record, String action) {
        monotony.expect(
                record.time() >= trueGvt(),
                record.number(),
                () -> "host " + record.pair() + " " + action + " at " + ticks(record.time()) + ", below true GVT "
                        + ticks(trueGvt()));
    }

    private String earliestWork() {
        long time = trueGvt();
        return IntStream.range(0, holding.length)
                .filter(host -> holding[host] == time)
                .mapToObj(host -> "host " + host + " holds work at " + ticks(time))
                .findFirst()
                .orElse("a message at " + ticks(time) + " is in flight");
    }

    /**
     * Judges progress and delivery. A finite journal cannot refute "eventually", unless the run is over or its engine
     * saw that it was stuck.
     */
    @Override
    public List<Check> finish(Extent extent) {
        Ending ending = extent.ending();
        if (ending != null && (ending.finished() || ending.gvtFailed())) {
            for (int host = 0; host < read.length; host++) {
                String violation = "the GVT of host " + host + " stays at " + besideTrueGvt(read[host]);
                progress.expect(read[host] == Model.NEVER, extent.records(), () -> violation);
            }
        } else {
            progress.leaveUndecided("the lowest GVT read is "
                    + besideTrueGvt(Arrays.stream(read).min().orElseThrow()));
        }
        String left = Formats.count(inFlight.size(), "message") + " in flight at the last record";
        if (ending == null || !ending.finished()) {
            delivery.leaveUndecided(left);
        } else if (inFlight.size() > 0) {
            delivery.expect(false, extent.records(), () -> left);
        }
        return List.of(safety, progress, monotony, delivery);
    }

    private String besideTrueGvt(long gvt) {
        return ticks(gvt) + ", and true GVT is " + ticks(trueGvt());
    }
}
