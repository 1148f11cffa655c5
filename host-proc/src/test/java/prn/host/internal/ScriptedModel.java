package prn.host.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static prn.sim.Model.NEVER;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntFunction;
import prn.sim.Event;
import prn.sim.FinalState;
import prn.sim.Lp;
import prn.sim.Model;
import prn.sim.State;

/** A model that a test puts together from lambdas. Unless it is told otherwise, it does nothing. */
final class ScriptedModel implements Model {
    private final int lps;
    private int stateWords;
    private long lookahead;
    private long ticksPerUnit = 1;
    private IntFunction<State> states = lp -> null;
    private Consumer<Lp> start = lp -> {};
    private BiConsumer<Lp, Event> handler = (lp, event) -> {};
    private Function<FinalState, Map<String, Object>> results = state -> Map.of();

    /** An object state that is one number. */
    static final class Counter implements State {
        long count;

        Counter(long count) {
            this.count = count;
        }

        @Override
        public State copy() {
            return new Counter(count);
        }

        @Override
        public long fingerprint() {
            return count;
        }
    }

    ScriptedModel(int lps) {
        this.lps = lps;
    }

    /** Returns a model in which each LP starts by sending itself events at the times in its row. */
    static ScriptedModel withEventsAt(long[]... times) {
        return new ScriptedModel(times.length)
                .onStart(lp -> Arrays.stream(times[lp.id()]).forEach(time -> lp.send(lp.id(), time, 0)));
    }

    static long[] times(long... times) {
        return times;
    }

    ScriptedModel withWords(int words) {
        stateWords = words;
        return this;
    }

    ScriptedModel withLookahead(long ticks) {
        lookahead = ticks;
        return this;
    }

    ScriptedModel withTicksPerUnit(long ticks) {
        ticksPerUnit = ticks;
        return this;
    }

    ScriptedModel withStates(IntFunction<State> newState) {
        states = newState;
        return this;
    }

    ScriptedModel withResults(Function<FinalState, Map<String, Object>> newResults) {
        results = newResults;
        return this;
    }

    ScriptedModel onStart(Consumer<Lp> newStart) {
        start = newStart;
        return this;
    }

    /** Adds to what every event does. */
    ScriptedModel onEvent(BiConsumer<Lp, Event> more) {
        handler = handler.andThen(more);
        return this;
    }

    /** Adds to what the events with one time do. */
    ScriptedModel at(long time, Consumer<Lp> more) {
        return onEvent((lp, event) -> {
            if (lp.now() == time) {
                more.accept(lp);
            }
        });
    }

    /** Makes the events with one time throw. */
    ScriptedModel failingAt(long time) {
        return at(time, lp -> {
            throw new IllegalStateException("broken");
        });
    }

    /** Makes every event, when it commits, add its LP and its time to a list, as in "1@20". */
    ScriptedModel loggingTo(List<String> commits) {
        return onEvent((lp, event) -> {
            String line = lp.id() + "@" + lp.now();
            lp.onCommit(() -> commits.add(line));
        });
    }

    Workload workload() {
        return until(NEVER);
    }

    Workload until(long endTime) {
        return new Workload(this, 1, endTime);
    }

    /** Runs the model to its end on the sequential kernel. */
    Outcome run() {
        return run(workload());
    }

    static Outcome run(Workload workload) {
        SequentialKernel kernel = new SequentialKernel(workload);
        assertThat(kernel.run(100_000)).as("events are left").isFalse();
        return kernel.outcome();
    }

    @Override
    public int lps() {
        return lps;
    }

    @Override
    public int stateWords() {
        return stateWords;
    }

    @Override
    public long lookahead() {
        return lookahead;
    }

    @Override
    public long ticksPerUnit() {
        return ticksPerUnit;
    }

    @Override
    public State newState(int lp) {
        return states.apply(lp);
    }

    @Override
    public void start(Lp lp) {
        start.accept(lp);
    }

    @Override
    public void handle(Lp lp, Event event) {
        handler.accept(lp, event);
    }

    @Override
    public Map<String, Object> results(FinalState state) {
        return results.apply(state);
    }
}
