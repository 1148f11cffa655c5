package prn.engine.internal.meter;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import prn.network.Port;
import prn.network.StateVector;

class WaitTimerTest {
    private static final long MS = 1_000_000;

    private final List<Long> samples = new ArrayList<>();

    /** Returns a timer that has seen a wait of 1 us begin in each of 1000 milliseconds. */
    private WaitTimer steady(boolean correcting) {
        WaitTimer timer = new WaitTimer(correcting, samples::add);
        for (long ms = 0; ms < 1000; ms++) {
            timer.begin(ms * MS);
            timer.end(ms * MS, ms * MS + 1000);
        }
        assertThat(samples).hasSize(1000).containsOnly(1000L);
        samples.clear();
        return timer;
    }

    @Test
    void aStallThatStopsTheSourceIsFilledIn() {
        WaitTimer timer = steady(true);
        timer.begin(1000 * MS);
        timer.end(1000 * MS, 1100 * MS);
        assertThat(samples).hasSizeBetween(90, 100).startsWith(100 * MS).doesNotHaveDuplicates();
        assertThat(samples.stream().mapToLong(ns -> ns).average().orElseThrow()).isBetween(49e6, 52e6);
    }

    @Test
    void aStallIsCountedOnceWhenWaitsOverlap() {
        WaitTimer timer = steady(true);
        for (long ms = 1000; ms < 1050; ms++) {
            timer.begin(ms * MS);
        }
        timer.begin(1099 * MS);
        timer.end(1099 * MS, 1100 * MS);
        for (long ms = 1000; ms < 1050; ms++) {
            timer.end(ms * MS, 1100 * MS);
        }
        assertThat(samples).hasSizeBetween(95, 100).doesNotHaveDuplicates();
    }

    @Test
    void aSilenceWithNothingWaitingAddsNothing() {
        WaitTimer timer = steady(true);
        timer.begin(2000 * MS);
        timer.end(2000 * MS, 2000 * MS + 5);
        assertThat(samples).containsExactly(5L);
    }

    @Test
    void emulatedTimeIsNotCorrected() {
        WaitTimer timer = steady(false);
        timer.begin(1000 * MS);
        timer.end(1000 * MS, 1100 * MS);
        assertThat(samples).containsExactly(100 * MS);
    }

    @Test
    void aPortTimesOnlyTheWritesThatMustShow() {
        long[] nowNs = {0};
        StateVector output = vector(50, 1);
        Port network = new Port() {
            @Override
            public void write(StateVector vector) {}

            @Override
            public boolean read(StateVector into) {
                into.copyFrom(output);
                return true;
            }
        };
        Port port = new TimedPort(network, () -> nowNs[0], new WaitTimer(false, samples::add));
        StateVector read = new StateVector(1);
        port.write(vector(90, 2));
        port.read(read);
        // Above the output; it shows only when the others have moved on.
        port.write(vector(60, 2));
        output.set(0, 60, 2);
        nowNs[0] = 100;
        port.read(read);
        // Beaten by another port.
        port.write(vector(40, 2));
        output.set(0, 30, 1);
        port.read(read);
        output.set(0, 40, 2);
        port.read(read);
        assertThat(samples).isEmpty();
        port.write(vector(20, 2));
        nowNs[0] = 110;
        port.read(read);
        output.set(0, 20, 2);
        nowNs[0] = 170;
        port.read(read);
        assertThat(samples).containsExactly(70L);
    }

    private static StateVector vector(long value, long tag) {
        StateVector vector = new StateVector(1);
        vector.set(0, value, tag);
        return vector;
    }
}
