package prn.host.internal;

import java.util.Objects;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;
import prn.sim.Event;
import prn.sim.Lp;
import prn.sim.Model;
import prn.sim.State;

/**
 * Runs the model's code for one host's LPs, and is the {@link Lp} and the {@link Event} that this code sees. What an
 * event sends and overwrites is only noted on the event here; delivering it is the caller's job.
 */
final class Executor implements Lp, Event {
    /** The longest chain of zero-delay events. Anything longer is taken to be endless. */
    static final int MAX_ZERO_DELAY_CHAIN = 100_000;

    /** Many chains side by side fill the heap before any is that long, so one host's events at an instant count too. */
    private static final int MAX_ZERO_DELAY_EVENTS = 2_000_000;

    private static final int SUSPECT_CHAIN = 16;

    private final Workload workload;
    private final Model model;
    private final Partition partition;
    private final int host;
    private final EventPool pool;
    private final LpTable lps;
    private final UndoLog undoLog = new UndoLog();
    private final CommitStream commitStream;
    private final SharedStates sharedStates;
    private final PendingOutput output;
    private final long endTime;
    private final long lookahead;

    private int event;
    private int id;
    private int slot;
    private long now;
    private long stream;
    private int sends;
    private int effects;
    private boolean starting;
    private boolean coasting;
    private boolean dropsActions;
    private long chainTime = LpTable.NO_TIME;
    private int chainEvents;

    /** Counts entries to the model and returns from it, so it is odd in between. */
    private long crossings;

    Executor(Workload workload, Partition partition, int host, EventPool pool, Commons commons) {
        this.workload = workload;
        this.partition = partition;
        this.host = host;
        this.pool = pool;
        model = workload.model();
        endTime = workload.endTime();
        lookahead = model.lookahead();
        lps = new LpTable(partition.size(host), model.stateWords());
        commitStream = commons.stream;
        output = new PendingOutput(pool, commitStream);
        sharedStates = new SharedStates(workload, commons.owners, lps.size());
    }

    PendingOutput output() {
        return output;
    }

    SharedStates sharedStates() {
        return sharedStates;
    }

    LpTable lps() {
        return lps;
    }

    void dropCommitActions() {
        dropsActions = true;
    }

    /** Starts every LP, up to one that fails, and passes on a stand-in event that lists what it sent. */
    void startAll(HostCounters counters, IntConsumer deliver) {
        int sample = lps.size() / 16;
        for (int lpSlot = 0; lpSlot < lps.size(); lpSlot++) {
            if (lpSlot == sample && sample >= 16) {
                // A guess from the first sixteenth, capped in case a few LPs start with nearly all the events.
                pool.reserve(Math.min(18L * pool.highWater(), pool.highWater() + 64L * lps.size()));
            }
            int lp = partition.lpAt(host, lpSlot);
            int standIn = pool.allocate(lp);
            boolean started = start(standIn, lp, lpSlot);
            output.publish();
            if (!started) {
                return;
            }
            counters.reachedEnd |= pool.is(standIn, EventPool.SENT_PAST_END);
            deliver.accept(standIn);
            forget(standIn);
            pool.release(standIn);
        }
    }

    private boolean start(int standIn, int lp, int lpSlot) {
        pool.setOrder(standIn, 0, 0, -1, lp);
        lps.set(lpSlot, LpTable.STREAM, Randomness.fold(Randomness.mix(workload.seed()), lp));
        starting = true;
        boolean started = execute(standIn, lpSlot);
        starting = false;
        // Sends keep counting into an event at time 0, which is the same instant.
        lps.set(lpSlot, LpTable.CLOCK, LpTable.NO_TIME);
        return started;
    }

    /**
     * Runs an event, and returns false if it threw. It has then sent nothing, and can be undone like any other. Its
     * commit actions, or its failure, wait to be published.
     */
    boolean execute(int next, int lpSlot) {
        Throwable failure = callModel(next, lpSlot);
        output.ended(next, failure);
        if (lps.hasObjects()) {
            sharedStates.afterEvent(lpSlot, id, now);
        }
        return failure == null;
    }

