package prn.cluster.internal.mesh;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;

class FailureDetectorTest {
    private FailureDetector detector = new FailureDetector(2, List.of("a:1", "b:1"), node -> Optional.empty());
    private final Link link = new Link(0, 1, null);
    private final List<RuntimeException> faults = new ArrayList<>();
    private long nowNs = System.nanoTime();

    private void pass(Duration time) {
        nowNs += time.toNanos();
        detector.look(nowNs);
        detector.judge(List.of(link), faults::add);
    }

    @Test
    void onOneMachineSilenceIsNoDeathAndADeathIsKnownAtOnce() {
        Map<Integer, String> deaths = new HashMap<>();
        detector = new FailureDetector(2, List.of(), node -> Optional.ofNullable(deaths.get(node)));
        nowNs = System.nanoTime();
        link.greeted = true;
        for (int tenth = 0; tenth < 36_000; tenth++) {
            pass(Duration.ofMillis(100));
        }
        assertThat(faults).isEmpty();

        deaths.put(1, "has died");
        pass(Duration.ofMillis(20));
        assertThat(faults).singleElement().asString().contains("node 1 has died");
    }

    /** A scheduler may suspend a whole job. */
    @Test
    void silenceCountsOnlyWhileThisProcessListens() {
        link.greeted = true;
        pass(Duration.ofHours(1));
        for (int tenth = 0; tenth < 100; tenth++) {
            pass(Duration.ofMillis(100));
        }
        assertThat(faults).isEmpty();
        pass(Duration.ofSeconds(1));
        assertThat(faults).singleElement().asString().contains("node 1 (b:1) has been silent");
    }
}
