package prn.models.internal.common;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import prn.sim.Event;
import prn.sim.FinalState;
import prn.sim.Lp;
import prn.sim.Model;

class ShuffledTest {
    /** Each LP notes who wrote to it, which is the one before it. */
    private static final class Ring implements Model {
        @Override
        public int lps() {
            return 50;
        }

        @Override
        public int stateWords() {
            return 1;
        }

        @Override
        public void start(Lp lp) {
            lp.send((lp.id() + 1) % lps(), 1, 0);
        }

        @Override
        public void handle(Lp lp, Event event) {
            lp.set(0, event.source());
        }

        @Override
        public Map<String, Object> results(FinalState state) {
            return Map.of("senders", senders(state));
        }
    }

    private static List<Long> senders(FinalState state) {
        return IntStream.range(0, 50).mapToObj(lp -> state.get(lp, 0)).toList();
    }

    @Test
    void onlyTheKernelSeesTheNewNumbers() {
        Census plain = new Census(new Ring(), 2);
        Census shuffled = new Census(new Shuffled(new Ring(), 1), 2);
        assertThat(shuffled.result("senders")).isEqualTo(plain.result("senders"));
        assertThat(senders(shuffled.state()))
                .isNotEqualTo(senders(plain.state()))
                .containsExactlyInAnyOrderElementsOf(senders(plain.state()));
    }
}
