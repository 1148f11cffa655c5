package prn.emulator.internal.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static prn.emulator.internal.run.Runs.assertSequential;
import static prn.emulator.internal.run.Runs.until;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import prn.emulator.internal.run.Runs.Driver;
import prn.engine.internal.describe.Flags;
import prn.engine.internal.machine.Instrument;
import prn.engine.internal.result.RunResult;
import prn.host.internal.HostCounters;
import prn.host.internal.HostProbe;
import prn.host.internal.SequentialKernel;
import prn.host.internal.Workload;
import prn.models.BuiltInModel;
import prn.models.internal.Phold;
import prn.sim.Event;
import prn.sim.Lp;
import prn.sim.Model;

/** What sets each limit on optimism apart, beyond the digest that {@link AlgorithmsTest} checks. */
class PoliciesTest {
    private static final Phold PHOLD = new Phold(256, 1, 0.5, 0.1, 1);

    /** Each LP works by itself, and now and then sends to the next. The slow stretch moves from LP to LP. */
    private record Line(int lps, boolean closed, boolean honest) implements Model {
        @Override
        public long lookahead() {
            return 10;
        }

        @Override
        public long endTime() {
            return 800;
        }

        @Override
        public int[] sendsTo(int lp) {
            if (closed && honest && lp == lps - 1) {
                return null;
            }
            return honest && (closed || lp + 1 < lps) ? new int[] {(lp + 1) % lps} : new int[0];
        }

        @Override
        public void start(Lp lp) {
            lp.send(lp.id(), 1, 0);
        }

        @Override
        public void handle(Lp lp, Event event) {
            if (event.kind() == 0) {
                lp.send(lp.id(), lp.now() / 20 % lps == (lps - 1 - lp.id()) ? 1 : 20, 0);
                if (lp.nextInt(4) == 0 && (closed || lp.id() + 1 < lps)) {
                    lp.send((lp.id() + 1) % lps, 10, 1);
                }
            }
        }
    }

    private static Rig rig(int pairs, String sync, String gvt) {
        return Driver.CYCLE.settings(pairs).set("sync", sync).set("gvt", gvt);
    }

    private static int elements(RunResult result) {
        return result.emulated().network().elements();
    }

    @ParameterizedTest
    @CsvSource({"model,afa2p", "profile,prn-count", "model,afa"})
    void hostsThatHeedOnlyTheirPredecessorsOverlap(String source, String gvt) {
        Model line = new Line(8, false, true);
        RunResult global = assertSequential(line, rig(8, "conservative", gvt));
        RunResult targeted = assertSequential(line, rig(8, "conservative", gvt).set("predecessors", source));
        assertThat(targeted.rollbacks()).isZero();
        assertThat(targeted.emulated().elapsedNs()).isLessThan(global.emulated().elapsedNs() / 2);
        assertThat(List.of(elements(global), elements(targeted))).containsExactly(4, 4 + 8);
        assertThat(targeted.emulated().reductionCycleNs() - global.emulated().reductionCycleNs())
                .isEqualTo(8 * 150);
    }

    @Test
    void neighboursShareAnElementWhenThereAreTooFew() {
        for (Driver driver : List.of(Driver.CYCLE, Driver.INLINE)) {
            Rig rig = driver.settings(8)
                    .set("sync", "conservative")
                    .set("predecessors", "model")
                    .set("target-elements", 3);
            RunResult result = assertSequential(new Line(8, true, true), rig);
            assertThat(result.rollbacks()).isZero();
            Stream.ofNullable(result.emulated())
                    .forEach(times -> assertThat(times.network().elements()).isEqualTo(4 + 3));
        }
    }

    @Test
    void anLpThatMaySendAnywherePrecedesEveryHost() {
        assertThat(assertSequential(
                                new Line(8, true, true),
                                rig(8, "conservative", "afa2p").set("predecessors", "model"))
                        .rollbacks())
                .isZero();
    }

    @Test
    void aPredecessorThatIsLeftOutCostsOnlyRollbacks() {
        assertThat(assertSequential(
                                new Line(8, true, false),
                                rig(8, "conservative", "afa2p").set("predecessors", "model"))
                        .rollbacks())
                .isPositive();
    }

    @ParameterizedTest
    @ValueSource(strings = {"traffic", "pcs", "airport", "epidemic", "tcp"})
    @Tag("slow")
    void builtInModelsSendOnlyWhereTheySay(String name) {
        for (boolean shuffled : List.of(false, true)) {
            Workload workload = new Rig()
                    .set("shuffle-lps", shuffled)
                    .plan(BuiltInModel.named(name).orElseThrow().create())
                    .workload();
            int[] crossings = {0};
            SequentialKernel.pilot(
                    workload, name.equals("epidemic") ? 200_000 : 30_000, (lp, time, source, sendTime) -> {
                        if (source != lp && crossings[0]++ < 1000) {
                            assertThat(workload.model().sendsTo(source))
                                    .contains(lp)
                                    .hasSizeLessThan(workload.model().lps());
                        }
                    });
            assertThat(crossings[0]).isPositive();
        }
    }

