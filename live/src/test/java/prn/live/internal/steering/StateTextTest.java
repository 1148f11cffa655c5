package prn.live.internal.steering;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import prn.sim.State;
import prn.text.internal.Json;

class StateTextTest {
    private static final class Holder implements State {
        final Object held;
        final transient int cache = 1;

        Holder(Object held) {
            this.held = held;
        }

        @Override
        public State copy() {
            return this;
        }

        @Override
        public long fingerprint() {
            return (long) cache + held.hashCode();
        }
    }

    record Point(int x, Optional<Duration> delay) {}

    private static String shown(Object held) {
        return Json.line(StateText.of(new Holder(held)));
    }

    @Test
    void fieldsAndTheJdksContainersAreShown() {
        assertThat(shown(Map.of(
                        7,
                        List.of(
                                new Point(1, Optional.of(Duration.ofSeconds(2))),
                                new byte[] {3},
                                TimeUnit.DAYS,
                                'c',
                                Double.NaN))))
                .isEqualTo("{\"held\":{\"7\":[{\"x\":1,\"delay\":\"PT2S\"},[3],\"DAYS\",\"c\",null]}}");
    }

    @Test
    void noStateIsTooLargeTooDeepOrTooTangled() {
        Object[] cycle = new Object[2];
        Arrays.fill(cycle, cycle);
        assertThat(shown(cycle)).isEqualTo("{\"held\":[\"...\",\"...\"]}");
        Object doubling = "leaf";
        for (int level = 0; level < 100_000; level++) {
            doubling = List.of(doubling, doubling);
        }
        for (Object large : List.of(doubling, new long[10_000_000], Collections.nCopies(100, "x".repeat(1_000_000)))) {
            assertThat(shown(large)).contains("...").hasSizeLessThan(400_000);
        }
    }
}
