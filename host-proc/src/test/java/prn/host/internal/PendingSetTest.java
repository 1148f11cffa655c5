package prn.host.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static prn.host.internal.EventPool.TIMER;
import static prn.sim.Model.NEVER;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PendingSetTest {
    private final EventPool pool = new EventPool();
    private final PendingSet pending = new PendingSet(pool, Events.oneLp());

    /** Against a sorted set, with ties, skew over 60 bits, events in the past, and mass cancellation. */
    @ParameterizedTest
    @ValueSource(ints = {0, 3, 7, 12, 20, 35, 60})
    void eventsComeOutInOrder(int bits) {
        SplittableRandom random = new SplittableRandom(bits);
        TreeSet<Integer> expected =
                new TreeSet<>(Comparator.<Integer>comparingLong(pool::time).thenComparingInt(pool::source));
        long now = 0;
        for (int step = 0; step < 6000; step++) {
            int action = random.nextInt(10) + (step / 1500 % 2 == 0 ? -3 : 3);
            if (action < 5 || expected.isEmpty()) {
                long time = (random.nextInt(20) == 0 ? 0 : now / 2) + random.nextLong(1L << random.nextInt(bits + 1));
                expected.add(add(time, step * 7919 % 6007));
            } else if (action < 8) {
                now = pending.firstTime();
                assertThat(now).isEqualTo(pool.time(expected.first()));
                assertThat(pending.removeFirst()).isEqualTo(expected.pollFirst());
            } else {
                pending.cancel(expected.pollLast());
            }
        }
    }

    @Test
    void aLargeSetOfEvenlySpreadEventsComesOutInOrder() {
        long[] added = new SplittableRandom(1).longs(9000, 1 << 20, 5 << 19).toArray();
        Arrays.stream(added).forEach(time -> add(time, 0));
        Arrays.sort(added);
        assertThat(drain()).isEqualTo(added);
    }

    @Test
    void eventsThatArriveAfterALoneOneInTheFarFutureStillComeFirst() {
        add(NEVER - 1, 0);
        assertThat(pending.firstTime()).isEqualTo(NEVER - 1);
        LongStream.range(0, 1000).forEach(index -> add(1000 - index, 0));
        assertThat(drain())
                .isEqualTo(LongStream.concat(LongStream.rangeClosed(1, 1000), LongStream.of(NEVER - 1))
                        .toArray());
    }

    @Test
    void cancelledEventsInTheFarFutureDoNotPileUp() {
        for (int count = 0; count < 5000; count++) {
            pending.cancel(add(1L << 50, count));
        }
        assertThat(pool.highWater()).isEqualTo(257);
        assertThat(pending.firstTime()).isEqualTo(NEVER);
        assertThat(pool.inUse().cardinality()).isZero();
    }

    @Test
    void cancelledEventsStayUntilTheyOutnumberTheOthers() {
        List<Integer> events =
                IntStream.range(0, 1000).mapToObj(index -> add(100 + index, 0)).toList();
        events.subList(0, 500).forEach(pending::cancel);
        assertThat(pool.inUse().cardinality()).isEqualTo(1000);
        pending.cancel(events.get(500));
        assertThat(pool.inUse().cardinality()).isEqualTo(499);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aSuspendedTimerIsPassedOverUntilItIsReinstatedOrDiscarded(boolean hasComeUp) {
        int reinstated = add(5, 0);
        int discarded = add(6, 0);
        add(7, 0);
        for (int timer : List.of(reinstated, discarded)) {
            pool.raise(timer, TIMER);
            pending.suspend(timer);
        }
        if (hasComeUp) {
            assertThat(pending.firstTime()).isEqualTo(7);
        }
        pending.reinstate(reinstated);
        pending.discard(discarded);
        assertThat(drain()).containsExactly(5, 7);
        assertThat(pool.inUse().get(discarded)).isFalse();
    }

    private int add(long time, int source) {
        int event = Events.at(pool, time, source);
        pending.add(event);
        return event;
    }

    private long[] drain() {
        return LongStream.generate(() -> pending.firstTime() == NEVER ? NEVER : pool.time(pending.removeFirst()))
                .takeWhile(time -> time != NEVER)
                .limit(100_000)
                .toArray();
    }
}
