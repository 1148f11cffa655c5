package prn.reduction.fakes;

import java.util.ArrayList;
import java.util.List;
import prn.reduction.internal.channel.AuxProbe;
import prn.reduction.internal.channel.EntryType;
import prn.reduction.internal.channel.FifoReader;

/** Logs what it is told, one line for each call. */
public final class RecordingProbe implements AuxProbe {
    private final String prefix;
    private final List<String> log;

    public RecordingProbe() {
        this("", new ArrayList<>());
    }

    /** Creates a probe that shares a log with others, in which its lines begin with a prefix. */
    public RecordingProbe(String prefix, List<String> log) {
        this.prefix = prefix;
        this.log = log;
    }

    /** Empties a FIFO, and returns its entries in the form that the log gives them. */
    public static List<String> drain(FifoReader fifo) {
        List<String> entries = new ArrayList<>();
        fifo.take(Integer.MAX_VALUE, (type, time, peer, sequence) -> entries.add(describe(type, time, peer, sequence)));
        return entries;
    }

    private static String describe(EntryType type, long time, int peer, long sequence) {
        return type + " at " + time + ", peer " + peer + ", #" + sequence;
    }

    public List<String> log() {
        return log;
    }

    @Override
    public void enqueued(EntryType type, long time, int peer, long sequence) {
        log.add(prefix + "in " + describe(type, time, peer, sequence));
    }

    @Override
    public void dequeued(EntryType type, long time, int peer, long sequence) {
        log.add(prefix + "out " + describe(type, time, peer, sequence));
    }

    @Override
    public void gvtWritten(long gvt) {
        log.add(prefix + "GVT " + gvt);
    }

    @Override
    public void ackCompleted(long tag) {
        log.add(prefix + "completed " + tag);
    }

    @Override
    public void ackPreempted() {
        log.add(prefix + "preempted");
    }
}
