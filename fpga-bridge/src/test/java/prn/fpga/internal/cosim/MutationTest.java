package prn.fpga.internal.cosim;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import prn.fpga.internal.wire.CoreSize;

/** Measures the co-simulation itself. The defaults are a small sample, and {@code bin/mutate} asks for the full run. */
@Tag("slow")
class MutationTest {
    private static final int COUNT = Integer.getInteger("prn.mutants", 20);
    private static final long SEED = Long.getLong("prn.seed", 1);
    private static final CoreSize SIZE = new CoreSize(
            Integer.getInteger("prn.ports", 3),
            Integer.getInteger("prn.elements", 3),
            Integer.getInteger("prn.bits", 6),
            Integer.getInteger("prn.bits", 6));

    /** The share of equivalent mutants varies too much in fewer for a score to mean anything. */
    private static final int ENOUGH_FOR_A_SCORE = 200;

    @Test
    @Timeout(value = 4, unit = TimeUnit.HOURS)
    void everyMutantIsCaughtOrEquivalent(@TempDir Path folder) throws IOException {
        Mutants mutants = new Mutants(folder, SIZE, COUNT, SEED);
        assertThat(mutants.count()).isEqualTo(COUNT);
        assertThat(mismatch(mutants, 0)).as("with no mutation").isNull();

        List<Integer> caught = new ArrayList<>();
        List<String> unexplained = new ArrayList<>();
        long slowest = 0;
        for (int number = 1; number <= COUNT; number++) {
            Mismatch mismatch = mismatch(mutants, number);
            if (mismatch != null) {
                caught.add(number);
                slowest = Math.max(slowest, mismatch.cycle());
            } else if (mutants.isProvedEquivalent(number)) {
                System.out.println("proved equivalent: " + mutants.describe(number));
            } else {
                unexplained.add(mutants.describe(number));
            }
        }
        System.out.printf(
                "%d of %d mutants caught, the last by cycle %d; %d proved equivalent%n",
                caught.size(), COUNT, slowest, COUNT - caught.size() - unexplained.size());

        assertThat(unexplained).as("neither caught nor equivalent").isEmpty();
        assertThat(mutants.isProvedEquivalent(caught.get(0)))
                .as("a proof for a mutant that was caught")
                .isFalse();
        if (COUNT >= ENOUGH_FOR_A_SCORE) {
            assertThat((double) caught.size() / COUNT).isGreaterThanOrEqualTo(0.95);
        }
    }

    private static Mismatch mismatch(Mutants mutants, int number) throws IOException {
        return Cores.compare(mutants.select(number), true, 1).mismatch();
    }
}
