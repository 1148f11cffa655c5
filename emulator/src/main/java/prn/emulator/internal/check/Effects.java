package prn.emulator.internal.check;

import static prn.host.internal.Randomness.fold;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import prn.host.internal.Randomness;
import prn.host.internal.RuleBroken;
import prn.host.internal.flat.Bytes;
import prn.host.internal.flat.Payloads;
import prn.sim.Lp;
import prn.sim.State;

/**
 * An LP that records everything that one execution of an event does. The first execution acts on the real LP. A second
 * execution sees that LP as it was before, gets the same random numbers, and changes nothing.
 */
final class Effects implements Lp {
    /** The four aspects of an execution that a {@link #summary} hashes, 16 bits for each, from the lowest bits up. */
    private static final List<String> ASPECTS = List.of(
            "the events that it sent",
            "the words that it wrote",
            "its random numbers, timers, statistics or output",
            "the fingerprint of its state");

    private static final Payloads PAYLOADS = new Payloads();

    /** A call that an event has made: its hash, and its description. */
    private record Call(long hash, Supplier<String> words) {
        static Call of(Supplier<String> words, long... parts) {
            return new Call(Arrays.stream(parts).reduce(0, Randomness::fold), words);
        }
    }

    final List<Runnable> actions = new ArrayList<>();
    private final Lp lp;
    private final @Nullable Effects first;
    private final @Nullable State state;
    private final List<Call> sends = new ArrayList<>();
    private final List<Call> others = new ArrayList<>();
    private final List<Long> handles = new ArrayList<>();
    private final Map<Integer, Long> words = new TreeMap<>();
    private final Map<Integer, Long> wordsBefore = new HashMap<>();
    private final List<Long> draws = new ArrayList<>();
    private final boolean passesActions;
    private Runnable onEffect = () -> {};

    /** Wraps the real LP, whose object state is {@code state}, for a first execution. */
    Effects(Lp lp, @Nullable State state, boolean passesActions) {
        this(lp, null, state, passesActions);
    }

    private Effects(Lp lp, @Nullable Effects first, @Nullable State state, boolean passesActions) {
        this.lp = lp;
        this.first = first;
        this.state = state;
        this.passesActions = passesActions;
    }

    /** Sets a callback that runs in the midst of the event, whenever the event writes a word or sends. */
    void onEffect(Runnable look) {
        onEffect = look;
    }

    /**
     * Returns an LP for a second execution, as if this execution were undone. {@code copy} is a copy of the state from
     * before.
     */
    Effects undone(@Nullable State copy) {
        return new Effects(lp, this, copy, false);
    }

    /** Says how a second execution differs from this one, if it does. */
    Optional<String> differenceFrom(Effects second) {
        Stream<String> ofCalls = Stream.concat(
                differences("it sent ", sends, second.sends), differences("it called ", others, second.others));
        Stream<String> ofWords = Stream.concat(words.keySet().stream(), second.words.keySet().stream())
                .filter(word -> get(word) != second.get(word))
                .map(word -> "it left " + get(word) + " in word " + word + ", and then " + second.get(word));
        return Stream.concat(ofCalls, ofWords).findFirst().or(() -> Optional.ofNullable(otherDifference(second)));
    }

    private @Nullable String otherDifference(Effects second) {
        if (!draws.equals(second.draws)) {
            return "it asked for other random numbers";
        }
        if (actions.size() != second.actions.size()) {
            return "it left " + actions.size() + " commit actions, and then " + second.actions.size();
        }
        return fingerprint() == second.fingerprint() ? null : "its state ended with another fingerprint";
    }

    private static Stream<String> differences(String verb, List<Call> one, List<Call> other) {
        return IntStream.range(0, Math.max(one.size(), other.size()))
                .filter(index ->
                        index >= one.size() || index >= other.size() || one.get(index).hash != other.get(index).hash)
                .mapToObj(index -> verb + describe(one, index) + ", and then " + describe(other, index));
    }

    private static String describe(List<Call> calls, int index) {
        return index < calls.size() ? calls.get(index).words.get() : "nothing";
    }

    private static long hash(List<Call> calls) {
        return calls.stream().mapToLong(Call::hash).reduce(0, Randomness::fold);
    }

    private static long hash(Record record) {
        return Payloads.hash(PAYLOADS.pack(record, new Bytes(Payloads.MAX_BYTES)));
    }

    /** Returns a hash of the execution, in four parts. */
    long summary() {
        long ofSends = hash(sends);
        long ofWords = 0;
        for (Map.Entry<Integer, Long> word : words.entrySet()) {
            ofWords = fold(fold(ofWords, word.getKey()), word.getValue());
        }
        long ofRequests = hash(others);
        for (int index = 0; index < draws.size(); index += 2) {
            ofRequests = fold(ofRequests, draws.get(index));
        }
        return ofSends >>> 48
                | ofWords >>> 48 << 16
                | fold(ofRequests, actions.size()) >>> 48 << 32
                | fold(0, fingerprint()) >>> 48 << 48;
    }

