package prn.emulator.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.Test;
import prn.models.internal.Phold;
import prn.network.internal.FastNetwork;

class WallTimeTest {
    /** The two are separate parts of the whole, however fast or busy the machine is. */
    @Test
    void makingTheNetworkIsLeftOut() {
        AtomicLong makingNs = new AtomicLong();
        Settings settings = new Settings();
        settings.endTime = 1L;
        settings.network = shape -> {
            long beforeNs = System.nanoTime();
            LockSupport.parkNanos(500_000_000);
            makingNs.set(System.nanoTime() - beforeNs);
            return new FastNetwork(shape);
        };
        Run run = new Run(new Phold(8, 1, 0.5, 0.1, 1), settings);
        long startNs = System.nanoTime();
        double wallSeconds = run.execute().wallSeconds();
        long wholeNs = System.nanoTime() - startNs;
        assertThat(makingNs).hasPositiveValue();
        assertThat(wallSeconds).isPositive().isLessThanOrEqualTo((wholeNs - makingNs.get()) / 1e9);
    }
}
