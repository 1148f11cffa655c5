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

    /** In a run of several processes, the entries that would end it. */
    private final List<CommitStream.Entry> endings = new ArrayList<>(0);

    private long hold = Model.NEVER;
    private boolean dropsActions;
    private boolean stops;

    PendingOutput(EventPool pool, CommitStream stream) {
        this.pool = pool;
        this.stream = stream;
    }

    /** SideEffects an action of the event that is running. */
    void add(Runnable action) {
        if (!dropsActions) {
            actions.add(action);
        }
    }

    void dropActions() {
        dropsActions = true;
    }

    /** SideEffects that the event that is running ends the run. */
    void stop() {
        stops = true;
    }

    /** Makes an entry of what an event has left, if anything. One that failed leaves only that. */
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
        pool.raise(event, EventPool.ENTERED);
        if (entry.endsRun() && stream.isRelayed()) {
            endings.add(entry);
            hold = Math.min(hold, entry.time + 1);
        }
    }

    /**
     * Returns a time above which the host must not let GVT go. Other processes do not see this stream, and would commit
     * what comes after a stop or a failure. So GVT waits at the next tick, until that is undone or all have heard of it.
     */
    long hold() {
        return hold == Model.NEVER || stream.isStopAgreed() ? Model.NEVER : hold;
    }

    /** Enters the events run so far in the stream. That must come before GVT can pass them. */
    void publish() {
        if (!unpublished.isEmpty()) {
            stream.enter(unpublished);
            unpublished.clear();
        }
    }

    void undone(int event) {
        if (pool.is(event, EventPool.ENTERED)) {
            pool.clear(event, EventPool.ENTERED);
            CommitStream.Entry entry = Objects.requireNonNull(byEvent.remove(event));
            stream.withdraw(entry);
            if (entry.endsRun() && endings.remove(entry)) {
                hold = endings.stream().mapToLong(other -> other.time + 1).min().orElse(Model.NEVER);
            }
        }
    }

    void committed(int event) {
        if (pool.is(event, EventPool.ENTERED)) {
            byEvent.remove(event);
        }
    }
}
