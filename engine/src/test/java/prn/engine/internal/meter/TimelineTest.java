package prn.engine.internal.meter;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.LongUnaryOperator;
import org.junit.jupiter.api.Test;

class TimelineTest {
    /** Runs an event and sends two messages in each of 10,000 microseconds, and then only drains until the end. */
    private static Timeline run(long warmUs, long endUs, LongUnaryOperator backlogAtUs) {
        Timeline timeline = new Timeline(1);
        timeline.markWarm(warmUs * 1000);
        for (long us = 0; us < endUs; us++) {
            timeline.advanceTo(us * 1000);
            timeline.set(Timeline.Level.BACKLOG, backlogAtUs.applyAsLong(us));
            if (us < 10_000) {
                timeline.count(0, 1, 0, 2);
            }
        }
        return timeline;
    }

    @Test
    void growthIsSaturationHoweverLongTheWarmUpOrTheDrain() {
        assertThat(run(1000, 10_000, us -> us / 100).isSaturated()).isTrue();
        assertThat(run(7000, 10_000, us -> us).isSaturated()).isTrue();
        assertThat(run(1000, 50_000, us -> Math.min(4 * us, 50_000 - us)).isSaturated())
                .isTrue();
    }

    @Test
    void aQueueThatSettlesOrJittersIsNot() {
        assertThat(run(1000, 10_000, us -> (long) (5000 * (1 - Math.exp(-us / 1000.0))))
                        .isSaturated())
                .isFalse();
        assertThat(run(1000, 10_000, us -> us / 2000).isSaturated()).isFalse();
        SplittableRandom random = new SplittableRandom(1);
        for (int trial = 0; trial < 100; trial++) {
            assertThat(run(1000, 10_000, us -> random.nextLong(500)).isSaturated())
                    .isFalse();
        }
    }

    @Test
    void theMessageRateLeavesOutTheDrain() {
        Timeline timeline = run(1000, 50_000, us -> 0);
        assertThat(timeline.messagesPerSecond()).isCloseTo(2e6, withinPercentage(0.1));
        assertThat(Arrays.stream(timeline.processed(0)).sum()).isEqualTo(10_000);
    }

    @Test
    void aRunThatNeverWarmedUpHasNoRate() {
        Timeline timeline = run(20_000, 10_000, us -> us);
        assertThat(timeline.messagesPerSecond()).isNaN();
        assertThat(timeline.isSaturated()).isFalse();
    }
}
