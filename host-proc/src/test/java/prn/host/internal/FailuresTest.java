package prn.host.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static prn.sim.Model.NEVER;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class FailuresTest {
    private final EventPool pool = new EventPool();
    private final Failures failures = new Failures(pool);

    @Test
    void theLimitIsTheTickAfterTheEarliestFailureThatHasNotBeenUndone() {
        List<Integer> events =
                Stream.of(20, 10, 30, 40).map(time -> Events.at(pool, time)).toList();
        events.forEach(failures::hold);
        assertThat(failures.limit()).isEqualTo(11);
        assertThat(Stream.of(2, 1, 0, 3).map(index -> {
                    failures.drop(events.get(index));
                    return failures.limit();
                }))
                .containsExactly(11L, 21L, 41L, NEVER);
    }

    @Test
    void aFailureBlocksWhatFollowsItAndItsOwnReplacement() {
        assertThat(failures.blocks(Events.at(pool, 99))).isFalse();
        failures.hold(Events.at(pool, 10, 5));
        assertThat(Stream.of(4, 5, 6).map(source -> failures.blocks(Events.at(pool, 10, source))))
                .containsExactly(false, true, true);
    }
}
