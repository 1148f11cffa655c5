package prn.host.internal;

import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import prn.host.internal.flat.Bytes;
import prn.host.internal.flat.Payloads;
import prn.host.internal.statistics.Statistics;
import prn.sim.Event;
import prn.sim.Lp;
import prn.sim.State;

/**
 * The {@link Lp} and the {@link Event} that the model's code sees. It only records what an event sends and overwrites;
 * the kernel delivers the sends once the handler has returned.
 */
final class RunningEvent implements Lp, Event {
    /** Why the model is being called. */
    enum Purpose {
        START,
        EVENT,
        /** An event runs again for its effect on the LP's state alone. */
        COAST
    }

    private final HostTables tables;

    private final int host;
    private final EventPool pool;
    private final LpTable lps;
    private final History history;
    private final RunState runState;
    private final CommitStream commitStream;
    private final SendRules rules;
    private final long endTime;
    private final Bytes scratch = new Bytes(Payloads.MAX_BYTES);

    private int event;
    private int id;
    private int slot;
    private long now;
    private long stream;
    private int sends;

    private boolean starting;
    private boolean coasting;

    RunningEvent(Workload workload, HostTables tables, RunState runState) {
        this.tables = tables;
        this.runState = runState;

        host = tables.host();
        pool = tables.pool();
        lps = tables.lps();
        history = tables.history();
        commitStream = runState.stream;
        rules = new SendRules(workload.model());
        endTime = workload.endTime();
    }

    void begin(int next, int lpSlot, Purpose purpose) {
        event = next;
        slot = lpSlot;
        starting = purpose == Purpose.START;
        coasting = purpose == Purpose.COAST;
        id = pool.target(next);
        now = pool.time(next);
        stream = lps.get(lpSlot, LpTable.STREAM);
        sends = (int) lps.get(lpSlot, LpTable.SENDS);

        if (now != lps.get(lpSlot, LpTable.CLOCK) && now != 0) {
            sends = 0;
        }
    }

    void end() {
        lps.set(slot, LpTable.STREAM, stream);
        lps.set(slot, LpTable.SENDS, sends);
        lps.set(slot, LpTable.CLOCK, now);
    }

    /** Describes the call in progress for another thread, which may see stale values. */
    Activity activity(long serial) {
        return new Activity(host, id, now, "event", serial);
    }

    /**
     * Refuses a call from a commit action. By the time that an action runs, this object stands for another event,
     * perhaps on another thread.
     */
    private void requireInEvent() {
        if (commitStream.isInAction()) {
            throw new RuleBroken("used the Lp or the Event in a commit action, when the event is long over;"
                    + " copy the values into local variables first, and use those in the action");
        }
    }

    @Override
    public void send(int target, long delay, int kind, long value, long extra) {
        post(target, delay, kind, value, extra);
    }

    @Override
    public void send(int target, long delay, Record message) {
        requireInEvent();
        byte[] payload = coasting ? null : pack("sent ", message);
        int sent = post(target, delay, 0, payload == null ? 0 : Payloads.hash(payload), 0);
        if (sent != EventPool.NONE) {
            pool.attach(sent, payload);
        }
    }

    @Override
    public long schedule(long delay, int kind, long value) {
        long handle = Timers.handle(id, lps.get(slot, LpTable.TIMERS) + 1);
        int sent = post(id, delay, kind, value, handle);
        lps.add(slot, LpTable.TIMERS, 1);
        recordSideEffect(SideEffects.TIMER_SET, handle);
        if (sent != EventPool.NONE) {
            tables.timers().add(sent);
        }
        return handle;
    }

    @Override
    public void cancel(long timer) {
        requireInEvent();
        if (timer != 0 && !(Timers.belongsTo(timer, id) && timer <= Timers.handle(id, lps.get(slot, LpTable.TIMERS)))) {
            throw new RuleBroken("cancelled " + timer + ", which is not a handle that schedule() gave this LP");
        }
        int cancelled = coasting ? EventPool.NONE : tables.timers().cancel(timer);
        if (cancelled != EventPool.NONE) {
            recordSideEffect(SideEffects.TIMER_CANCELLED, cancelled);
        }
    }

    /**
     * Checks a send and creates its event. Returns {@link EventPool#NONE} instead while coasting, when the event has
     * been sent before, or if it would be at or after the end time.
     */
    private int post(int target, long delay, int kind, long value, long extra) {
        requireInEvent();
        long time = now + delay;
        rules.check(target, delay, time, target != id && !starting);
        int depth = delay == 0 ? rules.checkDepth(pool.depth(event) + 1, now, coasting) : 0;
        int index = sends++;
        if (coasting) {
            return EventPool.NONE;
        }
        if (time >= endTime) {
            pool.raise(event, EventPool.SENT_PAST_END);
            return EventPool.NONE;
        }
        int sent = pool.allocate(target);
        pool.setOrder(sent, time, now, depth, id);
        pool.setWords(sent, index, kind, value, extra);
        assert pool.precedes(event, sent) : "an effect follows its cause";
        if (lps.has(target)) {
            addTo(EventPool.LOCAL_SENDS, sent);
        } else {
            addTo(EventPool.REMOTE_SENDS, sent);
        }
        return sent;
    }

    private void addTo(int list, int sent) {
        pool.setLink(sent, EventPool.SIBLING, pool.link(event, list));
        pool.setLink(event, list, sent);
    }

    private byte[] pack(String verb, Record record) {
        try {
            return runState.payloads.pack(Objects.requireNonNull(record, "the record"), scratch);
        } catch (Payloads.Unfit e) {
            throw new RuleBroken(verb + e.getMessage());
        }
    }

    @Override
    public void observe(String name, double value) {
        recordStatistic(name, false, value);
    }

    @Override
    public void level(String name, double value) {
        recordStatistic(name, true, value);
    }

    private void recordStatistic(String name, boolean timed, double value) {
        requireInEvent();
        if (!(Math.abs(value) <= Statistics.MAX_VALUE)) {
            throw new RuleBroken(
                    "gave the statistic '" + name + "' the value " + value + "; it takes numbers up to 1e100 in size");
        }
        // Adding 0 turns -0 into 0.
        recordSideEffect(
                tables.sideEffects().codeOf(Objects.requireNonNull(name, "name"), timed),
                Double.doubleToRawLongBits(value + 0.0));
    }

    private void recordSideEffect(int code, long value) {
        if (!coasting) {
            history.add(code, value);
            pool.raise(event, EventPool.HAS_SIDE_EFFECTS);
        }
    }

    @Override
    public void emit(Record row) {
        requireInEvent();
        if (coasting) {
            return;
        }
        // Pack the row first, so that one that cannot be packed fails the run whether or not the output is wanted.
        byte[] payload = pack("emitted ", row);
        Consumer<byte[]> output = runState.output;
        if (output != null) {
            tables.output().add(() -> output.accept(payload));
        }
    }

    @Override
    public void stop() {
        requireInEvent();
        if (!coasting) {
            tables.output().stop();
        }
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
            history.add(word, old);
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
        if (!coasting) {
            runState.noteAction();
            tables.output().add(Objects.requireNonNull(action, "action"));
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
        return pool.is(event, EventPool.HAS_PAYLOAD) ? 0 : pool.value(event);
    }

    @Override
    public long extra() {
        requireInEvent();
        return pool.extra(event);
    }

    @Override
    public @Nullable Record message() {
        requireInEvent();
        byte[] payload = pool.payload(event);
        return payload == null ? null : runState.payloads.unpack(payload);
    }
}
