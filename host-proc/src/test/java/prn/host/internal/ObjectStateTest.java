package prn.host.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static prn.host.internal.ScriptedModel.times;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import prn.sim.State;

/** How object states are copied, restored by coasting forward, and watched when they are shared. */
class ObjectStateTest {
    private int copies;

    /** Its copy is itself, which is sound only while it never changes. */
    private static final class Shared implements State {
        final long[] cells;
        transient long hidden;

        Shared(int words) {
            cells = new long[words];
        }

        @Override
        public State copy() {
            return this;
        }

        @Override
        public long fingerprint() {
            return hidden;
        }
    }

    /** Counts its events, and leaves making a copy to the test. */
    private static final class Custom implements State {
        final Function<Custom, State> copier;
        long count;

        Custom(Function<Custom, State> copier, long count) {
            this.copier = copier;
            this.count = count;
        }

        @Override
        public State copy() {
            return copier.apply(this);
        }

        @Override
        public long fingerprint() {
            return count;
        }
    }

    @ParameterizedTest
    @CsvSource({"1,0,8", "3,1,3", "4,0,2", "100,4,1"})
    void aRollbackCoastsForwardFromTheLastCopyThatIsEarlyEnough(int period, int coasted, int copiesBefore) {
        HostRig rig = new HostRig(counting(state -> {
            copies++;
            return new Custom(state.copier, state.count);
        }));
        rig.statePeriod = period;
        rig.start();
        copies = 0;
        rig.drain(0);
        assertThat(copies).isEqualTo(copiesBefore);

        rig.inject(0, 0, 45);
        Outcome outcome = rig.finish();
        assertThat(outcome.counters().coasted).isEqualTo(coasted);
        assertThat(outcome.state(0, Custom.class).count).isEqualTo(9);
    }

    @Test
    void anEventThatThrowsOnlyWhenItIsCoastedThroughFailsTheRun() {
        AtomicInteger runs = new AtomicInteger(2);
        HostRig rig = new HostRig(counting(state -> new Custom(state.copier, state.count))
                .at(10, lp -> lp.nextInt(runs.decrementAndGet())));
        rig.statePeriod = 4;
        rig.start().drain(0);
        rig.inject(0, 0, 15);
        assertThatThrownBy(rig::finish)
                .hasMessageStartingWith(
                        "LP 0, at time 10, was run again from a copy of its state (try --check), and this"
                                + " time called nextInt(0)");
    }

    @Test
    void aStateThatCannotBeCopiedRunsOnlySequentially() {
        ScriptedModel model = counting(state -> {
            throw new UnsupportedOperationException();
        });
        assertThat(model.run().state(0, Custom.class).count).isEqualTo(8);
        assertThatThrownBy(new HostRig(model).start()::finish)
                .hasMessage("copy() threw java.lang.UnsupportedOperationException");
    }

    @Test
    void aStateThatBecomesItsOwnCopyLaterIsWatchedFromThen() {
        HostRig rig = new HostRig(counting(state -> state.count < 3 ? new Custom(state.copier, state.count) : state));
        assertThatThrownBy(rig.start()::finish)
                .hasMessageStartingWith("LP 0, at time 40, left a change in the field count");
    }

    @Test
    void aSharedStateThatNeverChangesIsAllowed() {
        Shared shared = new Shared(1);
        ScriptedModel model = twoLps().withStates(lp -> shared);
        assertThat(new HostRig(model).start().finish().digest())
                .isEqualTo(model.run().digest());
    }

    @Test
    void aChangeToAStateThatIsItsOwnCopyFailsEvenASequentialRun() {
        ScriptedModel model = twoLps().withStates(lp -> new Shared(1)).at(20, lp -> lp.state(Shared.class).cells[0]++);
        assertThatThrownBy(model::run)
                .hasMessage("LP 1, at time 20, left a change in the field cells of a state (" + Shared.class.getName()
                        + ") that is its own copy; copy() must return a new object unless the state never changes");
    }

    @ParameterizedTest
    @ValueSource(longs = {10, 20})
    void soDoesAChangeByEitherOfTwoLpsThatWereGivenOneObject(long time) {
        ScriptedModel.Counter shared = new ScriptedModel.Counter(0);
        ScriptedModel model = twoLps().withStates(lp -> shared).at(time, lp -> shared.count++);
        assertThatThrownBy(new HostRig(model).start()::finish)
                .hasMessageContaining("at time " + time + ", left a change in the field count")
                .hasMessageContaining("that LPs 0 and 1 share; newState() must return a new object for each LP");
    }

    @Test
    void aChangeThatOnlyTheFingerprintShowsIsFoundToo() {
        ScriptedModel model = twoLps().withStates(lp -> new Shared(1)).at(10, lp -> lp.state(Shared.class).hidden++);
        assertThatThrownBy(model::run).hasMessageStartingWith("LP 0, at time 10, left a change in a state (");
    }

    @Test
    void aLargeStateIsLookedAtOnlyEveryFewEvents() {
        ScriptedModel model = ScriptedModel.withEventsAt(
                        LongStream.rangeClosed(1, 9).toArray())
                .withStates(lp -> new Shared(150))
                .at(4, lp -> lp.state(Shared.class).cells[0]++);
        assertThatThrownBy(model::run).hasMessageStartingWith("LP 0, at time 5, left a change");
    }

    @Test
    void aChangeThatWentUnseenIsFoundAtTheEnd() {
        ScriptedModel model =
                twoLps().withStates(lp -> new Shared(1000)).at(20, lp -> lp.state(Shared.class).cells[0]++);
        assertThatThrownBy(model::run).hasMessageStartingWith("the model changed the field cells of a state");
        assertThatThrownBy(new HostRig(model).start()::finish).hasMessageStartingWith("the model changed the field");
    }

    @Test
    void aSharedStateMayReferToTheModelAndToItsLp() {
        record Referring(List<Object> others) implements State {
            @Override
            public State copy() {
                return this;
            }

            @Override
            public long fingerprint() {
                return 0;
            }
        }
        List<Object> others = new ArrayList<>();
        List<String> commits = new ArrayList<>();
        ScriptedModel model =
                new ScriptedModel(1).withStates(lp -> new Referring(others)).loggingTo(commits);
        model.onStart(lp -> {
            Collections.addAll(others, model, lp);
            lp.send(0, 1, 0);
        });
        model.run();
        assertThat(commits).containsExactly("0@1");
    }

    private static ScriptedModel twoLps() {
        return ScriptedModel.withEventsAt(times(10), times(20));
    }

    /** One LP counts its events, which are at 10, 20 and so on to 80. */
    private static ScriptedModel counting(Function<Custom, State> copier) {
        return ScriptedModel.withEventsAt(
                        LongStream.rangeClosed(1, 8).map(index -> 10 * index).toArray())
                .withStates(lp -> new Custom(copier, 0))
                .onEvent((lp, event) -> lp.state(Custom.class).count++);
    }
}
