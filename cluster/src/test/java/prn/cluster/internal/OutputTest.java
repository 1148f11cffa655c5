package prn.cluster.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;
import static prn.cluster.internal.Loopback.committed;
import static prn.cluster.internal.Loopback.failureOf;
import static prn.cluster.internal.Loopback.with;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import prn.emulator.Emulator;
import prn.emulator.Result;
import prn.emulator.StopReason;
import prn.sim.Event;
import prn.sim.Lp;
import prn.sim.Model;
import prn.sim.ModelException;

/** Node 0 has the one output, the one failure and the one checkpoint, and each is the sequential run's. */
@Tag("slow")
class OutputTest {
    @TempDir
    Path folder;

    private Emulator gossip(String flags, String file) {
        return with(Emulator.of(new Gossip()), flags).output(folder.resolve(file));
    }

    private void assertSameOutput() {
        assertThat(folder.resolve("nodes.csv")).hasSameBinaryContentAs(folder.resolve("alone.csv"));
    }

    @ParameterizedTest
    @CsvSource({
        "2, seed=1, ''",
        "4, seed=2, pairs=6 cancellation=lazy",
        "3, stop-at=200, ''",
        "3, stop-at=0 seed=3, gvt=mattern",
        "2, stop-at=300 fail-at=330, pairs=4 gvt=prn-count",
        "2, stop-at=100, sync=conservative",
        "3, stop-at=100, sync=yawns"
    })
    void rowsStatisticsResultsAndAStop(int nodes, String model, String machine) {
        Result alone = gossip(model + " engine=sequential", "alone.csv").run();
        assertThat(committed(Loopback.run(nodes, () -> gossip(model + " " + machine, "nodes.csv"))))
                .isEqualTo(committed(alone));
        assertThat(alone.stopReason()).isEqualTo(model.contains("stop") ? StopReason.STOPPED : StopReason.END_TIME);
        assertSameOutput();
    }

    @ParameterizedTest
    @CsvSource({
        "fail-at=-1, ''",
        "fail-at=0, ''",
        "fail-at=150, pairs=5",
        "fail-at=200 seed=2, gvt=mattern-tree",
        "fail-at=100 stop-at=130 seed=3, ''"
    })
    void theEarliestFailureEndsEveryNode(String model, String machine) {
        Throwable expected = catchThrowable(gossip(model + " engine=sequential", "alone.csv")::run);
        Loopback.start(3, node -> gossip(model + " " + machine, "nodes.csv"))
                .forEach(node -> assertThat(failureOf(node))
                        .isInstanceOf(ModelException.class)
                        .hasMessageStartingWith(expected.getMessage()));
        assertSameOutput();
    }

    /** A worker of the pool holds no host while it writes, so the others could go on to the end. */
    @Test
    void aSlowOutputHoldsTheRunBack() throws InterruptedException {
        Chatter model = new Chatter();
        List<CompletableFuture<Result>> nodes = Loopback.start(
                2, node -> with(Emulator.of(model), "pairs=4 workers=2").output(folder.resolve("nodes.csv")));
        Chatter.STUCK.acquire();
        try {
            for (long before = -1; before != model.handled.get(); Thread.sleep(500)) {
                before = model.handled.get();
            }
            assertThat(model.handled).hasValueLessThan(Chatter.ROWS / 2);
        } finally {
            Chatter.FREED.release();
        }
        assertThat(nodes.get(0).join().committedEvents()).isEqualTo(Chatter.ROWS);
        nodes.get(1).join();
    }

    /** Each event gives a row. One row takes until it is freed to be made again, which node 0 does to write it. */
    private static final class Chatter implements Model {
        static final int ROWS = 400_000;
        static final Semaphore STUCK = new Semaphore(0);
        static final Semaphore FREED = new Semaphore(0);
        static final AtomicInteger MADE = new AtomicInteger();

        final transient AtomicLong handled = new AtomicLong();

