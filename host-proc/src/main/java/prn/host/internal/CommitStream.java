package prn.host.internal;

import java.util.Arrays;
import java.util.List;
import java.util.TreeSet;
import java.util.concurrent.locks.ReentrantLock;
import org.jspecify.annotations.Nullable;
import prn.sim.Model;

/**
 * What a run shows the outside world, in the order of its events: commit actions, and the failure that ends it. All
 * hosts share one. An event is entered when it runs and withdrawn if it is undone, so whichever host reads a GVT finds
 * here all that is below it, and nothing that can still change. Every engine therefore gives the sequential output.
 */
public final class CommitStream {
    /** One event's actions, or else what it threw. */
    static final class Entry implements Comparable<Entry> {
        final int lp;
        private final long[] content;
        private final List<Runnable> actions;
        private final @Nullable Throwable failure;

        /** A cancelled event and its replacement have one place in the order, and may both be here for a while. */
        private long serial;

        Entry(int lp, long[] content, List<Runnable> actions, @Nullable Throwable failure) {
            this.lp = lp;
            this.content = content;
            this.actions = actions;
            this.failure = failure;
        }

        long time() {
            return content[0];
        }

        @Override
        public int compareTo(Entry other) {
            int order = Arrays.compare(content, other.content);
            return order != 0 ? order : Long.compare(serial, other.serial);
        }
    }

    private final Workload workload;
    private final TreeSet<Entry> entries = new TreeSet<>();

    /** Held while actions run. Meanwhile other hosts can go on entering and withdrawing events. */
    private final ReentrantLock releasing = new ReentrantLock();

    private volatile long earliest = Model.NEVER;
    private long serials;
    private @Nullable Entry acting;
    private int actingHost;

    CommitStream(Workload workload) {
        this.workload = workload;
    }

    synchronized void enter(Entry entry) {
        entry.serial = serials++;
        entries.add(entry);
        earliest = Math.min(earliest, entry.time());
    }

    synchronized void withdraw(Entry entry) {
        entries.remove(entry);
        earliest = entries.isEmpty() ? Model.NEVER : entries.first().time();
    }

    /**
     * Runs the actions of all events below a GVT, on a host's thread.
     *
     * @throws prn.sim.ModelException that of the first event or action that failed, for every host that gets so far
     */
    void release(long gvt, int host) {
        if (earliest >= gvt) {
            return;
        }
        releasing.lock();
        try {
            actingHost = host;
            for (Entry entry = firstBelow(gvt); entry != null; entry = firstBelow(gvt)) {
                act(entry);
                withdraw(entry);
            }
        } finally {
            acting = null;
            releasing.unlock();
        }
    }

    /** Returns whether the calling thread is in a commit action. */
    boolean isInAction() {
        return acting != null && releasing.isHeldByCurrentThread();
    }

    /** Returns the action that is running, if any. From another thread this is approximate. */
    @Nullable
    Activity activity() {
        Entry entry = acting;
        return entry == null ? null : new Activity(actingHost, entry.lp, entry.time(), "commit action", entry.serial);
    }

    private synchronized @Nullable Entry firstBelow(long gvt) {
        return earliest < gvt ? entries.first() : null;
    }

    /** A failure stays first in the stream, so nothing after it is ever released. */
    private void act(Entry entry) {
        Throwable failure = entry.failure;
        if (failure == null) {
            try {
                acting = entry;
                entry.actions.forEach(Runnable::run);
                return;
            } catch (Throwable thrown) {
                failure = thrown;
                enter(new Entry(entry.lp, entry.content, List.of(), thrown));
                withdraw(entry);
            }
        }
        throw ModelCalls.failure(workload.place(entry.lp, entry.time()), failure);
    }
}
