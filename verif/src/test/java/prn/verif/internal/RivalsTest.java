package prn.verif.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import prn.emulator.internal.GvtChoice;
import prn.emulator.internal.GvtKind;
import prn.verif.internal.faults.Fault;
import prn.verif.internal.world.Claim;

class RivalsTest {
    @Test
    void theAllReduceStillLetsHostsReachEveryHardCase() {
        Verifier verifier = new Verifier(GvtKind.ALLREDUCE.forVerification(), Verifier.Monitor.NONE);
        assertThat(verifier.sample(9000, 1, null).missed()).isEmpty();
    }

    @ParameterizedTest
    @EnumSource(mode = EnumSource.Mode.EXCLUDE, names = "AFA2P")
    void passesAndShowsBothClassicFaults(GvtKind kind) {
        GvtChoice sound = kind.forVerification();
        assertThat(new Verifier(sound, Verifier.Monitor.NONE)
                        .sample(1500, 1, null)
                        .counterexample())
                .isNull();
        for (Fault fault : List.of(Fault.TRANSIENT_MESSAGE, Fault.SIMULTANEOUS_REPORTING)) {
            GvtChoice faulty = fault.seedInto(sound);
            Counterexample found = new Verifier(faulty, Verifier.Monitor.NONE)
                    .sample(20_000, 1, Claim.CRITERION_1)
                    .counterexample();
            assertThat(found).as(fault.name()).isNotNull();
            assertThat(found.replay(faulty).reproduced()).isTrue();
        }
    }
}
