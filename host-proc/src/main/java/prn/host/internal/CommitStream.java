package prn.host.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.PriorityQueue;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.ReentrantLock;
import org.jspecify.annotations.Nullable;
import prn.host.internal.flat.Payloads;
import prn.sim.Model;
import prn.sim.ModelException;

/**
 * What a run shows the outside world, in the order of its events: commit actions, and the stop or failure that ends it.
 * All hosts share one. An event is entered in the step that runs it and withdrawn if it is undone, so whichever host
 * reads a GVT finds here all that is below it, and nothing that can still change. Every engine therefore gives the
 * sequential output.
 *
 * <p>In a cluster each node has a stream of its own, which hands its rows and its failure to a {@link Relay}.
 */
public final class CommitStream {
    /** What one event leaves for its commit: its actions and whether it stops the run, or else what it threw. */
    static final class Entry implements Comparable<Entry> {
        final int lp;
        final long time;
        private final long[] content;
        private final List<Runnable> actions;
        private final @Nullable Throwable failure;
        private final boolean stops;
        private volatile boolean withdrawn;

        Entry(int lp, long[] content, List<Runnable> actions, @Nullable Throwable failure, boolean stops) {
            this.stops = stops;
            this.lp = lp;
            this.content = content;
            this.actions = actions;
            this.failure = failure;
            time = content[0];
        }

        boolean endsRun() {
            return stops || failure != null;
        }

        @Override
        public int compareTo(Entry other) {
            return time != other.time ? Long.compare(time, other.time) : Arrays.compare(content, other.content);
        }
    }

    /**
     * Takes the rows and the failure that one cluster node's stream releases. Each comes with its event's content, by
     * which it is ordered among those of other nodes.
     */
    public interface Relay {
        void emitted(long[] content, int lp, byte[] row);

        /**
         * Takes the node's first failure, after which nothing more is relayed. The stream does not throw it, since
         * another node may have an earlier one.
         */
        void failed(long[] content, ModelException failure);
    }

    private final Workload workload;
    private final @Nullable Relay relay;
    private final PriorityQueue<Entry> entries = new PriorityQueue<>();
    private final AtomicInteger withdrawn = new AtomicInteger();
    private volatile long earliest = Model.NEVER;
    private volatile long end = Model.NEVER;
    private volatile boolean stopped;
    private volatile boolean stopAgreed;
    private volatile long failedAt = Model.NEVER;

    /**
     * Held while actions run, and guards the fields below. Meanwhile other hosts can go on entering and withdrawing
     * events.
     */
    private final ReentrantLock releasing = new ReentrantLock();

    private final List<Entry> due = new ArrayList<>();
    private @Nullable Entry acting;
    private int actingHost;
    private long acts;
    private @Nullable Entry failed;

    CommitStream(Workload workload, @Nullable Relay relay) {
        this.relay = relay;
        this.workload = workload;
    }

    /** Adds the entries of a whole step's events, so that the lock is taken once for all of them. */
    synchronized void enter(List<Entry> batch) {
        entries.addAll(batch);
        if (withdrawn.get() > entries.size() / 2) {
            withdrawn.set(0);
            entries.removeIf(entry -> entry.withdrawn);
        }
        noteEarliest();
    }

    /**
     * Cancels the entry of an event that has been undone. It stays in the queue until it comes up, or until so many
     * have been withdrawn that a sweep pays.
     */
    void withdraw(Entry entry) {
        entry.withdrawn = true;
        withdrawn.incrementAndGet();
    }

    /** Returns, without a lock, whether there may be anything to release. */
    boolean hasBelow(long gvt) {
        return earliest < gvt;
    }

    /**
     * Runs the actions of all events below a GVT, on a host's thread.
     *
     * @throws prn.sim.ModelException that of the first event or action that failed; nothing is released after it
     */
    void release(long gvt, int host) {
        releasing.lock();
        try {
            actingHost = host;
            takeBelow(gvt);
            for (int index = 0; index < due.size() && failed == null; index++) {
                act(due.get(index));
            }
            if (failed != null && failedAt == Model.NEVER) {
                fail(failed);
            }
        } finally {
            due.clear();
            acting = null;
            releasing.unlock();
        }
    }

    private void fail(Entry entry) {
        ModelException failure =
                ModelCalls.failure(workload.place(entry.lp, entry.time), Objects.requireNonNull(entry.failure));
        if (relay == null) {
            throw failure;
        }
        failedAt = entry.time;
        relay.failed(entry.content, failure);
    }

    boolean isRelayed() {
        return relay != null;
    }

    /** Wraps a row with the time and the LP of the event whose commit action is running. */
    Row rowOf(byte[] row, Payloads payloads) {
        Entry entry = Objects.requireNonNull(acting);
        return new Row(entry.time, entry.lp, row, payloads);
    }

    /** Passes a row to the relay. Only a commit action calls this. */
    void relay(byte[] row) {
        Entry entry = Objects.requireNonNull(acting);
        Objects.requireNonNull(relay).emitted(entry.content, entry.lp, row);
    }

    /**
     * Returns a time, at most the given GVT, below which all actions have run; after a relayed failure that is
     * {@link Model#NEVER}. It never waits: while another thread is running actions, it returns 0.
     */
    public long releasedBelow(long gvt) {
        if (!releasing.tryLock()) {
            return 0;
        }
        try {
            if (failed != null) {
                // The relay has been given the failure in order among the rows, and will get nothing more.
                return relay == null ? failed.time : Model.NEVER;
            }
            return Math.min(gvt, earliest);
        } finally {
            releasing.unlock();
        }
    }

    /** Records that an event on another cluster node has stopped the run. The tick is that node's {@link #end}. */
    public synchronized void stopAt(long tick) {
        stopped = true;
        end = tick;
    }

    /** Records that every cluster node knows of the stop, so that GVT need no longer be held back for it. */
    public void agreeOnStop() {
        stopAgreed = true;
    }

    public boolean isStopAgreed() {
        return stopAgreed;
    }

    /** Returns the tick from which nothing may commit, because of a stop or a failure. */
    long frontier() {
        return Math.min(end, failedAt);
    }

    public boolean hasStopped() {
        return stopped;
    }

    /**
     * Returns the tick after that of a stop that has been released, or {@link Model#NEVER}. Nothing from it on commits.
     */
    public long end() {
        return end;
    }

    /** Returns whether the calling thread is in a commit action. */
    boolean isInAction() {
        return acting != null && releasing.isHeldByCurrentThread();
    }

    /** Returns the action that is running, if any. From another thread this is approximate. */
    @Nullable
    Activity activity() {
        Entry entry = acting;
        return entry == null ? null : new Activity(actingHost, entry.lp, entry.time, "commit action", acts);
    }

    private synchronized void takeBelow(long gvt) {
        while (!entries.isEmpty() && entries.element().time < Math.min(gvt, end)) {
            Entry entry = entries.remove();
            if (!entry.withdrawn) {
                if (entry.stops) {
                    // This is written before the earliest time rises, so that a host that finds nothing to release
                    // still sees
                    // the stop.
                    stopped = true;
                    end = entry.time + 1;
                }

                due.add(entry);
            }
        }
        noteEarliest();
    }

    private void noteEarliest() {
        earliest = entries.isEmpty() ? Model.NEVER : entries.element().time;
    }

    private void act(Entry entry) {
        acting = entry;
        acts++;
        if (entry.failure != null) {
            failed = entry;
        }
        try {
            entry.actions.forEach(Runnable::run);
        } catch (Throwable thrown) {
            failed = new Entry(entry.lp, entry.content, List.of(), thrown, false);
        }
    }
}
