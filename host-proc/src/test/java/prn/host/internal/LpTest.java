package prn.host.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static prn.host.internal.ScriptedModel.times;
import static prn.sim.Model.NEVER;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;
import org.assertj.core.api.AbstractThrowableAssert;
import org.junit.jupiter.api.Test;
import prn.sim.Event;
import prn.sim.Lp;
import prn.sim.ModelException;
import prn.sim.State;
import prn.sim.Statistic;

/** What a model's code can do through its {@link Lp} and see in its {@link Event}, on the sequential kernel. */
class LpTest {
    private final List<Object> seen = new ArrayList<>();

    /** LP 1 has an event at 10. */
    private final ScriptedModel model =
            ScriptedModel.withEventsAt(times(), times(10)).withWords(2);

    @SuppressWarnings("ArrayRecordComponent")
    record Parcel(String text, long[] numbers) {}

    record Note(String text) {}

    record Wrong(Object held) {}

    @Test
    void anEventCarriesItsSenderItsSendTimeAndItsWords() {
        model.at(10, lp -> lp.send(0, 5, -7, Long.MIN_VALUE, 9)).onEvent((lp, event) -> {
            if (lp.id() == 0) {
                Collections.addAll(seen, lp.now(), event.source(), event.sendTime(), event.kind());
                Collections.addAll(seen, event.value(), event.extra(), event.message());
            }
        });
        model.run();
        assertThat(seen).containsExactly(15L, 1, 10L, -7, Long.MIN_VALUE, 9L, null);
    }

    @Test
    void aRecordArrivesAsItWasWhenSentAndWithNoWords() {
        model.at(10, lp -> {
                    long[] numbers = {1, 2};
                    lp.send(0, 5, new Parcel("hello", numbers));
                    numbers[0] = 99;
                })
                .onEvent((lp, event) -> {
                    if (event.message() instanceof Parcel parcel) {
                        Collections.addAll(seen, parcel.text(), parcel.numbers()[0], event.value(), event.kind());
                    }
                })
                .run();
        assertThat(seen).containsExactly("hello", 1L, 0L, 0);
    }

    @Test
    void aRecordsContentsCountInTheDigest() {
        Function<String, String> digest = text -> new ScriptedModel(1)
                .onStart(lp -> lp.send(0, 1, new Note(text)))
                .run()
                .digest();
        assertThat(digest.apply("a")).isEqualTo(digest.apply("a")).isNotEqualTo(digest.apply("b"));
    }

    @Test
    void eventsOfOneTimeRunBySendTimeThenDepthThenSenderThenAsSent() {
        ScriptedModel ties = ScriptedModel.withEventsAt(times(5, 9), times(5), times(4, 9))
                .at(4, lp -> lp.send(0, 5, 1))
                .at(5, lp -> List.of(2, 3).forEach(kind -> lp.send(0, 4, kind + 2 * lp.id())))
                .onEvent((lp, event) -> {
                    if (event.kind() > 0) {
                        seen.add(event.kind());
                    }
                    if (lp.now() == 9 && (event.kind() == 0 || event.kind() == 6)) {
                        lp.send(0, 0, event.kind() == 6 ? 8 : 6 + lp.id() / 2);
                    }
                });
        ties.run();
        assertThat(seen).containsExactly(1, 2, 3, 4, 5, 6, 7, 8);
    }

    @Test
    void anInputRunsAfterItsTicksEventsFromEarlierTimesAndBeforeThoseWithNoDelay() {
        model.onEvent((lp, event) -> {
            seen.add(List.of(event.kind(), event.value(), event.extra(), event.source(), event.sendTime()));
            if (event.kind() == 0) {
                lp.send(1, 0, 3);
            }
        });
        List<Input> inputs = List.of(new Input(10, 1, 2, 0, 0, 1), new Input(10, 1, 1, 5, 6, 0));
        ScriptedModel.run(new Workload(model, 1, NEVER, inputs));
        assertThat(seen)
                .containsExactly(
                        List.of(0, 0L, 0L, 1, 0L),
                        List.of(1, 5L, 6L, 1, 10L),
                        List.of(2, 0L, 0L, 1, 10L),
                        List.of(3, 0L, 0L, 1, 10L));
    }

