package prn.verif.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import prn.emulator.internal.gvt.Algorithms;
import prn.emulator.internal.gvt.Rounds;
import prn.emulator.internal.sync.Policies;
import prn.engine.internal.describe.Flags;
import prn.engine.internal.describe.RunDescription;
import prn.engine.internal.machine.Algorithm;
import prn.verif.Verdict;
import prn.verif.Verification;
import prn.verif.internal.world.Move;
import prn.verif.internal.world.Script;
import prn.verif.internal.world.Setup;
import prn.verif.internal.world.World;

/** Policies, preemption and managers under hostile schedules. */
class RunFlagsTest {
    private static Verification verification(String flags) {
        Verification verification = new Verification();
        for (String flag : flags.split(" ", -1)) {
            String[] parts = flag.split("=", 2);
            if (parts[0].equals("gvt")) {
                verification.gvt(parts[1]);
            } else {
                verification.set(parts[0], parts[1]);
            }
        }
        return verification;
    }

    static Stream<String> flags() {
        return Stream.of(
                        Policies.names().stream()
                                .skip(1)
                                .filter(name -> !name.endsWith("-fit"))
                                .map(name -> "sync=" + name),
                        Algorithms.ALL.stream()
                                .filter(Algorithm::takesManager)
                                .map(each -> "gvt-manager=true gvt=" + each),
                        Stream.of(
                                "preempt=true",
                                "processes=3",
                                "processes=2 gvt=prn-count",
                                "processes=3 gvt=fujimoto",
                                "processes=2 gvt=seven-oclock",
                                "processes=2 sync=conservative",
                                "sync=yawns gvt=sharp gvt-manager=true",
                                "sync=conservative predecessors=model",
                                "sync=conservative predecessors=model target-elements=2 gvt=prn-count",
                                "sync=adaptive-window gvt=sharp",
                                "sync=window window=50 gvt=mattern-tree cancellation=broadcast preempt=true"))
                .flatMap(each -> each);
    }

    /** So few schedules may miss a hard case, which {@code bin/test-long} does not allow. */
    @ParameterizedTest
    @MethodSource("flags")
    @Tag("slow")
    void noClaimBreaks(String flags) {
        Verdict verdict = verification(flags).pairs(8).tries(200).run();
        assertThat(verdict.hasCounterexample()).as("%s", verdict).isFalse();
    }

    @Tag("long")
    @Timeout(3600)
    @ParameterizedTest
    @MethodSource("flags")
    void eachPassesInFull(String flags) {
        verification(flags).assertHolds();
    }

    @Test
    void aRollbackInAConservativeRunIsCaughtAndReplays(@TempDir Path folder) {
        Verdict verdict = verification("sync=yawns")
                .fault("transient-message")
                .claim("no-rollback")
                .run();
        assertThat(verdict.toString()).contains("mattern-tree --sync yawns", "breaks no-rollback");
        verdict.save(folder.resolve("saved.json"));
        assertThat(new Verification().replay(folder.resolve("saved.json")).toString())
                .contains("breaks no-rollback");
    }

    @Test
    @Tag("slow")
    void aFaultIsCaughtThroughDelayedSubtreesAndReplays(@TempDir Path folder) {
        Verdict verdict = verification("processes=2").fault("paper-figure-7").run();
        assertThat(verdict.toString()).contains("reaches the root", "an output reaches node", "breaks criterion-2");
        verdict.save(folder.resolve("saved.json"));
        assertThat(new Verification().replay(folder.resolve("saved.json")).toString())
                .contains("breaks criterion-2");
    }

    @Test
    void aManagerAndAPreemptionAreReallyThere() {
        Setup plain = new Setup(
                2,
                1,
                8,
                64,
                1,
                false,
                0,
                new Script(
                        2,
                        List.of(
                                new Script.Line(Script.START, 0, 1, false),
                                new Script.Line(0, 1, 1, false),
                                new Script.Line(Script.START, 1, 9, false))));
        RunDescription flags = RunDescription.DEFAULT.with(Flags.PREEMPT, true).with(Flags.MANAGER, true);
        World world = new World(plain.under(flags), Rounds.forVerification(Algorithms.MATTERN_TREE, Map.of()));
        // Host 1 reports to the root and begins its event at 9. Host 0 runs its own, and sends the straggler.
        Stream.of("host 1", "host 0", "host 0", "deliver 1", "deliver 0", "aux 0")
                .map(Move::parse)
                .forEach(world::apply);
        assertThat(world.counters().preempted).isEqualTo(1);
        assertThat(world.counters().controlReceived).isEqualTo(1);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "gvt-manager=true|afa2p is not one",
                "sync=yawns gvt=samadi|use mattern-tree, sharp or allreduce",
                "sync=eager|not one of"
            })
    void whatARunRefusesIsRefused(String flags, String message) {
        assertThatThrownBy(verification(flags)::run).hasMessageContaining(message);
    }
}
