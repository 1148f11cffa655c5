package prn.emulator.internal.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static prn.emulator.internal.run.Runs.assertSequential;
import static prn.emulator.internal.run.Runs.run;
import static prn.emulator.internal.run.Runs.until;
import static prn.engine.internal.describe.Flags.ACK_LANES;
import static prn.engine.internal.describe.Flags.CANCELLATION;
import static prn.engine.internal.describe.Flags.END_TICKS;
import static prn.engine.internal.describe.Flags.FIFO_SIZE;
import static prn.engine.internal.describe.Flags.HISTORY;
import static prn.engine.internal.describe.Flags.METERED;
import static prn.engine.internal.describe.Flags.SEED;
import static prn.engine.internal.describe.Flags.STATE_PERIOD;

import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.HdrHistogram.Histogram;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import prn.emulator.internal.run.Runs.Driver;
import prn.engine.internal.machine.Instrument;
import prn.engine.internal.meter.Quantity;
import prn.engine.internal.result.RunResult;
import prn.engine.internal.run.Run;
import prn.engine.internal.watch.RunControl;
import prn.host.internal.HostProbe;
import prn.models.internal.Phold;
import prn.sim.Event;
import prn.sim.Lp;
import prn.sim.Model;
import prn.sim.ModelException;

/** One suite for every engine and threading. */
@Tag("slow")
class EnginesTest {
    private static final Phold PHOLD = new Phold(128, 1, 0.25, 0.1, 1);

    @ParameterizedTest
    @EnumSource
    void anyNumberOfPairsGivesTheSequentialDigest(Driver driver) {
        for (int pairs : new int[] {1, 2, 3, 8, 64}) {
            assertSequential(PHOLD, until(10, driver.settings(pairs)));
        }
    }

    @ParameterizedTest
    @EnumSource
    void morePairsThanLps(Driver driver) {
        assertSequential(new Phold(3, 2, 0.5, 0.1, 1), until(30, driver.settings(7)));
    }

    @ParameterizedTest
    @EnumSource
    void zeroLookaheadAllRemoteAndAFifoOfTwo(Driver driver) {
        Rig settings = until(30, driver.settings(4));
        settings.set(FIFO_SIZE, 2);
        settings.set(METERED, true);
        assertSequential(new Phold(32, 2, 1, 0, 1), settings);
    }

    @ParameterizedTest
    @EnumSource
    void commitActionsRunOnceAndInOrder(Driver driver) {
        for (int variant = 0; variant < 6; variant++) {
            Rig settings = driver.settings(2 + variant % 3);
            settings.set(SEED, variant);
            settings.set(CANCELLATION, variant % 2 == 1 ? "lazy" : "aggressive");
            settings.set(STATE_PERIOD, 1 + 3 * (variant / 2));
            settings.set(ACK_LANES, 1 + variant % 3);
            if (variant % 3 > 0) {
                settings.set(HISTORY, variant % 3 == 1 ? 1 : 200);
            }
            assertSequential(new Churn(12), settings);
            Churn parallel = new Churn(12);
            Churn sequential = new Churn(12);
            run(parallel, settings);
            Runs.sequentially(sequential, settings);
            assertThat(parallel.committed).isEqualTo(sequential.committed);
        }
    }

    @ParameterizedTest
    @EnumSource
    void anInterruptedRunIsOneThatEndedAtItsGvt(Driver driver) throws InterruptedException {
        RunControl control = new RunControl();
        Thread watcher = new Thread(() -> {
            while (control.progress().gvt() < 50) {
                LockSupport.parkNanos(1_000_000);
            }
            control.stop();
        });
        watcher.start();
        Rig settings = driver.settings(2);
        settings.set(END_TICKS, Model.NEVER);
        RunResult result = Run.execute(settings.plan(new Churn(12)), control);
        watcher.join();
        assertThat(result.stopReason()).isEqualTo(RunResult.INTERRUPTED);
        settings.set(END_TICKS, result.gvt());
        assertThat(result.digest())
                .isEqualTo(Runs.sequentially(new Churn(12), settings).digest());
    }

