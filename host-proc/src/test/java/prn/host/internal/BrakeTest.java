package prn.host.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class BrakeTest {
    private final HostCounters counters = new HostCounters();
    private final Brake brake = new Brake(counters);

    @Test
    void theHistoryHalvesOnceOver512EventsAreUndoneBeyondEightForEachCommitted() {
        counters.committed = 10;
        undo(80 + 512, 100);
        assertThat(brake.history()).isEqualTo(Integer.MAX_VALUE);
        undo(1, 60);
        assertThat(brake.history()).as("half of the most that the host held").isEqualTo(50);
        undo(512, 100);
        assertThat(brake.history()).isEqualTo(50);
        undo(1, 100);
        assertThat(brake.history()).isEqualTo(25);
    }

    @Test
    void aLongGoodSpellBuysNoAllowanceForLater() {
        counters.committed = 1_000_000;
        undo(0, 0);
        undo(513, 100);
        assertThat(brake.history()).isEqualTo(50);
    }

    @Test
    void theHistoryIsNeverShorterThanEight() {
        undo(513, 3);
        assertThat(brake.history()).isEqualTo(8);
    }

    @Test
    void theHistoryDoublesEachTimeThatMoreThanItsLengthHasCommitted() {
        counters.committed = 10;
        undo(1000, 100);
        counters.committed += 50;
        undo(0, 0);
        assertThat(brake.history()).isEqualTo(50);
        counters.committed++;
        undo(0, 0);
        undo(0, 0);
        assertThat(brake.history()).isEqualTo(100);
    }

    @Test
    void restsBeginWhenThreeInFourOf64EventsAreUndone() {
        assertThat(restAfter(64, 47)).isZero();
        assertThat(restAfter(63, 48)).isZero();
        assertThat(restAfter(1, 0)).isEqualTo(4096);
    }

    @Test
    void restsDoubleUpToAboutEightMilliseconds() {
        assertThat(LongStream.range(0, 14).map(sample -> restAfter(64, 64)))
                .startsWith(4096L, 8192L, 16_384L)
                .endsWith(1L << 22, 1L << 23, 1L << 23, 1L << 23);
    }

    @Test
    void restsHalveWhenUnderHalfIsUndoneOrGvtAdvances() {
        LongStream.range(0, 3).forEach(sample -> restAfter(64, 64));
        assertThat(restAfter(64, 32)).isEqualTo(16_384);
        assertThat(restAfter(64, 31)).isEqualTo(8192);
        brake.gvtAdvanced();
        assertThat(brake.restNs()).isEqualTo(4096);
        brake.gvtAdvanced();
        assertThat(brake.restNs()).isZero();
    }

    @Test
    void whatWasUndoneBeforeGvtAdvancedCausesNoRest() {
        restAfter(63, 63);
        brake.gvtAdvanced();
        assertThat(restAfter(63, 63)).isZero();
    }

    private void undo(int events, int uncommitted) {
        counters.undone += events;
        brake.afterStep(uncommitted);
    }

    private long restAfter(int processed, int undone) {
        counters.processed += processed;
        undo(undone, 0);
        return brake.restNs();
    }
}
