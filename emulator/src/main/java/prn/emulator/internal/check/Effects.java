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
 * An LP that notes all that one execution of an event does. The first execution acts on the real LP. A second one sees
 * that LP as it was before, with the same random numbers to come, and changes nothing.
 */
final class Effects implements Lp {
    /** What a {@link #summary} has 16 bits for, from the lowest. */
    private static final List<String> ASPECTS = List.of(
            "the events that it sent",
            "the words that it wrote",
            "its random numbers, timers, statistics or output",
            "the fingerprint of its state");

    private static final Payloads PAYLOADS = new Payloads();

    /** Something that an event has done, in words, with a hash of it. */
    private record Deed(long hash, Supplier<String> words) {
        static Deed of(Supplier<String> words, long... parts) {
            return new Deed(Arrays.stream(parts).reduce(0, Randomness::fold), words);
        }
    }

    final List<Runnable> actions = new ArrayList<>();
    private final Lp lp;
    private final @Nullable Effects first;
    private final @Nullable State state;
    private final List<Deed> sends = new ArrayList<>();
    private final List<Deed> others = new ArrayList<>();
    private final List<Long> handles = new ArrayList<>();
    private final Map<Integer, Long> words = new TreeMap<>();
    private final Map<Integer, Long> wordsBefore = new HashMap<>();
    private final List<Long> draws = new ArrayList<>();
    private final boolean passesActions;
    private Runnable onEffect = () -> {};

    /** Stands before the real LP, which has this object state. */
    Effects(Lp lp, @Nullable State state, boolean passesActions) {
        this(lp, null, state, passesActions);
    }

    private Effects(Lp lp, @Nullable Effects first, @Nullable State state, boolean passesActions) {
        this.lp = lp;
        this.first = first;
        this.state = state;
        this.passesActions = passesActions;
    }

    /** Has something run in the midst of the event, whenever that writes a word or sends. */
    void onEffect(Runnable look) {
        onEffect = look;
    }

    /** Returns the LP with this execution undone, given a copy of its state from before. */
    Effects undone(@Nullable State copy) {
        return new Effects(lp, this, copy, false);
    }

    /** Says how a second execution differs from this one, if it does. */
    Optional<String> differenceFrom(Effects second) {
        Stream<String> ofDeeds = Stream.concat(
                differences("it sent ", sends, second.sends), differences("it called ", others, second.others));
        Stream<String> ofWords = Stream.concat(words.keySet().stream(), second.words.keySet().stream())
                .filter(word -> get(word) != second.get(word))
                .map(word -> "it left " + get(word) + " in word " + word + ", and then " + second.get(word));
        return Stream.concat(ofDeeds, ofWords).findFirst().or(() -> Optional.ofNullable(otherDifference(second)));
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

    private static Stream<String> differences(String verb, List<Deed> one, List<Deed> other) {
        return IntStream.range(0, Math.max(one.size(), other.size()))
                .filter(index ->
                        index >= one.size() || index >= other.size() || one.get(index).hash != other.get(index).hash)
                .mapToObj(index -> verb + describe(one, index) + ", and then " + describe(other, index));
    }

    private static String describe(List<Deed> deeds, int index) {
        return index < deeds.size() ? deeds.get(index).words.get() : "nothing";
    }

    private static long hash(List<Deed> deeds) {
        return deeds.stream().mapToLong(Deed::hash).reduce(0, Randomness::fold);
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
        sends.add(Deed.of(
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
        sends.add(Deed.of(
                () -> message + " to LP " + target + " with a delay of " + delay, target, delay, hash(message)));
    }

    /** A second execution that sets more timers than the first gets 0 for those, and is found to differ. */
    @Override
    public long schedule(long delay, int kind, long value) {
        int index = handles.size();
        act(() -> handles.add(lp.schedule(delay, kind, value)));
        if (first != null) {
            handles.add(index < first.handles.size() ? first.handles.get(index) : 0);
        }
        sends.add(Deed.of(
                () -> "a timer of kind " + kind + " (" + value + ") with a delay of " + delay, delay, kind, value, 0));
        return handles.get(index);
    }

    @Override
    public void cancel(long timer) {
        act(() -> lp.cancel(timer));
        others.add(Deed.of(() -> "cancel(" + timer + ")", timer));
    }

    @Override
    public void observe(String name, double value) {
        act(() -> lp.observe(name, value));
        others.add(
                Deed.of(() -> "observe(" + name + ", " + value + ")", name.hashCode(), Double.doubleToLongBits(value)));
    }

    @Override
    public void level(String name, double value) {
        act(() -> lp.level(name, value));
        others.add(Deed.of(
                () -> "level(" + name + ", " + value + ")", name.hashCode(), Double.doubleToLongBits(value), 1));
    }

    @Override
    public void emit(Record row) {
        act(() -> lp.emit(row));
        others.add(Deed.of(() -> "emit(" + row + ")", hash(row), 0, 0, 0));
    }

    @Override
    public void stop() {
        act(lp::stop);
        others.add(Deed.of(() -> "stop()", 0, 0, 0, 0, 0));
    }

    /** Only the first execution reaches the real LP. */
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

    /** Notes each request, then its answer. */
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
