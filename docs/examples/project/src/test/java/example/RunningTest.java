package example;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.time.Duration;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import prn.emulator.Emulator;
import prn.emulator.Engine;
import prn.emulator.Latency;
import prn.emulator.Result;
import prn.emulator.StopReason;
import prn.sim.Model;

/** Running a model. */
@Timeout(900)
class RunningTest {
    private final String digest =
            Emulator.of(new Ring()).engine(Engine.SEQUENTIAL).run().digest();

    @Test
    void anyAlgorithmPolicyTimingAndPartition() {
        Result result = Emulator.of(new Ring())
                .engine(Engine.CYCLE)
                .pairs(4)
                .gvt("prn-count")
                .sync("window")
                .set("window", 2)
                .set("event-time", Duration.ofMillis(1))
                .partition("round-robin")
                .run();

        assertEquals(digest, result.digest());
        assertEquals(0, result.violations());
        Latency lag = result.gvtLag().orElseThrow();
        assertTrue(lag.meanNs() > 0 && lag.percentileNs(50) < 100_000, lag.toString());
        // This algorithm has no acknowledgments.
        assertEquals(Optional.empty(), result.ackLatency());
    }

    @Test
    void parameters() {
        Result result = Emulator.of(new Ring())
                .set("hop-rate", 10)
                .set("model.batch", 2)
                .run();

        assertEquals(16 * 2 * 10 * 50, (Long) result.modelResults().get("visits"), 500);
    }

    @Test
    void followingAndStopping() {
        Emulator emulator = Emulator.load("phold").endTime(Model.NEVER);
        emulator.onProgress(progress -> {
            if (progress.committedEvents() > 1000) {
                emulator.stop();
            }
        });

        Result result = emulator.run();

        assertEquals(StopReason.INTERRUPTED, result.stopReason());
        assertTrue(result.committedEvents() > 1000);
    }

    /** This one needs Linux and Verilator. */
    @Test
    void aBoard() {
        Result result = Emulator.of(new Ring()).board("virtual").metered(true).run();

        assertEquals(digest, result.digest());
        assertTrue(result.ackLatency().orElseThrow().count() > 0);
    }
}
