package prn.host.internal;

/**
 * Counts of what one host has done. Its thread writes them without synchronisation, so another thread's reading is good
 * enough only for a progress bar.
 */
public final class HostCounters {
    public long processed;
    public long committed;
    public long rollbacks;
    public long undone;

    /** Committed events with the same time as the one before them at their LP. */
    public long ties;

    /** Committed events that came from another host. */
    public long remote;

    public long messages;
    public long antimessages;
    public long controlMessages;
    public long received;
    public long controlReceived;

    /** Events that were run again to rebuild an object state from a copy. */
    public long coasted;

    /** Reads and writes of memory that other hosts write too, each of which moves a cache line. */
    public long sharedAccesses;

    /** Events that a straggler cut short. They count as processed and undone. */
    public long preempted;

    /** Messages that arrived later than the GVT algorithm assumes that any can. */
    public long lateMessages;

    public long peakHistory;

    /** Whether a committed event sent one at or after the end time. */
    public boolean reachedEnd;

    /** Of {@link #committed} and {@link #processed}, those that were committed before the run was resumed. */
    public long resumed;

    /** Adds what was committed before a cut. */
    void resumeFrom(Cut.Counts earlier) {
        resumed = earlier.committed();
        committed += earlier.committed();
        processed += earlier.committed();
        ties += earlier.ties();
        reachedEnd |= earlier.reachedEnd();
    }

    /** Returns the counts as an array, which {@link #add(long[])} reads in another process of the same build. */
    public long[] words() {
        return new long[] {
            processed,
            committed,
            rollbacks,
            undone,
            ties,
            remote,
            messages,
            antimessages,
            controlMessages,
            received,
            controlReceived,
            coasted,
            sharedAccesses,
            preempted,
            lateMessages,
            peakHistory,
            reachedEnd ? 1 : 0
        };
    }

    /** Adds another host's counts to these; the peak is the highest of any one host. */
    public void add(HostCounters other) {
        add(other.words());
    }

    public void add(long[] words) {
        int next = 0;
        processed += words[next++];
        committed += words[next++];
        rollbacks += words[next++];
        undone += words[next++];
        ties += words[next++];
        remote += words[next++];
        messages += words[next++];
        antimessages += words[next++];
        controlMessages += words[next++];
        received += words[next++];
        controlReceived += words[next++];
        coasted += words[next++];
        sharedAccesses += words[next++];
        preempted += words[next++];
        lateMessages += words[next++];
        peakHistory = Math.max(peakHistory, words[next++]);
        reachedEnd |= words[next] != 0;
    }
}
