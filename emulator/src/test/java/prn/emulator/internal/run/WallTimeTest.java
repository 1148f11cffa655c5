package prn.emulator.internal.run;

import static org.assertj.core.api.Assertions.assertThat;
import static prn.engine.internal.describe.Flags.END_TICKS;

import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import prn.engine.internal.machine.Plan;
import prn.engine.internal.run.Run;
import prn.engine.internal.watch.RunControl;
import prn.models.internal.Phold;
import prn.network.internal.FastNetwork;

@Tag("slow")
class WallTimeTest {
    /** The two are separate parts of the whole, however fast or busy the machine is. */
    @Test
    void makingTheNetworkIsLeftOut() {
        AtomicLong makingNs = new AtomicLong();
        Plan plan = new Rig()
                .set(END_TICKS, 1)
                .plan(new Phold(8, 1, 0.5, 0.1, 1))
                .servedBy(shape -> {
                    long beforeNs = System.nanoTime();
                    LockSupport.parkNanos(500_000_000);
                    makingNs.set(System.nanoTime() - beforeNs);
                    return new FastNetwork(shape);
                });
        long startNs = System.nanoTime();
        double wallSeconds = Run.execute(plan, new RunControl()).wallSeconds();
        long wholeNs = System.nanoTime() - startNs;
        assertThat(makingNs).hasPositiveValue();
        assertThat(wallSeconds).isPositive().isLessThanOrEqualTo((wholeNs - makingNs.get()) / 1e9);
    }
}