    @Test
    void aStifferBandMeansFewerRollbacks() {
        long[] rollbacks = Stream.of("0", "10us", "10ms")
                .mapToLong(delay -> assertSequential(
                                PHOLD,
                                until(15, rig(16, "elastic", "prn-count")).set("elastic-delay", delay))
                        .rollbacks())
                .toArray();
        Rig unbound = until(15, rig(16, "time-warp", "prn-count")).set("history", 65_536);
        assertThat((double) rollbacks[0])
                .isCloseTo((double) Runs.run(PHOLD, unbound).rollbacks(), withinPercentage(15));
        assertThat(rollbacks[1]).isBetween(10 * rollbacks[2] + 1, rollbacks[0] * 3 / 4);
    }

    @Test
    void anElasticHostIsTiedToItsPredecessorsAlone() {
        Rig rig = rig(8, "elastic", "prn-count").set("elastic-delay", "10ms");
        long ownNs = assertSequential(new Line(8, false, true), rig).emulated().elapsedNs();
        assertThat(ownNs)
                .isLessThan(assertSequential(new Line(8, false, true), rig.set("predecessors", "all"))
                                .emulated()
                                .elapsedNs()
                        / 2);
    }

    @Test
    void yawnsTakesAnAllReduceOrTwoForEachWindow() {
        RunResult result = assertSequential(
                PHOLD, until(10, rig(8, "yawns", "mattern-tree")).set("history", 1));
        assertThat(result.rollbacks()).isZero();
        // Windows of 0.1 up to time 10, and 7 messages up and 7 down.
        assertThat(result.counters().controlMessages).isBetween(90L * 14, 2 * 102L * 14);
    }

    @ParameterizedTest
    @ValueSource(strings = {"mattern-tree", "sharp", "allreduce", "prn-count"})
    void allHostsKeepToTheSameWindows(String gvt) {
        Map<Integer, List<Long>> windows = new TreeMap<>();
        Rig rig = until(40, rig(8, "adaptive-window", gvt)).set("rollback-ratio", 40);
        rig.instruments.add(new Instrument() {
            @Override
            public HostProbe hostProbe(int pair) {
                return new HostProbe() {
                    @Override
                    public void window(long ticks) {
                        windows.computeIfAbsent(pair, unused -> new ArrayList<>())
                                .add(ticks);
                    }
                };
            }
        });
        assertThat(assertSequential(PHOLD, rig).rollbacks()).isPositive();
        List<Long> lengths = windows.get(0);
        assertThat(IntStream.range(1, lengths.size())
                        .mapToObj(at -> Long.signum(lengths.get(at) - lengths.get(at - 1))))
                .contains(-1, 1);
        // On the PRN a host may read a later GVT than another, and so begin its window later.
        assertThat(windows.values()).allMatch(each -> gvt.equals("prn-count") || each.equals(lengths));
    }

    @Test
    void aBroadcastRollsBackAHostThatHadNothingToDoWithIt() {
        // Two LPs to a host.
        List<Scripted.Line> lines = new ArrayList<>(List.of(new Scripted.Line(0, 1, 2, 5), Scripted.quiet(3, 7)));
        LongStream.of(2, 10).forEach(time -> lines.add(Scripted.quiet(2, time)));
        LongStream.of(3, 5, 11, 12).forEach(time -> lines.add(Scripted.quiet(4, time)));
        Rig rig = rig(3, "window", "mattern-tree").set("window", 100).set("network-latency", "5ms");
        assertThat(assertSequential(new Scripted(6, lines), rig).counters().undone)
                .isEqualTo(1);

        HostCounters broadcast = assertSequential(new Scripted(6, lines), rig.set("cancellation", "broadcast"))
                .counters();
        assertThat(broadcast.undone).isEqualTo(1 + 1 + 2);
        assertThat(broadcast.antimessages)
                .as("one to each other host, which passes nothing on")
                .isEqualTo(2);
    }

    @ParameterizedTest
    @EnumSource(Driver.class)
    void broadcastsGiveTheSequentialDigest(Driver driver) {
        for (String gvt : List.of("mattern-tree", "afa2p")) {
            Rig rig = driver.settings(3)
                    .set("sync", "window")
                    .set("window", 9)
                    .set("gvt", gvt)
                    .set("fifo-size", 2);
            assertSequential(new Churn(6), rig.set("cancellation", "broadcast").set(Flags.END_TICKS, 120));
        }
    }
}
