package prn.verif.internal.rtl;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.FieldSource;
import prn.emulator.Emulator;
import prn.emulator.internal.gvt.GvtUnit;
import prn.fpga.internal.cosim.Cores;
import prn.fpga.internal.cosim.Switchable;
import prn.fpga.internal.cosim.Switchable.Fault;
import prn.fpga.internal.cosim.Switchable.Site;
import prn.verif.Verdict;
import prn.verif.Verification;
import prn.verif.internal.Counterexample;
import prn.verif.internal.Verifier;
import prn.verif.internal.world.Claim;

/** prn_gvt in lockstep with Java's prn-count, under live runs and hostile schedules. */
@Tag("slow")
class GvtUnitTest {
    private static final String PORT = "prn_gvt_port.v";
    private static final Site DRAINED = new Site(PORT, "drained = ", "present == own");
    private static final Site VALID = new Site("prn_gvt.v", ".valid(", "in_valid[p])");
    private static final List<Fault> FAULTS = List.of(
            new Fault("an epoch is dropped unbalanced", DRAINED, "present == own"),
            new Fault("other ports' epochs are ignored", DRAINED, "balanced"),
            new Fault("two ports cannot speak at once", VALID, "in_valid[p] && !(p == 1 && in_valid[0])"),
            new Fault(
                    "an entry is lost as a reduction begins",
                    VALID,
                    "in_valid[p] && !(entering == 0 && in_kind[2*p+:2] == 1)"),
            new Fault("idle pins are believed", new Site(PORT, "received = ", "valid &&"), "kind == RCVD_MSG"),
            new Fault(
                    "times compare in 32 bits",
                    new Site(PORT, "is_least = ", "entry_time <"),
                    "entry_time[31:0] < least_sent[31:0]"),
            new Fault(
                    "a vector is torn",
                    new Site(PORT, "value = ", "entering[0] ?"),
                    "entering[0] ? unreceived : clock"));

    /** These need entries on every clock, or many messages in flight, which hostile schedules are too short for. */
    private static final List<Fault> FAULTS_UNDER_LOAD = List.of(
            new Fault(
                    "a send is lost as an epoch drains",
                    new Site(PORT, "sent && (", "drained ?"),
                    "entry_time < unreceived"),
            new Fault(
                    "a balance has 8 bits", new Site("prn_gvt.v", "anything_to_drop && (", "root["), "root[7:0] == 0"));

    @TempDir
    static Path folder;

    private static Switchable faults;

    @BeforeAll
    static void seedFaults() throws IOException {
        for (String name : List.of("prn_alu.v", "prn_tree.v", PORT, "prn_gvt.v")) {
            Files.copy(Cores.BRIDGE.resolve("src/main/rtl").resolve(name), folder.resolve(name));
        }
        Cores.edit(folder.resolve("prn_gvt.v"), "root[COUNT_BITS-1:0] == 0", "(root[COUNT_BITS-1:0] == 0)");
        faults = new Switchable(
                folder,
                Stream.concat(FAULTS.stream(), FAULTS_UNDER_LOAD.stream()).toList());
    }

    @ParameterizedTest
    @CsvSource({"4, dedicated", "3, shared", "7, inline"})
    void servesALiveRun(int pairs, String threading) {
        Emulator phold = Emulator.load("phold").set("end", 40);

        String digest = phold.set("engine", "sequential").run().digest();

        assertThat(Emulator.load("phold")
                        .set("end", 40)
                        .pairs(pairs)
                        .set("threading", threading)
                        .gvt(GvtUnit.NAME)
                        .run()
                        .digest())
                .isEqualTo(digest);
    }

    @Test
    void holdsUnderHostileSchedules() {
        Verdict verdict =
                new Verification().gvt(GvtUnit.NAME).pairs(12).tries(2000).run();

        assertThat(verdict.passed()).as(verdict.toString()).isTrue();
    }

    /** Here the unit and its model agree, so it is the checkers of GVT that must see the harm. */
    @Test
    void hostsThatBreakItsRulesAreCaught() {
        Verdict verdict = new Verification()
                .gvt(GvtUnit.NAME)
                .pairs(4)
                .fault("transient-message")
                .run();

        assertThat(verdict.passed()).isFalse();
        assertThat(verdict.toString()).contains("Criterion 1");
    }

    @Test
    void withNoFaultOnTheSeededUnitPasses() throws IOException {
        faults.select(null);

        assertThat(sample(300).counterexample()).isNull();
    }

    @ParameterizedTest
    @FieldSource("FAULTS")
    void aSeededFaultIsCaught(Fault fault) throws IOException {
        faults.select(fault);

        Counterexample found = sample(2000).counterexample();

        assertThat(found.replay(GvtUnit.algorithm(folder, note -> {}))
                        .violations()
                        .toString())
                .contains("prn_gvt differs from Java's prn-count after edge");
    }

    @Test
    void keepsStepWithAnEntryOnEveryClock() {
        assertThat(Flood.play(GvtUnit.algorithm(null, note -> {}))).isGreaterThan(1000);
    }

    @ParameterizedTest
    @FieldSource({"FAULTS", "FAULTS_UNDER_LOAD"})
    void aSeededFaultIsCaughtInAFlood(Fault fault) throws IOException {
        faults.select(fault);

        assertThatThrownBy(() -> Flood.play(GvtUnit.algorithm(folder, note -> {})))
                .hasMessageContaining("prn_gvt differs");
    }

    private static Verifier.Evidence sample(int tries) {
        return new Verifier(GvtUnit.algorithm(folder, note -> {}), Verifier.Monitor.NONE)
                .sample(4, tries, 1, Claim.NO_EXCEPTION);
    }
}