        record Row(long time, int lp) {
            Row {
                if (time == 2 && lp == 0 && MADE.incrementAndGet() == 2) {
                    STUCK.release();
                    FREED.acquireUninterruptibly();
                }
            }
        }

        @Override
        public int lps() {
            return 4;
        }

        @Override
        public long endTime() {
            return ROWS / lps();
        }

        @Override
        public void start(Lp lp) {
            lp.schedule(0, 0, 0);
        }

        @Override
        public void handle(Lp lp, Event event) {
            handled.incrementAndGet();
            lp.emit(new Row(lp.now(), lp.id()));
            lp.schedule(1, 0, 0);
        }
    }

    @Test
    void aRunWithNoEndLastsUntilTheLastEventOfAnyNode() {
        assertThat(committed(Loopback.run(2, () -> Emulator.of(new Fading()))))
                .isEqualTo(committed(
                        with(Emulator.of(new Fading()), "engine=sequential").run()));
    }

    /** The mean of its level depends on when the run ends, which node 1 decides. */
    private static final class Fading implements Model {
        @Override
        public int lps() {
            return 2;
        }

        @Override
        public void start(Lp lp) {
            lp.level("done", 0);
            lp.send(lp.id(), 10 + 30L * lp.id(), 0);
        }

        @Override
        public void handle(Lp lp, Event event) {
            lp.level("done", 1);
        }
    }

    @Test
    void commitActionsAreWarnedOf() {
        List<String> warnings = new CopyOnWriteArrayList<>();
        Loopback.run(2, () -> Emulator.of(new Acting()).onWarning(warnings::add));
        // A node that is slow to come is warned of too.
        assertThat(warnings)
                .filteredOn(warning -> !warning.startsWith("waiting for node"))
                .singleElement()
                .asString()
                .contains("each commit action ran in the process that has its LP");
    }

    /** Only node 1 has an action. */
    private static final class Acting implements Model {
        @Override
        public int lps() {
            return 2;
        }

        @Override
        public void start(Lp lp) {
            if (lp.id() == 1) {
                lp.onCommit(() -> {});
            }
        }

        @Override
        public void handle(Lp lp, Event event) {}
    }

    /** Each leg is stopped at one of its nodes, with messages and antimessages under way. */
    @ParameterizedTest
    @ValueSource(strings = {"history=40", "history=40 gvt=mattern cancellation=lazy aggregate=3"})
    void aCheckpointResumesOnAnotherNumberOfNodes(String machine) {
        Result alone = gossip("end=1000 engine=sequential", "alone.csv").run();
        Path saved = folder.resolve("saved");
        long committed = 0;
        for (int leg = 0; leg < 6; leg++) {
            int nodes = 2 + leg % 3;
            int number = leg;
            List<CompletableFuture<Result>> all = Loopback.start(nodes, node -> {
                Gossip model = new Gossip();
                Emulator emulator = number == 0
                        ? with(Emulator.of(model), "end=1000 " + machine).output(folder.resolve("nodes.csv"))
                        : Emulator.resume(saved, model);
                if (node == number % nodes) {
                    stopAt(130L * (number + 1), model, emulator);
                }
                return emulator.checkpoint(saved, Duration.ofMillis(5));
            });
            all.forEach(node -> assertThat(node.join().stopReason()).isEqualTo(StopReason.INTERRUPTED));
            assertThat(all.get(0).join().committedEvents())
                    .isGreaterThanOrEqualTo(committed)
                    .isPositive();
            committed = all.get(0).join().committedEvents();
        }
        assertThat(committed(with(Emulator.resume(saved, new Gossip()), "engine=sequential")
                        .checkpoint(saved, Duration.ofDays(1))
                        .run()))
                .isEqualTo(committed(alone));
        assertSameOutput();
    }

    /** Events are slow from then on, so that the run cannot get far before it stops. */
    private static void stopAt(long stopTime, Gossip model, Emulator emulator) {
        model.listener = time -> {
            if (time >= stopTime) {
                emulator.stop();
                LockSupport.parkNanos(2_000_000);
            }
        };
    }
}
