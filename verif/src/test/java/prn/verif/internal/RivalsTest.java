package prn.verif.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import prn.emulator.internal.gvt.Algorithms;
import prn.emulator.internal.gvt.Rounds;
import prn.engine.internal.machine.Algorithm;
import prn.verif.internal.faults.Fault;
import prn.verif.internal.world.Claim;

@Tag("slow")
class RivalsTest {
    @Test
    @Tag("long")
    void theAllReduceStillLetsHostsReachEveryHardCase() {
        Verifier verifier = new Verifier(
                Rounds.forVerification(Algorithms.named("allreduce").orElseThrow(), Map.of()), Verifier.Monitor.NONE);
        assertThat(verifier.sample(Verifier.USUAL_PAIRS, 9000, 1, null).missed())
                .isEmpty();
    }

    static Stream<Algorithm> rivals() {
        return Algorithms.ALL.stream().filter(each -> !each.equals(Algorithm.AFA2P));
    }

    @ParameterizedTest
    @MethodSource("rivals")
    void passesAndShowsBothClassicFaults(Algorithm rival) {
        Algorithm sound = Rounds.forVerification(rival, Map.of());
        assertThat(new Verifier(sound, Verifier.Monitor.NONE)
                        .sample(Verifier.USUAL_PAIRS, 1500, 1, null)
                        .counterexample())
                .isNull();
        for (Fault fault : List.of(Fault.TRANSIENT_MESSAGE, Fault.SIMULTANEOUS_REPORTING)) {
            Algorithm faulty = fault.seedInto(sound);
            Counterexample found = new Verifier(faulty, Verifier.Monitor.NONE)
                    .sample(Verifier.USUAL_PAIRS, 20_000, 1, Claim.CRITERION_1)
                    .counterexample();
            assertThat(found).as(fault.name()).isNotNull();
            assertThat(found.replay(faulty).reproduced()).isTrue();
        }
    }
}
