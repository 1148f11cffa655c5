package example;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import prn.emulator.Emulator;
import prn.emulator.Engine;
import prn.emulator.Result;
import prn.verif.Verification;

/** Verifying and measuring an algorithm of one's own. */
@Timeout(900)
class EpochsTest {
    @Test
    void itHolds() {
        new Verification()
                .reduction(Epochs::new)
                .set("entries-per-step", 2)
                .pairs(8)
                .tries(10_000)
                .assertHolds();
    }

    @Test
    void aMistakeFailsTheTestWithItsCounterexample() {
        Verification mistaken = new Verification().reduction(Epochs::new).fault("transient-message");

        String story = assertThrows(AssertionError.class, mistaken::assertHolds).getMessage();

        assertTrue(story.contains("true GVT") && story.contains("FAILED: Epochs"), story);
    }

    @Test
    void theRunTimesItsFifo() {
        Emulator emulator = Emulator.of(new Ring()).engine(Engine.CYCLE).reduction(Epochs::new);

        Result result = emulator.set("fifo-latency", "7us").run();

        assertEquals(0, result.violations());
        // The latency and one step of the auxiliary processor, to three digits.
        assertEquals(8000, (double) result.fifoWait().orElseThrow().percentileNs(0), 10);
        assertEquals(result.digest(), emulator.engine(Engine.THREADS).run().digest());
    }
}
