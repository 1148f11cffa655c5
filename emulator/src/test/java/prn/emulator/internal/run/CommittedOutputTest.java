package prn.emulator.internal.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;
import static prn.engine.internal.describe.Flags.CANCELLATION;
import static prn.engine.internal.describe.Flags.PARTITION;
import static prn.engine.internal.describe.Flags.SEED;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Semaphore;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import prn.emulator.internal.run.Runs.Driver;
import prn.engine.internal.result.RunResult;
import prn.sim.Event;
import prn.sim.Lp;
import prn.sim.Model;
import prn.sim.ModelException;
import prn.sim.State;

/** What a run puts out, and how it fails, is the same on every engine. */
class CommittedOutputTest {
    private enum Mishap {
        NONE,
        IN_START,
        IN_EVENT,
        IN_ACTION,
        AT_THE_END_OF_TIME
    }

    /** Many events at each instant, all with output. Of those that fail, the first is in the middle of one. */
    private record Chatter(Mishap mishap, List<String> output) implements Model {
        @Override
        public int lps() {
            return 9;
        }

        @Override
        public long endTime() {
            return Model.NEVER;
        }

        @Override
        public void start(Lp lp) {
            int id = lp.id();
            lp.onCommit(() -> output.add("start " + id));
            if (mishap == Mishap.IN_START && id >= 4) {
                throw new IllegalStateException("boom");
            }
            lp.send(id, mishap == Mishap.AT_THE_END_OF_TIME ? Model.NEVER - 21 : 0, 0, 20);
        }

        @Override
        public void handle(Lp lp, Event event) {
            String line = lp.id() + "@" + lp.now() + " from " + event.source();
            boolean fails = lp.id() >= 4 && event.value() <= (mishap == Mishap.AT_THE_END_OF_TIME ? 0 : 8);
            lp.onCommit(() -> {
                output.add(line);
                if (fails && mishap == Mishap.IN_ACTION) {
                    throw new IllegalStateException("boom");
                }
            });
            if (fails && mishap != Mishap.NONE && mishap != Mishap.IN_ACTION) {
                throw new IllegalStateException("boom");
            }
            if (event.value() > 0) {
                lp.send(lp.nextInt(9), 1, 0, event.value() - 1);
            }
        }
    }

    @ParameterizedTest
    @EnumSource
    void theOutputAndTheFailureAreTheSequentialOnes(Driver driver) {
        for (Mishap mishap : Mishap.values()) {
            for (int seed = 0; seed < 4; seed++) {
                Rig settings = driver.settings(2 + seed);
                settings.set(SEED, seed);
                settings.set(CANCELLATION, seed == 3 ? "lazy" : "aggressive");
                settings.set(PARTITION, "round-robin");
                Chatter sequential = new Chatter(mishap, new ArrayList<>());
                Chatter parallel = new Chatter(mishap, new ArrayList<>());
                Throwable expected = catchThrowable(() -> Runs.sequentially(sequential, settings));
                assertThat(expected == null).isEqualTo(mishap == Mishap.NONE);
                assertThat(String.valueOf(catchThrowable(() -> Runs.run(parallel, settings))))
                        .isEqualTo(String.valueOf(expected));
                assertThat(parallel.output)
                        .as("%s", mishap)
                        .isEqualTo(sequential.output)
                        .isNotEmpty();
            }
        }
    }

    /** LP 1 has an event at 50. LP 0 has one at 10, which waits until that has run, and then sends LP 1 a straggler. */
    private static final class Race implements Model {
        private final CountDownLatch speculated;
        private final Consumer<Lp> tooEarly;
        private final Runnable straggler;

        Race(Driver driver, Consumer<Lp> tooEarly, Runnable straggler) {
            speculated = new CountDownLatch(driver == Driver.CYCLE ? 0 : 1);
            this.tooEarly = tooEarly;
            this.straggler = straggler;
        }

        @Override
        public int lps() {
            return 2;
        }

        @Override
        public int stateWords() {
            return 1;
        }

        @Override
        public State newState(int lp) {
            return new Churn.Memory();
        }

        @Override
        public void start(Lp lp) {
            lp.send(lp.id(), lp.id() == 0 ? 10 : 50, 0);
        }

        @Override
        public void handle(Lp lp, Event event) {
            lp.state(Churn.Memory.class).hash += lp.now();
            if (lp.now() == 10) {
                awaitSpeculation();
                straggler.run();
                lp.send(1, 1, 0);
            } else if (lp.add(0, 1) == 1 && lp.now() == 50) {
                speculated.countDown();
                lp.send(0, 1, 0);
                tooEarly.accept(lp);
            }
        }

        private void awaitSpeculation() {
            try {
                speculated.await();
            } catch (InterruptedException e) {
                throw new IllegalStateException(e);
            }
        }
    }

    @ParameterizedTest
    @EnumSource
    void anOutOfMemoryErrorGoesWithItsEventUnlessThatCommits(Driver driver) {
        Consumer<Lp> greedy = lp -> lp.set(0, new long[Integer.MAX_VALUE - 1].length);
        RunResult result = Runs.run(new Race(driver, greedy, () -> {}), driver.settings(2));
        assertThat(result.rollbacks()).isEqualTo(1);
        assertThat(result.digest())
                .isEqualTo(Runs.sequentially(new Race(Driver.CYCLE, greedy, () -> {}), new Rig())
                        .digest());
        assertThatThrownBy(() -> Runs.run(
                        new Race(driver, lp -> {}, () -> {
                            throw new OutOfMemoryError("Java heap space");
                        }),
                        driver.settings(2)))
                .isInstanceOf(OutOfMemoryError.class)
                .hasMessageStartingWith("LP 0, at time 10,");
    }

    @Test
    void aFailureDoesNotWaitForASpeculativeEventThatNeverEnds() {
        Driver driver = Driver.DEDICATED;
        Semaphore never = new Semaphore(0);
        Rig settings = driver.settings(2);

        try {
            assertThatThrownBy(() -> Runs.run(
                            new Race(driver, lp -> never.acquireUninterruptibly(), () -> {
                                throw new IllegalStateException("boom");
                            }),
                            settings))
                    .isInstanceOf(ModelException.class);
        } finally {
            never.release();
        }
    }
}
