package prn.host.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class HistoryLimitTest {
    private final HostCounters counters = new HostCounters();
    private final Brake brake = new Brake(counters);

    @ParameterizedTest
    @CsvSource({"1,16", "200,100", "1000000,1024"})
    void anAdaptiveLimitBeginsAtHalfTheLpsWithinBounds(int lps, int expected) {
        assertThat(valueOf(adaptive(lps, 1))).isEqualTo(expected);
    }

    @Test
    void aFixedLimitNeverMoves() {
        HistoryLimit limit = new HistoryLimit(100, 5000, 1, brake);
        assertThat(valueOf(limit)).isEqualTo(100);
        assertThat(after(limit, 1000, 0)).isEqualTo(100);
        assertThat(after(limit, 1000, 1000)).isEqualTo(100);
    }

    @ParameterizedTest
    @CsvSource({"0,125", "49,125", "50,100", "200,100", "201,75"})
    void itShrinksWhenOverAFifthIsUndoneAndGrowsWhenUnderATwentiethIs(int undone, int expected) {
        HistoryLimit limit = adaptive(200, 1);
        assertThat(valueOf(limit)).isEqualTo(100);
        assertThat(after(limit, 1000, undone)).isEqualTo(expected);
    }

    @Test
    void itGrowsOnlyIfItHeldTheHostBackDuringTheSample() {
        HistoryLimit limit = adaptive(200, 1);
        assertThat(limit.isReached(100)).isTrue();
        sample(limit, 1000, 0);
        assertThat(limit.isReached(124)).isFalse();
        assertThat(after(limit, 1000, 0)).isEqualTo(125);
    }

    @Test
    void aSampleIs64EventsMoreThanTwiceTheLimitAndIsJudgedAlone() {
        HistoryLimit limit = adaptive(200, 1);
        assertThat(after(limit, 263, 263)).isEqualTo(100);
        assertThat(after(limit, 1, 0)).isEqualTo(75);
        assertThat(after(limit, 213, 0)).isEqualTo(75);
        assertThat(after(limit, 1, 0)).isEqualTo(93);
    }

    @Test
    void aHistoryThatOutgrowsTheCacheToleratesOneUndoneEventIn200() {
        HistoryLimit limit = adaptive(2048, 1);
        assertThat(valueOf(limit)).isEqualTo(1024);
        assertThat(after(limit, 10_000, 51)).isEqualTo(1280);
        assertThat(after(limit, 10_000, 50)).isEqualTo(1280);
        assertThat(after(limit, 10_000, 51)).isEqualTo(960);
    }

    @ParameterizedTest
    @CsvSource({"1,65536", "64,16384", "4096,1024"})
    void itStaysBetweenEightAndAShareOfAMillion(int hosts, int highest) {
        HistoryLimit limit = adaptive(200, hosts);
        IntStream.range(0, 40).forEach(round -> after(limit, 200_000, 0));
        assertThat(valueOf(limit)).isEqualTo(highest);
        IntStream.range(0, 40).forEach(round -> sample(limit, 200_000, 200_000));
        assertThat(valueOf(limit)).isEqualTo(8);
    }

    @Test
    void theBrakeShortensEvenAFixedLimit() {
        counters.undone = 513;
        brake.afterStep(60);
        assertThat(valueOf(new HistoryLimit(100, 1, 1, brake))).isEqualTo(30);
    }

    private HistoryLimit adaptive(int lps, int hosts) {
        return new HistoryLimit(KernelOptions.ADAPTIVE, lps, hosts, brake);
    }

    private void sample(HistoryLimit limit, int processed, int undone) {
        counters.processed += processed;
        counters.undone += undone;
        limit.adapt(counters);
    }

    private int after(HistoryLimit limit, int processed, int undone) {
        sample(limit, processed, undone);
        return valueOf(limit);
    }

    /** Fills the history until the limit holds the host back, and returns its length. */
    private static int valueOf(HistoryLimit limit) {
        return IntStream.range(0, 100_000).filter(limit::isReached).findFirst().orElseThrow();
    }
}
