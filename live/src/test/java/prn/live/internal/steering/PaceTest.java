package prn.live.internal.steering;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

/** A pace of one tick a millisecond, at times that the test makes up. */
class PaceTest {
    private static final long MS = 1_000_000;

    private final List<String> warnings = new ArrayList<>();
    private final Pace pace = new Pace(1, 1000, warnings::add);

    @Test
    void timeThatWasHeldIsNotMadeUp() {
        pace.restart(0, 0);
        assertThat(pace.timeAt(40 * MS)).isEqualTo(40);
        pace.restart(40, 9000 * MS);
        assertThat(pace.timeAt(9002 * MS)).isEqualTo(42);
    }

    @Test
    void itWarnsAtAQuarterOfASecondAndAgainAtTenTimesAsMuch() {
        pace.restart(0, 0);
        pace.compare(99, 349 * MS);
        assertThat(warnings).isEmpty();
        pace.compare(99, 400 * MS);
        pace.compare(99, 3000 * MS);
        assertThat(warnings).singleElement().asString().contains("GVT is 300 ms behind");
        pace.compare(99, 3200 * MS);
        assertThat(warnings).hasSize(2);

        pace.compare(3200, 3200 * MS);
        assertThat(pace.behindNs()).isZero();
        assertThat(pace.mostBehindNs()).isEqualTo(3100 * MS);
    }
}
