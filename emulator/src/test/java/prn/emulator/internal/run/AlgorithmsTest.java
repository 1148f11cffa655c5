package prn.emulator.internal.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static prn.emulator.internal.run.Runs.assertSequential;
import static prn.emulator.internal.run.Runs.until;
import static prn.engine.internal.describe.Flags.CANCELLATION;
import static prn.engine.internal.describe.Flags.END_TICKS;
import static prn.engine.internal.describe.Flags.GVT;
import static prn.engine.internal.describe.Flags.METERED;
import static prn.engine.internal.describe.Flags.SYNC;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import prn.emulator.internal.gvt.Algorithms;
import prn.emulator.internal.run.Runs.Driver;
import prn.emulator.internal.sync.Policies;
import prn.engine.internal.describe.Timing;
import prn.engine.internal.machine.Algorithm;
import prn.engine.internal.machine.Policy;
import prn.engine.internal.meter.Quantity;
import prn.engine.internal.result.RunResult;
import prn.host.internal.SequentialKernel;
import prn.models.internal.Phold;
import prn.models.internal.trace.TraceModel;
import prn.sim.Model;

/** One suite for every GVT algorithm and every limit on optimism. */
@Tag("slow")
class AlgorithmsTest {
    private static final Phold PHOLD = new Phold(64, 1, 0.5, 0.1, 1);

    private static Rig with(String kind, Driver driver, int pairs) {
        Rig settings = driver.settings(pairs);
        settings.set(METERED, true);
        settings.set(GVT, kind)
                .set("gvt-period", driver == Driver.CYCLE ? "300us" : "20us")
                .set("gvt-fan-out", 2)
                .set("ngvt", 50)
                .set("max-send-delta", "60us");
        return settings;
    }

    static List<String> algorithms() {
        return Algorithms.names();
    }

    @ParameterizedTest
    @MethodSource("algorithms")
    void everyAlgorithmGivesTheSequentialDigest(String kind) {
        for (Driver driver : Driver.values()) {
            assertSequential(PHOLD, until(10, with(kind, driver, 5)));
            assertSequential(new Churn(6), with(kind, driver, 2));
        }
        assertSequential(PHOLD, until(10, with(kind, Driver.CYCLE, 1)));
        assertSequential(PHOLD, until(5, with(kind, Driver.CYCLE, 70)));
        boolean manager = Algorithms.named(kind).orElseThrow().takesManager();
        for (String timing : List.of("paper", "modern")) {
            Rig rig = Driver.CYCLE
                    .settings(5)
                    .set(GVT, kind)
                    .set("timing", timing)
                    .set("preempt", true)
                    .set("gvt-manager", manager);
            assertSequential(new Churn(6), rig);
            assertSequential(PHOLD, until(5, rig.set("aggregate", 3)));
        }
    }

    static List<String> policies() {
        return Policies.names();
    }

    @ParameterizedTest
    @MethodSource("policies")
    void everyPolicyGivesTheSequentialDigest(String name) {
        Policy policy = Policies.named(name).orElseThrow();
        Stream<String> fit = Algorithms.names(policy.needs().keySet().toArray(Algorithm.Trait[]::new)).stream()
                .limit(policy.needs().isEmpty() ? 3 : Long.MAX_VALUE);
        for (String kind : Stream.concat(fit, Stream.of(policy.usualAlgorithm().name()))
                .distinct()
                .toList()) {
            for (Driver driver : List.of(Driver.CYCLE, kind.equals("afa2p") ? Driver.DEDICATED : Driver.INLINE)) {
                Rig settings = with(kind, driver, 3)
                        .set(SYNC, name)
                        .set(END_TICKS, 60)
                        .set("window", 7)
                        .set("unit-window", 2)
                        .set("max-window", 32)
                        .set("nrisk", driver == Driver.CYCLE ? 3 : 0);
                RunResult result = assertSequential(new Churn(6), settings);
                assertThat(policy.rollsBack() ? 0 : result.rollbacks()).isZero();
            }
        }
    }

