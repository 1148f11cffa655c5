package prn.host.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.agrona.collections.Int2ObjectHashMap;
import org.jspecify.annotations.Nullable;
import prn.sim.Model;

/** One host's entries in the {@link CommitStream}, from the event that makes each until that is undone or committed. */
final class PendingOutput {
    private final EventPool pool;
    private final CommitStream stream;
    private final List<Runnable> actions = new ArrayList<>();
    private final List<CommitStream.Entry> unpublished = new ArrayList<>();
    private final Int2ObjectHashMap<CommitStream.Entry> byEvent = new Int2ObjectHashMap<>();

    /** In a run of several processes, the uncommitted entries that would end it: stops and failures. */
    private final List<CommitStream.Entry> endings = new ArrayList<>(0);

    private long gvtLimit = Model.NEVER;
    private boolean dropsActions;
    private boolean stops;

    PendingOutput(EventPool pool, CommitStream stream) {
        this.pool = pool;
        this.stream = stream;
    }

    /** Adds a commit action of the event that is running. */
    void add(Runnable action) {
        if (!dropsActions) {
            actions.add(action);
        }
    }

    /** Makes {@link #add} ignore all actions, for a pilot run. */
    void dropActions() {
        dropsActions = true;
    }

    /** Records that the event that is running ends the run. */
    void stop() {
        stops = true;
    }

    /**
     * Makes an entry for an event that has just run, if it has actions, has stopped the run or has failed. The entry of
     * a failed event holds only the failure.
     */
    void ended(int event, @Nullable Throwable failure) {
        if (failure == null && actions.isEmpty() && !stops) {
            return;
        }
        List<Runnable> left = failure == null ? List.copyOf(actions) : List.of();
        actions.clear();
        long[] content = new long[EventPool.CONTENT_WORDS];
        pool.storeContent(event, content, 0);
        CommitStream.Entry entry =
                new CommitStream.Entry(pool.target(event), content, left, failure, stops && failure == null);
        stops = false;
        assert !byEvent.containsKey(event) : "the entry of a row's last event has been withdrawn or committed";
        unpublished.add(entry);
        byEvent.put(event, entry);
        pool.raise(event, EventPool.HAS_OUTPUT);
        if (entry.endsRun() && stream.isRelayed()) {
            endings.add(entry);
            gvtLimit = Math.min(gvtLimit, entry.time + 1);
        }
    }

    /**
     * Returns a time above which the host must not let GVT go. Other cluster nodes do not see this stream, and would
     * commit what comes after a stop or a failure. So GVT waits at the next tick, until that event is undone or all
     * nodes have heard of it.
     */
    long gvtLimit() {
        return gvtLimit == Model.NEVER || stream.isStopAgreed() ? Model.NEVER : gvtLimit;
    }

    /** Enters the events run so far in the stream. That must come before GVT can pass them. */
    void publish() {
        if (!unpublished.isEmpty()) {
            stream.enter(unpublished);
            unpublished.clear();
        }
    }

    void undone(int event) {
        if (pool.is(event, EventPool.HAS_OUTPUT)) {
            pool.clear(event, EventPool.HAS_OUTPUT);
            CommitStream.Entry entry = Objects.requireNonNull(byEvent.remove(event));
            stream.withdraw(entry);
            if (entry.endsRun() && endings.remove(entry)) {
                gvtLimit = endings.stream()
                        .mapToLong(other -> other.time + 1)
                        .min()
                        .orElse(Model.NEVER);
            }
        }
    }

    void committed(int event) {
        if (pool.is(event, EventPool.HAS_OUTPUT)) {
            byEvent.remove(event);
        }
    }
}
