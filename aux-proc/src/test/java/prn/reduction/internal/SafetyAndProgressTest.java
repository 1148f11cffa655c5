package prn.reduction.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static prn.sim.Model.NEVER;

import java.util.stream.LongStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import prn.reduction.ReductionAlgorithm;
import prn.reduction.internal.channel.AuxProbe;
import prn.reduction.internal.channel.ReductionOptions;

/** What every algorithm must do, under the schedules of {@link RandomRun}. */
class SafetyAndProgressTest {
    enum Algorithm {
        AFA2P,
        AFA,
        PRN_COUNT,
        AFA2P_WITH_BARRIER;

        ReductionAlgorithm create(ReductionOptions options) {
            return switch (this) {
                case AFA2P -> new Afa2p(options);
                case AFA -> new Afa(options);
                case PRN_COUNT -> new PrnCount(options);
                case AFA2P_WITH_BARRIER -> new WithBarrier(new Afa2p(options), pair -> new WithBarrier.Link());
            };
        }
    }

    @ParameterizedTest
    @EnumSource
    void gvtNeverPassesAnyWorkAndAlwaysCatchesUpWithIt(Algorithm algorithm) {
        for (int seed = 0; seed < 24; seed++) {
            int pairs = 2 + seed % 4;
            int lanes = 1 + seed % 3;
            int fifoSize = seed < 12 ? 1 : 16;
            RandomRun run = new RandomRun(
                    pairs, algorithm.create(new ReductionOptions(lanes, fifoSize, pair -> AuxProbe.NONE)), seed);
            assertThatCode(() -> LongStream.of(30, 100, NEVER).forEach(run::runUntilGvtReaches))
                    .as("seed %d: %d pairs, %d lanes, a FIFO of %d", seed, pairs, lanes, fifoSize)
                    .doesNotThrowAnyException();
            assertThat(run.gvts()).containsOnly(NEVER);
        }
    }
}
