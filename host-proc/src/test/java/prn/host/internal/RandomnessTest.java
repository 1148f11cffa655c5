package prn.host.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class RandomnessTest {
    @Test
    void mixingStepsOfTheGoldenGammaIsSplitMix() {
        SplittableRandom reference = new SplittableRandom(0);
        for (long step = 1; step <= 5; step++) {
            assertThat(Randomness.mix(step * Randomness.GOLDEN_GAMMA)).isEqualTo(reference.nextLong());
        }
    }

    @Test
    void aHashDependsOnTheOrderOfItsWordsAndOnZeros() {
        assertThat(List.of(
                        Randomness.fold(Randomness.fold(0, 1), 2),
                        Randomness.fold(Randomness.fold(0, 2), 1),
                        Randomness.fold(Randomness.fold(0, 0), 0),
                        Randomness.fold(0, 0),
                        0L))
                .doesNotHaveDuplicates();
    }

    @Test
    void theLogarithmIsAccurate() {
        SplittableRandom random = new SplittableRandom(1);
        for (int count = 0; count < 2000; count++) {
            double x = Math.scalb(1 - random.nextDouble(), -(count & 31));
            assertThat(Randomness.log(x)).isCloseTo(StrictMath.log(x), within(1e-13));
        }
    }
}
