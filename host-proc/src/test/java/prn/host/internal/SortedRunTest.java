package prn.host.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class SortedRunTest {
    private final EventPool pool = new EventPool();
    private final SortedRun run = new SortedRun(pool, Events.oneLp());

    @Test
    void itSortsFillsOfAnySizeByTimeAndThenByTheRestOfTheOrder() {
        SplittableRandom random = new SplittableRandom(1);
        for (int size : List.of(1, 2, 3, 8, 5, 64, 100, 300)) {
            long[] entries = entriesAt(random.longs(size, 4096, 4096 + 256).toArray());
            List<Integer> expected = IntStream.range(0, size)
                    .mapToObj(index -> (int) entries[2 * index + 1])
                    .sorted(Comparator.<Integer>comparingLong(pool::time).thenComparingInt(pool::source))
                    .toList();
            assertThat(run.fill(entries, entries.length, 8)).isTrue();
            for (int event : expected) {
                assertThat(run.first()).isEqualTo(event);
                assertThat(run.firstTime()).isEqualTo(pool.time(event));
                run.removeFirst();
            }
            assertThat(run.isEmpty()).isTrue();
        }
    }

    @Test
    void itRefusesOver16EntriesThatAreTooCloseToTellApartCheaply() {
        assertThat(run.fill(entriesAt(LongStream.range(0, 17).toArray()), 34, 10))
                .isFalse();
        assertThat(run.isEmpty()).isTrue();
        assertThat(run.fill(entriesAt(LongStream.range(0, 16).toArray()), 32, 10))
                .isTrue();
    }

    @Test
    void itTakesThemOnceTheyAreSpreadOverTwoCells() {
        assertThat(run.fill(entriesAt(LongStream.range(24, 41).toArray()), 34, 10))
                .isTrue();
    }

    /** Of two events with one time, the later entry comes first in the order. */
    private long[] entriesAt(long[] eventTimes) {
        return IntStream.range(0, eventTimes.length)
                .boxed()
                .flatMapToLong(
                        index -> LongStream.of(eventTimes[index], Events.at(pool, eventTimes[index], 1000 - index)))
                .toArray();
    }
}