    @Test
    void aTimerFiresWithItsHandleUnlessItIsCancelled() {
        model.at(10, lp -> {
                    lp.set(0, lp.schedule(5, 1, 11));
                    lp.set(1, lp.schedule(6, 2, 22));
                    lp.cancel(lp.schedule(1, 3, 33));
                })
                .at(15, lp -> List.of(0L, lp.get(0), lp.get(1), lp.get(1)).forEach(lp::cancel))
                .onEvent((lp, event) -> seen.add(List.of(lp.now(), event.value(), event.extra() == lp.get(0))))
                .run();
        assertThat(seen).containsExactly(List.of(10L, 0L, false), List.of(15L, 11L, true));
    }

    @Test
    void anLpMayCancelOnlyHandlesThatItWasGiven() {
        model.onStart(lp -> {
            seen.add(lp.schedule(10, 0, 0));
            lp.cancel(lp.id() == 0 ? 0 : (Long) seen.get(0));
        });
        assertThatThrownBy(model::run)
                .hasMessage("LP 1, at time 0, cancelled 1, which is not a handle that schedule() gave this LP");
        assertRefuses(lp -> lp.cancel(lp.schedule(1, 0, 0) + 1)).hasMessageContaining("is not a handle");
    }

    @Test
    void statisticsWeighObservationsEquallyAndLevelsByTime() {
        model.at(10, lp -> {
                    lp.observe("size", 2);
                    lp.level("queue", 1);
                    lp.send(1, 30, 0);
                })
                .at(40, lp -> {
                    lp.observe("size", 4);
                    lp.observe("zero", -0.0);
                    lp.observe("huge", -1e100);
                    lp.level("queue", 5);
                });
        Map<String, Statistic> statistics = ScriptedModel.run(model.until(50)).statistics();
        assertThat(statistics.get("size")).isEqualTo(new Statistic(2, 3, Math.sqrt(2), 2, 4, 2, 4));
        assertThat(statistics.get("queue")).isEqualTo(new Statistic(2, 2, Math.sqrt(3), 1, 5, 1, 5));
        assertThat(statistics.get("zero")).isEqualTo(new Statistic(1, 0, 0, 0, 0, 0, 0));
        assertThat(statistics.get("huge").mean()).isEqualTo(-1e100);
    }

    @Test
    void emittedRowsCarryTheirEventsTimeAndLp() {
        Workload workload = model.at(10, lp -> lp.emit(new Note("hello"))).workload();
        new SequentialKernel(
                        workload,
                        new RunState(workload, row -> seen.add(List.of(row.time(), row.lp(), row.unpack())), null))
                .run(10);
        assertThat(seen).containsExactly(List.of(10L, 1, new Note("hello")));
    }

    @Test
    void anLpDrawsFromSplitMixSeededByTheRunAndItsNumber() {
        SplittableRandom reference = new SplittableRandom(Randomness.fold(Randomness.mix(1), 1));
        model.at(10, lp -> Collections.addAll(seen, lp.nextLong(), lp.nextDouble(), lp.nextInt(16), lp.nextInt(1)))
                .at(10, lp -> Collections.addAll(seen, lp.exponential(0), lp.exponential(1000), lp.exponential(1000)))
                .run();
        assertThat(seen.subList(0, 4))
                .containsExactly(reference.nextLong(), reference.nextDouble(), (int) (reference.nextLong() >>> 60), 0);
        double[] next = reference
                .doubles(4)
                .map(uniform -> -1000 * Math.log(1 - uniform))
                .toArray();
        assertThat(seen.subList(4, 7)).containsExactly(0L, Math.round(next[2]), Math.round(next[3]));
    }

