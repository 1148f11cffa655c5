package prn.emulator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import prn.emulator.internal.run.Guessing;
import prn.engine.internal.describe.EngineKind;
import prn.engine.internal.describe.ThreadLayout;
import prn.gvt.GvtHost;
import prn.models.BuiltInModel;
import prn.network.Operator;
import prn.network.Port;
import prn.network.StateVector;
import prn.reduction.Cell;
import prn.reduction.ReductionAlgorithm;
import prn.sim.Model;
import prn.text.internal.Formats;
import prn.text.internal.Values;

class EmulatorTest {
    private static Emulator small() {
        return Emulator.load("phold").set("lps", 16).set("end", 5);
    }

    @Test
    void everyPublicConstantReachesItsEngine() {
        for (Engine engine : Engine.values()) {
            assertThat(small().engine(engine).run().summary()).containsEntry("engine", Formats.word(engine));
        }
        for (Threading threading : EnumSet.complementOf(EnumSet.of(Threading.AUTO))) {
            assertThat(small().threading(threading).run().summary())
                    .containsEntry("threading", Formats.word(threading));
        }
        assertThat(Values.choices(Engine.class)).isEqualTo(Values.choices(EngineKind.class));
        assertThat(Values.choices(Threading.class)).isEqualTo(Values.choices(ThreadLayout.class));
    }

    /** Programs written for the first release ignore what the setters return, and expect errors from run(). */
    @Test
    void itChangesInPlaceAndChecksWhenItRuns() {
        Emulator emulator = small();
        emulator.pairs(0);
        assertThatThrownBy(emulator::run)
                .isInstanceOf(IllegalArgumentException.class)
                .hasMessageContaining("--pairs");
        emulator.pairs(3);
        assertThat(emulator.run().summary()).containsEntry("pairs", 3);
        assertThatThrownBy(emulator.set("pairz", 3)::run).hasMessageContaining("did you mean --pairs?");
    }

    @Test
    void aModelKeepsNoParameterFromAnEarlierRun() {
        Model model = BuiltInModel.named("phold").orElseThrow().create();
        Result small = Emulator.of(model).set("lps", 8).set("end", 1).run();
        assertThat(Emulator.of(model).set("end", 1).run().summary()).containsEntry("lps", 1024);
        assertThat(small.summary()).containsEntry("lps", 8);
    }

    @Test
    void runsAtOnceLeaveNoThreadBehind() {
        Emulator emulator = small().engine(Engine.CYCLE);
        assertThat(IntStream.range(0, 40)
                        .parallel()
                        .mapToObj(unused -> emulator.run().digest())
                        .distinct())
                .hasSize(1);
        assertThat(Thread.getAllStackTraces().keySet())
                .noneMatch(thread -> thread.getName().equals("prn-watchdog"));
    }

    @Test
    void theLastEndCounts() {
        assertThat(small().endTime(2_000_000).run().summary()).containsEntry("committedBefore", BigDecimal.valueOf(2));
        assertThat(small().endTime(2_000_000).set("end", 3).run().summary())
                .containsEntry("committedBefore", BigDecimal.valueOf(3));
    }

    @Test
    void aStopIsSpentOnOneRun() {
        Emulator emulator = small().engine(Engine.CYCLE);
        emulator.stop();
        assertThat(emulator.run().stopReason()).isEqualTo(StopReason.INTERRUPTED);
        assertThat(emulator.run().stopReason()).isEqualTo(StopReason.END_TIME);
    }

    @Test
    void aListenerThatThrowsEndsTheRun() {
        Emulator emulator = small().endTime(Model.NEVER).onProgress(progress -> {
            if (progress.gvt() > 0) {
                throw new ArithmeticException("mine");
            }
        });
        assertThatThrownBy(emulator::run).isInstanceOf(ArithmeticException.class);
    }

    @Test
    void latenciesAreThoseOfTheSummaryAndNeedTheMeters() {
        assertThat(small().run().gvtLag()).isEmpty();
        assertThat(small().metered(true).run().gvtLag()).isPresent();

        Result result = small().engine(Engine.CYCLE).run();
        Map.of(
                        "gvtLagNs",
                        result.gvtLag(),
                        "ackLatencyNs",
                        result.ackLatency(),
                        "fifoWaitNs",
                        result.fifoWait(),
                        "reductionLatencyNs",
                        result.reductionLatency())
                .forEach((key, measured) -> {
                    Latency latency = measured.orElseThrow();
                    assertThat(result.summary())
                            .containsEntry(
                                    key,
                                    Map.of(
                                            "count",
                                            latency.count(),
                                            "mean",
                                            latency.meanNs(),
                                            "p50",
                                            latency.percentileNs(50),
                                            "p99",
                                            latency.percentileNs(99),
                                            "max",
                                            latency.percentileNs(100)));
                });
        assertThat(result.summary())
                .containsEntry("emulatedNs", result.emulatedNs().orElseThrow());
    }

    @Test
    void aPartitionOfOnesOwn() {
        List<String> warnings = new ArrayList<>();
        Result result = small().partition(new int[16]).onWarning(warnings::add).run();
        assertThat(result.summary()).containsEntry("remoteEvents", 0L);
        assertThat(warnings).singleElement().asString().contains("the others have no LP");
        assertThatThrownBy(small().partition(new int[3])::run)
                .hasMessageContaining("places 3 LPs, but the model has 16");
        assertThatThrownBy(small().partition(IntStream.range(-15, 1).toArray())::run)
                .hasMessageContaining("negative host");
    }

    @Test
    void violationsAreCountedAndNamed() {
        Result result = small().set("remote", 0)
                .engine(Engine.CYCLE)
                .gvt(() -> host -> new Guessing(host.id(), (id, clock) -> clock))
                .run();
        assertThat(result.violations()).isPositive();
        assertThat(result.firstViolation().orElseThrow()).contains("could read a GVT of");
    }

    /** Its name, here that of its class, does not make it the built-in one. */
    @Test
    void anAlgorithmOffersOnlyWhatItDeclares() {
        assertThatThrownBy(small().reduction(Eager::new).sync("conservative")::run)
                .hasMessageContaining("Eager gives only their minimum");
        Eager one = new Eager();
        assertThatThrownBy(() -> small().reduction(() -> one)).hasMessageContaining("a new one each time");
    }

    @Test
    void aPortMayBeWrittenAsItsPairIsMade() {
        assertThat(small().set("population", 0)
                        .engine(Engine.CYCLE)
                        .reduction(Eager::new)
                        .run()
                        .stopReason())
                .isEqualTo(StopReason.NO_EVENTS);
    }

    /** Says at once that there is no work, and waits for the others to say so. */
    private static final class Eager implements ReductionAlgorithm {
        @Override
        public List<Operator> operators() {
            return List.of(Operator.MIN);
        }

        @Override
        public Pair newPair(GvtHost host, Port port) {
            StateVector vector = new StateVector(1);
            vector.set(0, Model.NEVER, 0);
            port.write(vector);
            Cell gvt = Cell.gvtOf(host);
            return new Pair(new Guessing(host.id(), (id, clock) -> gvt.read()), entries -> {
                boolean news = port.read(vector);
                gvt.write(news ? vector.value(0) : gvt.read());
                return news;
            });
        }
    }
}