    @Test
    void aPilotRunHasNoOutput() {
        Churn churn = new Churn(6);
        assertThat(SequentialKernel.pilot(new Rig().plan(churn).workload(), 100, (lp, time, source, sendTime) -> {}))
                .isFalse();
        assertThat(churn.committed).containsOnly(0);
    }

    @Test
    void lookaheadLetsAConservativeRunOverlapItsEvents() {
        long[] elapsedNs = new long[2];
        for (int index = 0; index < 2; index++) {
            Rig settings = until(10, with("afa2p", Driver.CYCLE, 8));
            settings.set(SYNC, "conservative");
            RunResult result = assertSequential(new Phold(256, 1, 0.5, 0.5 * index, 1), settings);
            assertThat(result.rollbacks()).isZero();
            elapsedNs[index] = result.emulated().elapsedNs();
        }
        assertThat(elapsedNs[1]).isLessThan(elapsedNs[0] / 3);
    }

    @Test
    void breathingSpansTimeBucketsAndTimeWarp() {
        long[] antimessages = Stream.of(0, 1000)
                .mapToLong(eventsAtRisk -> {
                    Rig settings = until(30, with("speedes", Driver.CYCLE, 8));
                    settings.set(SYNC, "breathing").set("nrisk", eventsAtRisk);
                    return assertSequential(PHOLD, settings).counters().antimessages;
                })
                .toArray();
        assertThat(antimessages[0]).isZero();
        assertThat(antimessages[1]).isPositive();
    }

    @Test
    void lazyCancellationSparesTheAntimessagesOfATrace(@TempDir Path folder) throws IOException {
        SplittableRandom random = new SplittableRandom(1);
        Path csv = Files.write(
                folder.resolve("trace.csv"),
                IntStream.range(0, 500)
                        .mapToObj(packet -> BigDecimal.valueOf(packet, 9).toPlainString() + ",n" + random.nextInt(8)
                                + ",n" + random.nextInt(8))
                        .toList());
        Model model = new TraceModel();
        Rig settings = Driver.CYCLE.settings(4).set("file", csv).set("link-delay", "1ns");
        assertThat(assertSequential(model, settings).counters().antimessages).isPositive();
        settings.set(CANCELLATION, "lazy");
        RunResult lazy = assertSequential(model, settings);
        assertThat(lazy.rollbacks()).isPositive();
        assertThat(lazy.counters().antimessages).isZero();
    }

    @Test
    void aMessageThatOutlivesTheBoundIsCountedOrStopsTheRun() {
        Rig settings = until(20, Driver.CYCLE.settings(4));
        settings.set(GVT, "seven-oclock")
                .set("gvt-period", "300us")
                .set("gvt-fan-out", 2)
                .set("max-send-delta", "1us")
                .set("clock-skew", 0)
                .set("clock-drift", 0);
        assertThat(assertSequential(new Phold(1024, 1, 0.5, 0.5, 1), settings).counters().lateMessages)
                .isPositive();
        settings.set(new Timing(100_000, 1000, 2000, 5_000_000, 200, 1000, 150));
        assertThatThrownBy(() -> Runs.run(new Phold(4, 1, 1, 0, 1), settings))
                .hasMessageContaining("outlived max_send_delta_t");
    }

    @Test
    void countingKeepsUpWhereAcksSaturate() {
        Phold busy = new Phold(128 * 64, 1, 0.25, 0.1, 1);
        double[] lagNs = Stream.of("afa2p", "prn-count")
                .map(kind -> Runs.run(busy, until(4, with(kind, Driver.CYCLE, 128))))
                .mapToDouble(result ->
                        result.measurements().histogram(Quantity.GVT_LAG).getMean())
                .toArray();
        assertThat(lagNs[1]).isLessThan(lagNs[0] / 10);
    }
}
