package prn.storage.internal.audit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static prn.engine.internal.describe.Flags.ACK_LANES;
import static prn.engine.internal.describe.Flags.CANCELLATION;
import static prn.engine.internal.describe.Flags.END_TICKS;
import static prn.engine.internal.describe.Flags.ENGINE;
import static prn.engine.internal.describe.Flags.FIFO_SIZE;
import static prn.engine.internal.describe.Flags.FIRST_SEQUENCE;
import static prn.engine.internal.describe.Flags.PAIRS;
import static prn.engine.internal.describe.Flags.THREADING;

import java.nio.file.Path;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.LongUnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import prn.engine.internal.describe.EngineKind;
import prn.engine.internal.describe.RunDescription;
import prn.engine.internal.describe.ThreadLayout;
import prn.engine.internal.machine.Algorithm;
import prn.engine.internal.machine.GvtFailure;
import prn.engine.internal.machine.Instrument;
import prn.engine.internal.machine.Plan;
import prn.engine.internal.machine.Policy;
import prn.engine.internal.result.RunResult;
import prn.engine.internal.run.Run;
import prn.engine.internal.watch.RunControl;
import prn.gvt.Envelope;
import prn.gvt.GvtAgent;
import prn.host.internal.Message;
import prn.models.internal.Phold;
import prn.network.Port;
import prn.network.StateVector;
import prn.reduction.Auxiliary;
import prn.reduction.internal.AckTag;
import prn.reduction.internal.Afa2p;
import prn.reduction.internal.Afa2pAux;
import prn.reduction.internal.channel.EntryType;
import prn.sim.Model;
import prn.storage.internal.audit.Check.Status;
import prn.storage.internal.audit.JournalReport.Verdict;
import prn.storage.internal.journal.Journal;

class JournalReportTest {
    private static final Model PHOLD = new Phold(48, 2, 0.6, 0, 1);

    @TempDir
    Path folder;

    private RunDescription settings = RunDescription.DEFAULT;
    private Algorithm gvt = Algorithm.AFA2P;
    private final RunControl control = new RunControl();

    @ParameterizedTest
    @CsvSource({
        "CYCLE, DEDICATED, 1, 1, 256, false",
        "CYCLE, DEDICATED, 5, 1, 1, true",
        "CYCLE, DEDICATED, 64, 3, 256, false",
        "THREADS, DEDICATED, 3, 2, 2, false",
        "THREADS, SHARED, 4, 1, 256, true",
        "THREADS, INLINE, 2, 1, 256, false",
        "THREADS, INLINE, 5, 4, 4, true",
        "THREADS, POOL, 7, 2, 4, false"
    })
    void afa2pPasses(EngineKind engine, ThreadLayout threading, int pairs, int lanes, int fifoSize, boolean lazy) {
        settings = settings.with(THREADING, threading);
        settings = settings.with(PAIRS, pairs);
        settings = settings.with(ACK_LANES, lanes);
        settings = settings.with(FIFO_SIZE, fifoSize);
        settings = settings.with(CANCELLATION, lazy ? "lazy" : "aggressive");
        settings = settings.with(FIRST_SEQUENCE, (1L << AckTag.SEQUENCE_BITS) - 20);
        RunResult result = record(engine, PHOLD);

        JournalReport report = JournalReport.check(folder);
        assertThat(report.verdict()).as(report.json().toString()).isEqualTo(Verdict.PASSED);
        long messages = result.counters().messages + result.counters().antimessages;
        assertThat(check(report, "delivery").cases()).isEqualTo(messages);
        assertThat(check(report, "lemma-4").cases()).isEqualTo(messages);
        assertThat(check(report, "criterion-2").cases()).isEqualTo(pairs);
    }

    /** The hosts share no message, so the results are right, and only the check can tell. */
    @ParameterizedTest
    @EnumSource(names = {"CYCLE", "THREADS"})
    void takingOnesOwnClockForGvtBreaksCriterion1(EngineKind engine) {
        useSoftwareGvt(clock -> clock);
        Phold independent = new Phold(8, 1, 0, 0.1, 1);
        RunResult result = engine == EngineKind.CYCLE ? record(engine, independent) : null;
        if (engine == EngineKind.THREADS) {
            assertThatThrownBy(() -> record(engine, independent)).hasMessageContaining("Criterion 1");
        }

        JournalReport report = JournalReport.check(folder);
        assertThat(report.verdict()).isEqualTo(Verdict.FAILED);
        assertThat(report.checks()).extracting(Check::name).doesNotContain("p1", "lemma-4");
        assertThat(check(report, "criterion-1").detail())
                .matches("host . reads GVT \\w+ while host . holds work at .*");
        if (engine == EngineKind.CYCLE) {
            assertThat(check(report, "criterion-1").violations())
                    .isEqualTo(result.measurements().violations());
        }
    }

    @Test
    void aCorrectSoftwareAlgorithmPasses() {
        settings = settings.with(PAIRS, 1);
        useSoftwareGvt(clock -> clock);
        record(EngineKind.THREADS, PHOLD);
        assertThat(JournalReport.check(folder).verdict()).isEqualTo(Verdict.PASSED);
    }