    @Test
    void misuseOfTheLpFailsTheRunAndSaysWhatWasWrong() {
        assertRefuses(lp -> lp.get(2)).hasMessageEndingWith("used state word 2, but stateWords() is 2");
        assertRefuses(lp -> lp.set(-1, 0)).hasMessageEndingWith("used state word -1, but stateWords() is 2");
        assertRefuses(lp -> lp.nextInt(0)).hasMessageEndingWith("called nextInt(0); the bound must be at least 1");
        assertRefuses(lp -> lp.exponential(-1)).hasMessageEndingWith("the mean must be at least 0");
        assertRefuses(lp -> lp.exponential(Double.NaN)).hasMessageEndingWith("the mean must be at least 0");
        assertRefuses(lp -> lp.observe("x", Double.NaN)).hasMessageContaining("gave the statistic 'x' the value NaN");
        assertRefuses(lp -> lp.level("x", -2e100)).hasMessageEndingWith("it takes numbers up to 1e100 in size");
        assertRefuses(lp -> lp.state(ScriptedModel.Counter.class))
                .hasMessageEndingWith("Counter, which newState() did not give it");
        assertRefuses(lp -> lp.send(0, 1, new Wrong(List.of()))).hasMessageContaining("sent a Wrong whose held cannot");
        assertRefuses(lp -> lp.emit(new Wrong(List.of()))).hasMessageContaining("emitted a Wrong whose held cannot");
        assertRefuses(lp -> lp.send(2, 1, 0)).hasMessageEndingWith("sent an event to LP 2, but LPs are 0 to 1");
    }

    @Test
    void theLookaheadBindsOnlyEventsThatSendToAnotherLp() {
        ScriptedModel ahead = new ScriptedModel(2).withLookahead(5).onStart(lp -> lp.send(1 - lp.id(), 1, 0));
        ahead.at(1, lp -> lp.send(lp.id(), 1, 0)).at(2, lp -> lp.send(1 - lp.id(), 5, 0));
        assertThat(ahead.run().counters().committed).isEqualTo(6);
        assertThatThrownBy(ahead.at(7, lp -> lp.send(0, 4, 0))::run)
                .hasMessage("LP 1, at time 7, sent to LP 0 with a delay of 4 ticks, below the model's lookahead of 5");
    }

    @Test
    void aCommitActionMayUseNeitherTheLpNorTheEvent() {
        List<BiConsumer<Lp, Event>> uses = List.of(
                (lp, event) -> lp.id(),
                (lp, event) -> lp.now(),
                (lp, event) -> lp.get(0),
                (lp, event) -> lp.set(0, 1),
                (lp, event) -> lp.state(State.class),
                (lp, event) -> lp.send(0, 1, 0),
                (lp, event) -> lp.send(0, 1, new Wrong(List.of())),
                (lp, event) -> lp.schedule(1, 0, 0),
                (lp, event) -> lp.cancel(0),
                (lp, event) -> lp.observe("x", 1),
                (lp, event) -> lp.emit(new Note("")),
                (lp, event) -> lp.stop(),
                (lp, event) -> lp.onCommit(() -> {}),
                (lp, event) -> lp.nextLong(),
                (lp, event) -> event.source(),
                (lp, event) -> event.sendTime(),
                (lp, event) -> event.kind(),
                (lp, event) -> event.value(),
                (lp, event) -> event.extra(),
                (lp, event) -> event.message());
        for (BiConsumer<Lp, Event> use : uses) {
            ScriptedModel late = ScriptedModel.withEventsAt(times(10))
                    .withWords(1)
                    .onEvent((lp, event) -> lp.onCommit(() -> use.accept(lp, event)));
            assertThatThrownBy(() -> ScriptedModel.run(late.until(11)), "use %d", uses.indexOf(use))
                    .hasMessageStartingWith("LP 0, at time 10, used the Lp or the Event in a commit action");
        }
    }

    private static AbstractThrowableAssert<?, ?> assertRefuses(Consumer<Lp> misuse) {
        ScriptedModel wrong =
                ScriptedModel.withEventsAt(times(), times(10)).withWords(2).at(10, misuse);
        return assertThatThrownBy(wrong::run)
                .isInstanceOf(ModelException.class)
                .hasMessageStartingWith("LP 1, at time 10, ");
    }
}
