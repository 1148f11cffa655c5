package prn.emulator.internal.run;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import prn.emulator.Emulator;
import prn.emulator.Result;
import prn.engine.internal.threads.LtsfQueue;
import prn.sim.Model;

class PoolTest {
    @Test
    void aQueueGivesItsHostsLowestFirstAndEachToOneWorker() {
        LtsfQueue queue = new LtsfQueue(4);
        long[] times = {30, 10, Model.NEVER, 20};
        for (int host = 0; host < times.length; host++) {
            assertThat(queue.take(host)).isTrue();
            queue.put(host, times[host]);
        }
        assertThat(IntStream.generate(queue::takeLowest).limit(4)).containsExactly(1, 3, 0, LtsfQueue.NONE);
        assertThat(queue.take(1)).isFalse();
        assertThat(queue.take(2)).isTrue();
    }

    /** With a batch of one, lowest timestamp first leaves no event to come late. */
    @Test
    void oneWorkerHardlyRollsBack() {
        Emulator emulator = Emulator.load("phold")
                .set("lps", "64")
                .set("end", "100")
                .pairs(8)
                .set("workers", "1")
                .set("batch", "1");
        Result result = emulator.run();
        assertThat(result.rollbacks()).isLessThan(result.committedEvents() / 100);
        assertThat(result.summary()).containsEntry("threading", "pool");
    }
}
