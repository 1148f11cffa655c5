package prn.fpga.internal.cosim;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import prn.fpga.internal.tools.Pins;
import prn.fpga.internal.wire.CoreSize;

/** The boards' form of the core at its pins, with every overlap that its restrictions leave. */
@Tag("slow")
class FoldedCoreTest {
    @TempDir
    Path folder;

    @BeforeEach
    void fold() throws IOException {
        Cores.copyOurs(folder);
        Cores.edit(folder.resolve("prn_core.v"), "FOLDED       = 0", "FOLDED = 1");
    }

    @ParameterizedTest
    @CsvSource({"4, 4, 64, 64", "5, 3, 7, 12"})
    void matchesTheModel(int ports, int elements, int valueBits, int tagBits) {
        Comparison comparison = compare(new CoreSize(ports, elements, valueBits, tagBits));
        assertThat(comparison.mismatch()).isNull();
        assertThat(comparison.coverage().missed())
                .containsExactly("tick after a reset", "tick after a tick", "commit just before an input cycle");
    }

    @Test
    void aSecondHalfLostToATickIsCaught() throws IOException {
        Cores.edit(folder.resolve("prn_core.v"), "in_write[p])", "in_write[p] && !(tick && second_half))");
        assertThat(compare(new CoreSize(4, 4)).mismatch()).isNotNull();
    }

    private Comparison compare(CoreSize size) {
        Comparison comparison = new Comparison(Cores.DEFAULT_CYCLES, true, Latency.OURS);
        comparison.measure(new Coverage(size));
        try (Rtl rtl = Cores.open(folder, size)) {
            new RandomEdges(size, comparison, new Restricted(new Lockstep(rtl, comparison)), 1).run();
        }
        return comparison;
    }

    /** Adds the edges that the folded core needs. */
    private static final class Restricted implements Consumer<Pins> {
        private final Lockstep lockstep;
        private final SplittableRandom random = new SplittableRandom(1);
        private Pins secondHalf;
        private boolean mayTick;

        Restricted(Lockstep lockstep) {
            this.lockstep = lockstep;
        }

        @Override
        public void accept(Pins wanted) {
            if (secondHalf != null) {
                // A reset cuts a write short, unless a commit depends on the second half.
                if (!wanted.reset || secondHalf.inCommit != 0 || wanted.inCommit != 0) {
                    secondHalf.tick = mayTick && random.nextInt(4) == 0;
                    secondHalf.outTake = random.nextInt(4) == 0;
                    edge(secondHalf);
                }
                secondHalf = null;
            }
            Pins pins = wanted.copy();
            if (pins.isMinorCycle() && !mayTick) {
                Pins pause = pins.copy();
                pause.rest();
                edge(pause);
            }
            if (pins.inWrite != 0 && !pins.reset) {
                // The commit of a port that is not writing may come with either half.
                secondHalf = pins.copy();
                secondHalf.inCommit &= random.nextBoolean() ? ~pins.inWrite : 0;
                pins.inCommit &= ~secondHalf.inCommit;
            }
            edge(pins);
        }

        private void edge(Pins pins) {
            lockstep.edge(pins);
            mayTick = !pins.tick && !pins.reset && pins.inCommit == 0;
        }
    }
}