    /** Few events go from host to host, so that both are often idle with one of them in flight. */
    @Test
    void forgettingMessagesInFlightBreaksCriterion1() {
        gvt = Algorithm.AFA2P.madeBy((unused, options) -> new Afa2p(options) {
            @Override
            protected Auxiliary newAuxSide(Afa2pAux.Wiring wiring) {
                return new Afa2pAux(wiring) {
                    @Override
                    public void accept(EntryType type, long time, int peer, long sequence) {
                        if (type == EntryType.NEW_CLOCK) {
                            super.accept(type, time, peer, sequence);
                        }
                    }
                };
            }
        });
        record(EngineKind.CYCLE, new Phold(2, 1, 1, 0.1, 1));

        JournalReport report = JournalReport.check(folder);
        assertThat(violated(report)).contains("criterion-1", "p10", "lemma-2");
        assertThat(check(report, "criterion-1").detail()).endsWith("is in flight");
    }

    @Test
    void aStallOnTheCycleEngineBreaksCriterion2() {
        useSoftwareGvt(clock -> 0);
        assertThatThrownBy(() -> record(EngineKind.CYCLE, PHOLD)).isInstanceOf(GvtFailure.class);

        JournalReport report = JournalReport.check(folder);
        assertThat(violated(report)).containsExactly("criterion-2");
        assertThat(check(report, "criterion-2").detail()).startsWith("the GVT of host 0 stays at 0, and true GVT is");
    }

    @Test
    void aStallOnThreadsIsUndecidedAndNeverPasses() {
        useSoftwareGvt(clock -> {
            control.stop();
            return 0;
        });
        record(EngineKind.THREADS, PHOLD);

        JournalReport report = JournalReport.check(folder);
        assertThat(report.verdict()).isEqualTo(Verdict.INCOMPLETE);
        assertThat(check(report, "criterion-2").status()).isEqualTo(Status.UNDECIDED);
        assertThat(report.extent().shortfall()).endsWith("the run was interrupted");
    }

    /** What a faulty machine might do after a correct run, to its first pair's probes and port. */
    record Fault(String check, BiConsumer<Instrument, Port> action) {}

    static Stream<Fault> faults() {
        return Stream.of(
                new Fault("true-gvt", (journal, port) -> journal.hostProbe(0).holding(5)),
                new Fault("delivery", (journal, port) -> journal.hostProbe(0).receiving(new Message())),
                new Fault("delivery", (journal, port) -> journal.hostProbe(0).sending(new Message())),
                new Fault("lemma-4", (journal, port) -> journal.hostProbe(0).sending(new Message())),
                new Fault("p1", (journal, port) -> {
                    journal.auxProbe(0).enqueued(EntryType.NEW_CLOCK, 5, 0, 0);
                    journal.auxProbe(0).enqueued(EntryType.NEW_CLOCK, 6, 0, 0);
                    journal.auxProbe(0).dequeued(EntryType.NEW_CLOCK, 6, 0, 0);
                }),
                new Fault("p12", (journal, port) -> journal.auxProbe(0).enqueued(EntryType.RCVD_MSG, 5, 1, 0)),
                new Fault("layout", (journal, port) -> port.write(new StateVector(3))),
                new Fault("p10", (journal, port) -> port.write(new StateVector(4))),
                new Fault("p15", (journal, port) -> {
                    StateVector vector = new StateVector(4);
                    vector.set(Afa2p.primaryAck(0), 5, AckTag.of(1, 0, 0, 1));
                    port.write(vector);
                    vector.set(Afa2p.primaryAck(0), Model.NEVER, AckTag.NONE);
                    port.write(vector);
                }),
                new Fault("non-decreasing", (journal, port) -> port.read(new StateVector(4))));
    }

    @ParameterizedTest
    @MethodSource("faults")
    void everyCheckCanFail(Fault fault) {
        settings = settings.with(ENGINE, EngineKind.CYCLE);
        settings = settings.with(END_TICKS, PHOLD.ticksPerUnit());
        Journal.record(new Journal.Destination(folder, List.of()), Plan.plain(PHOLD, settings), plan -> {
            RunResult result = Run.execute(plan, control);
            Instrument journal = plan.instruments().get(0);
            fault.action().accept(journal, journal.watchPort(0, new Port() {
                @Override
                public void write(StateVector vector) {}

                @Override
                public boolean read(StateVector into) {
                    return true;
                }
            }));
            return result;
        });
        assertThat(violated(JournalReport.check(folder))).contains(fault.check());
    }

    private RunResult record(EngineKind engine, Model model) {
        settings = settings.with(ENGINE, engine);
        settings = settings.with(END_TICKS, 20 * model.ticksPerUnit());
        return Journal.record(
                new Journal.Destination(folder, List.of()),
                Plan.plain(model, settings).synchronisedBy(gvt, Policy.TIME_WARP),
                plan -> Run.execute(plan, control));
    }

    /** Gives each host a GVT that depends on its own clock alone. */
    private void useSoftwareGvt(LongUnaryOperator gvtOfClock) {
        gvt = new Algorithm(
                "own",
                (unused, options) -> Algorithm.withoutNetwork(host -> new GvtAgent() {
                    private long gvt;

                    @Override
                    public void clock(long time) {
                        gvt = gvtOfClock.applyAsLong(time);
                    }

                    @Override
                    public long sent(Envelope message) {
                        return 0;
                    }

                    @Override
                    public void received(Envelope message) {}

                    @Override
                    public boolean step() {
                        return false;
                    }

                    @Override
                    public long gvt() {
                        return gvt;
                    }
                }));
    }

    private static Check check(JournalReport report, String name) {
        return report.checks().stream()
                .filter(check -> check.name().equals(name))
                .findFirst()
                .orElseThrow();
    }

    private static List<String> violated(JournalReport report) {
        return report.checks().stream()
                .filter(check -> check.status() == Status.VIOLATED)
                .map(Check::name)
                .toList();
    }
}