    /** Runs an event again for its effect on the LP's state alone. */
    void coast(int replayed, int lpSlot) {
        coasting = true;
        Throwable failure = callModel(replayed, lpSlot);
        coasting = false;
        if (failure != null) {
            throw ModelCalls.failure(
                    workload.place(id, now) + " was run again from a copy of its state (try --check), and this time",
                    failure);
        }
    }

    private @Nullable Throwable callModel(int next, int lpSlot) {
        event = next;
        slot = lpSlot;
        id = pool.target(next);
        now = pool.time(next);
        stream = lps.get(lpSlot, LpTable.STREAM);
        sends = (int) lps.get(lpSlot, LpTable.SENDS);
        pool.save(next, stream, sends);
        if (now != lps.get(lpSlot, LpTable.CLOCK) && now != 0) {
            sends = 0;
        }
        effects = UndoLog.EMPTY;
        Throwable failure = null;
        crossings++;
        try {
            if (starting) {
                startModel();
            } else {
                model.handle(this, this);
            }
        } catch (Throwable e) {
            failure = e;
            abandon();
        }
        crossings++;
        pool.setLink(next, EventPool.EFFECTS, effects);
        lps.set(lpSlot, LpTable.STREAM, stream);
        lps.set(lpSlot, LpTable.SENDS, sends);
        lps.set(lpSlot, LpTable.CLOCK, now);
        return failure;
    }

    private void startModel() {
        State state = model.newState(id);
        if (state != null) {
            lps.setObject(slot, state);
            sharedStates.given(slot, id, state);
        }
        model.start(this);
        if (state != null) {
            sharedStates.started(slot, state);
        }
    }

    /**
     * Lets go of what a failed event made, which may be what filled the heap. Only a rollback will need its LP again.
     */
    private void abandon() {
        lps.spoilObject(slot);
        for (int list = EventPool.LOCAL_SENDS; list <= EventPool.REMOTE_SENDS; list++) {
            for (int sent = pool.link(event, list); sent != EventPool.NONE; sent = pool.link(sent, EventPool.SIBLING)) {
                pool.release(sent);
            }
            pool.setLink(event, list, EventPool.NONE);
        }
    }

    /** Puts back the words, the random stream and the send count from before an event, and takes back its output. */
    void undo(int executed, int lpSlot) {
        undoLog.undo(pool.link(executed, EventPool.EFFECTS), lps, lpSlot);
        lps.set(lpSlot, LpTable.STREAM, pool.savedStream(executed));
        lps.set(lpSlot, LpTable.SENDS, pool.savedSends(executed));
        output.undone(executed);
    }

    /** Makes an event final, and counts it. */
    void commit(int executed, int lpSlot, HostCounters counters) {
        counters.committed++;
        counters.ties += lps.commit(lpSlot, pool, executed) ? 1 : 0;
        counters.reachedEnd |= pool.is(executed, EventPool.SENT_PAST_END);
        forget(executed);
    }

    private void forget(int executed) {
        undoLog.forget(pool.link(executed, EventPool.EFFECTS));
        output.committed(executed);
    }

    /** Returns the event that is running, if any. From another thread this is approximate. */
    @Nullable
    Activity activity() {
        long serial = crossings;
        return serial % 2 == 0 ? null : new Activity(host, id, now, "event", serial);
    }

    /** By the time that an action runs, this object stands for another event, perhaps on another thread. */
    private void requireInEvent() {
        if (commitStream.isInAction()) {
            throw new RuleBroken("used the Lp or the Event in a commit action, when the event is long over;"
                    + " copy the values into local variables first, and use those in the action");
        }
    }

