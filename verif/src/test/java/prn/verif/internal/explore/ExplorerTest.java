package prn.verif.internal.explore;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import prn.engine.internal.machine.Algorithm;
import prn.verif.internal.Counterexample;
import prn.verif.internal.faults.Fault;
import prn.verif.internal.world.Claim;

@Tag("slow")
class ExplorerTest {
    private static final Configuration ONE_MESSAGE = Configuration.upTo(2).get(0);

    @Test
    void afa2pHasNoBadOrStuckState() {
        Explorer.Result result = new Explorer(ONE_MESSAGE, Algorithm.AFA2P).run(states -> false);
        assertThat(result.complete()).isTrue();
        assertThat(result.broken()).isNull();
        assertThat(result.states()).isGreaterThan(1000);
    }

    @Test
    void aSearchThatGivesUpSaysSo() {
        assertThat(new Explorer(ONE_MESSAGE, Algorithm.AFA2P)
                        .run(states -> states >= 100)
                        .complete())
                .isFalse();
    }

    @ParameterizedTest
    @CsvSource({"PAPER_FIGURE_5, CRITERION_2", "SINGLE_PHASE_ACK, CRITERION_2", "LATE_SENT_MSG, LEMMA_2"})
    void whatItFindsHappensInAFreshWorld(Fault fault, Claim claim) {
        Algorithm faulty = fault.seedInto(Algorithm.AFA2P);
        Explorer.Result result = new Explorer(ONE_MESSAGE, faulty).run(states -> false);
        assertThat(result.broken()).isEqualTo(claim);
        assertThat(new Counterexample(claim, ONE_MESSAGE.setup(), result.path())
                        .replay(faulty)
                        .reproduced())
                .isTrue();
    }
}