    @ParameterizedTest
    @EnumSource
    void theEarliestFailureIsReportedWithItsLpAndTime(Driver driver) {
        Map<String, Consumer<Lp>> misdeeds = Map.of(
                "LP 1, at time 9, sent an event into the past", lp -> lp.send(0, -1, 0),
                "LP 1, at time 9, sent an event to LP 4, but LPs are 0 to 3", lp -> lp.send(4, 1, 0),
                "overflows 64-bit time", lp -> lp.send(0, Long.MAX_VALUE - 3, 0),
                "LP 1, at time 9, used state word 0", lp -> lp.get(0),
                "at time 9, is in an endless chain of zero-delay events", lp -> lp.send(lp.id(), 0, 0),
                "LP 1, at time 9, threw java.util.NoSuchElementException",
                        lp -> Stream.empty().iterator().next());
        misdeeds.forEach((message, misdeed) -> {
            Model model = new Model() {
                @Override
                public int lps() {
                    return 4;
                }

                @Override
                public void start(Lp lp) {
                    lp.send(lp.id(), lp.id() == 1 ? 9 : 10, 0);
                }

                @Override
                public void handle(Lp lp, Event event) {
                    misdeed.accept(lp);
                }
            };
            assertThatThrownBy(() -> run(model, driver.settings(2)))
                    .isInstanceOf(ModelException.class)
                    .hasMessageContaining(message);
            assertThatThrownBy(() -> Runs.sequentially(model, new Rig())).hasMessageContaining(message);
        });
    }

    @ParameterizedTest
    @EnumSource
    void aBugInEveryLpFailsAtOnce(Driver driver) {
        AtomicInteger thrown = new AtomicInteger();
        Model model = new Model() {
            @Override
            public int lps() {
                return 10_000;
            }

            @Override
            public void start(Lp lp) {
                lp.send(lp.id(), 1, 0);
            }

            @Override
            public void handle(Lp lp, Event event) {
                throw new InternalError("bug " + thrown.incrementAndGet());
            }
        };
        assertThatThrownBy(() -> run(model, driver.settings(2))).hasMessageStartingWith("LP 0, at time 1, threw");
        assertThat(thrown).hasValue(2);
    }

    @Test
    void theCycleEngineRunsAThousandPairs() {
        assertSequential(new Phold(4096, 1, 0.25, 0.1, 1), until(5, Driver.CYCLE.settings(1024)));
    }

    @Test
    void theCycleEngineRepeatsExactly() {
        RunResult first = run(PHOLD, until(50, Driver.CYCLE.settings(32)));
        RunResult second = run(PHOLD, until(50, Driver.CYCLE.settings(32)));
        assertThat(first.rollbacks()).isPositive();
        assertThat(second.counters()).usingRecursiveComparison().isEqualTo(first.counters());
        assertThat(second.emulated()).isEqualTo(first.emulated());
        assertThat(second.measurements().histograms())
                .isEqualTo(first.measurements().histograms());
        assertThat(first.emulated().reductionCycleNs()).isEqualTo(1200);
    }

    /**
     * With one pair, the lag is the FIFO, two steps of the auxiliary processor, and up to two passes through the tree.
     */
    @Test
    void theLagIsTheSumOfItsParts() {
        Histogram lag =
                run(PHOLD, until(20, Driver.CYCLE.settings(1))).measurements().histogram(Quantity.GVT_LAG);
        assertThat(lag.getMinValue()).isBetween(2200L + 450, 2200L + 600);
        assertThat(lag.getMaxValue()).isBetween(2200L + 900, 2200L + 1200);
    }

    @Test
    void theCycleEngineCatchesAGvtThatIsEarlyOrStuck() {
        Rig settings = until(20, Driver.CYCLE.settings(4));
        settings.gvt = Guessing.algorithm("own-clock", (host, clock) -> clock);
        Model independent = new Phold(8, 1, 0, 0.1, 1);
        assertThat(run(independent, settings).measurements().violations()).isPositive();
        settings.gvt = Guessing.algorithm("stuck", (host, clock) -> 0);
        assertThatThrownBy(() -> run(independent, settings)).hasMessageContaining("Criterion 2");
    }

    @Test
    void aRunTenTimesAsLongAllocatesNoMore() {
        com.sun.management.ThreadMXBean threads =
                (com.sun.management.ThreadMXBean) java.lang.management.ManagementFactory.getThreadMXBean();
        long[] bytes = new long[3];
        for (int round = 0; round < 3; round++) {
            AtomicLong allocated = new AtomicLong();
            Rig settings = until(round == 2 ? 10_000 : 1000, Driver.INLINE.settings(2));
            settings.set(HISTORY, 64);
            settings.instruments.add(new Instrument() {
                @Override
                public HostProbe hostProbe(int pair) {
                    return new HostProbe() {
                        @Override
                        public void gvtRead(long gvt) {
                            allocated.addAndGet(gvt == Model.NEVER ? threads.getCurrentThreadAllocatedBytes() : 0);
                        }
                    };
                }
            });
            run(PHOLD, settings);
            bytes[round] = allocated.get();
        }
        assertThat(bytes[2])
                .as("bytes allocated for 1.28 M events")
                .isPositive()
                .isLessThan(bytes[1] + 100_000);
    }
}