    /** Names what differs between two summaries. */
    static String differenceOf(long summary, long other) {
        return ASPECTS.get(Long.numberOfTrailingZeros(summary ^ other) / 16);
    }

    private long fingerprint() {
        return state == null ? 0 : state.fingerprint();
    }

    @Override
    public int id() {
        return lp.id();
    }

    @Override
    public long now() {
        return lp.now();
    }

    @Override
    public long get(int word) {
        long real = lp.get(word);
        return first == null ? real : words.getOrDefault(word, first.wordsBefore.getOrDefault(word, real));
    }

    @Override
    public void set(int word, long value) {
        onEffect.run();
        wordsBefore.putIfAbsent(word, get(word));
        words.put(word, value);
        if (first == null) {
            lp.set(word, value);
        }
    }

    @Override
    public <S extends State> S state(Class<S> type) {
        S real = lp.state(type);
        return first == null ? real : type.cast(Objects.requireNonNull(state));
    }

    @Override
    public void send(int target, long delay, int kind, long value, long extra) {
        act(() -> lp.send(target, delay, kind, value, extra));
        sends.add(Call.of(
                () -> "kind " + kind + " (" + value + ", " + extra + ") to LP " + target + " with a delay of " + delay,
                target,
                delay,
                kind,
                value,
                extra));
    }

    @Override
    public void send(int target, long delay, Record message) {
        act(() -> lp.send(target, delay, message));
        sends.add(Call.of(
                () -> message + " to LP " + target + " with a delay of " + delay, target, delay, hash(message)));
    }

    /**
     * Sets a timer. A second execution gets the first one's handles. If it sets more timers, it gets 0 for them, and is
     * found to differ.
     */
    @Override
    public long schedule(long delay, int kind, long value) {
        int index = handles.size();
        act(() -> handles.add(lp.schedule(delay, kind, value)));
        if (first != null) {
            handles.add(index < first.handles.size() ? first.handles.get(index) : 0);
        }
        sends.add(Call.of(
                () -> "a timer of kind " + kind + " (" + value + ") with a delay of " + delay, delay, kind, value, 0));
        return handles.get(index);
    }

    @Override
    public void cancel(long timer) {
        act(() -> lp.cancel(timer));
        others.add(Call.of(() -> "cancel(" + timer + ")", timer));
    }

    @Override
    public void observe(String name, double value) {
        act(() -> lp.observe(name, value));
        others.add(
                Call.of(() -> "observe(" + name + ", " + value + ")", name.hashCode(), Double.doubleToLongBits(value)));
    }

    @Override
    public void level(String name, double value) {
        act(() -> lp.level(name, value));
        others.add(Call.of(
                () -> "level(" + name + ", " + value + ")", name.hashCode(), Double.doubleToLongBits(value), 1));
    }

    @Override
    public void emit(Record row) {
        act(() -> lp.emit(row));
        others.add(Call.of(() -> "emit(" + row + ")", hash(row), 0, 0, 0));
    }

    @Override
    public void stop() {
        act(lp::stop);
        others.add(Call.of(() -> "stop()", 0, 0, 0, 0, 0));
    }

    /** Makes a call on the real LP, but only in the first execution. */
    private void act(Runnable onLp) {
        onEffect.run();
        if (first == null) {
            onLp.run();
        }
    }

    @Override
    public void onCommit(Runnable action) {
        lp.onCommit(passesActions ? action : () -> {});
        actions.add(action);
    }

    @Override
    public long nextLong() {
        return draw(0, lp::nextLong);
    }

    @Override
    public int nextInt(int bound) {
        return (int) draw(bound, () -> lp.nextInt(bound));
    }

    @Override
    public double nextDouble() {
        return Double.longBitsToDouble(draw(-1, () -> Double.doubleToLongBits(lp.nextDouble())));
    }

    @Override
    public long exponential(double meanTicks) {
        return draw(~Double.doubleToLongBits(meanTicks) - 1, () -> lp.exponential(meanTicks));
    }

    /** Draws a random number, or replays it in a second execution. Records the request, and then its answer. */
    private long draw(long request, LongSupplier real) {
        int index = draws.size();
        if (first != null && (index == first.draws.size() || first.draws.get(index) != request)) {
            throw new RuleBroken("it asked for other random numbers");
        }
        long answer = first == null ? real.getAsLong() : first.draws.get(index + 1);
        draws.add(request);
        draws.add(answer);
        return answer;
    }
}