    @Override
    public void send(int target, long delay, int kind, long value, long extra) {
        requireInEvent();
        long time = now + delay;
        if (target < 0 || target >= partition.lps() || delay < 0 || time < 0 || time == Model.NEVER) {
            throw badSend(target, delay);
        }
        if (delay < lookahead && target != id && !starting) {
            throw new RuleBroken("sent to LP " + target + " with a delay of " + delay
                    + " ticks, below the model's lookahead of " + lookahead);
        }
        int depth = delay == 0 ? nextDepth() : 0;
        int index = sends++;
        if (coasting) {
            return;
        }
        if (time >= endTime) {
            pool.raise(event, EventPool.SENT_PAST_END);
            return;
        }
        int sent = pool.allocate(target);
        pool.setOrder(sent, time, now, depth, id);
        pool.setPayload(sent, index, kind, value, extra);
        int list = target == id || partition.hostOf(target) == host ? EventPool.LOCAL_SENDS : EventPool.REMOTE_SENDS;
        pool.setLink(sent, EventPool.SIBLING, pool.link(event, list));
        pool.setLink(event, list, sent);
    }

    private RuleBroken badSend(int target, long delay) {
        if (target < 0 || target >= partition.lps()) {
            return new RuleBroken("sent an event to LP " + target + ", but LPs are 0 to " + (partition.lps() - 1));
        }
        return new RuleBroken(
                delay < 0
                        ? "sent an event into the past (a delay of " + delay + " ticks)"
                        : "sent an event with a delay of " + delay + " ticks, which overflows 64-bit time");
    }

    private int nextDepth() {
        int depth = pool.depth(event) + 1;
        boolean counted = depth > SUSPECT_CHAIN && !coasting;
        if (counted) {
            chainEvents = now == chainTime ? chainEvents + 1 : 1;
            chainTime = now;
        }
        if (depth > MAX_ZERO_DELAY_CHAIN || (counted && chainEvents > MAX_ZERO_DELAY_EVENTS)) {
            throw new RuleBroken("is in an endless chain of zero-delay events: time has stopped advancing");
        }
        return depth;
    }

    @Override
    public int id() {
        requireInEvent();
        return id;
    }

    @Override
    public long now() {
        requireInEvent();
        return now;
    }

    @Override
    public long get(int word) {
        requireInEvent();
        if (word < 0 || word >= lps.stateWords()) {
            throw new RuleBroken("used state word " + word + ", but stateWords() is " + lps.stateWords());
        }
        return lps.word(slot, word);
    }

    @Override
    public void set(int word, long value) {
        long old = get(word);
        if (!coasting) {
            effects = undoLog.add(effects, word, old);
        }
        lps.setWord(slot, word, value);
    }

    @Override
    public <S extends State> S state(Class<S> type) {
        requireInEvent();
        return lps.object(slot, type);
    }

    @Override
    public void onCommit(Runnable action) {
        requireInEvent();
        if (!coasting && !dropsActions) {
            output.add(Objects.requireNonNull(action, "action"));
        }
    }

    @Override
    public long nextLong() {
        requireInEvent();
        stream += Randomness.GOLDEN_GAMMA;
        return Randomness.mix(stream);
    }

    @Override
    public int nextInt(int bound) {
        if (bound < 1) {
            throw new RuleBroken("called nextInt(" + bound + "); the bound must be at least 1");
        }
        return (int) Math.multiplyHigh(nextLong() >>> 1, 2L * bound);
    }

    @Override
    public double nextDouble() {
        return (nextLong() >>> 11) * 0x1p-53;
    }

    @Override
    public long exponential(double meanTicks) {
        if (!(meanTicks >= 0)) {
            throw new RuleBroken("called exponential(" + meanTicks + "); the mean must be at least 0");
        }
        return (long) (Math.abs(Randomness.log(1 - nextDouble())) * meanTicks + 0.5);
    }

    @Override
    public int source() {
        requireInEvent();
        return pool.source(event);
    }

    @Override
    public long sendTime() {
        requireInEvent();
        return pool.sendTime(event);
    }

    @Override
    public int kind() {
        requireInEvent();
        return pool.kind(event);
    }

    @Override
    public long value() {
        requireInEvent();
        return pool.value(event);
    }

    @Override
    public long extra() {
        requireInEvent();
        return pool.extra(event);
    }
}
