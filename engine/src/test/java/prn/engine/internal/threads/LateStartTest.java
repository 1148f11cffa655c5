package prn.engine.internal.threads;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.Test;

class LateStartTest {
    @Test
    void oneThreadDoesBothTasksUntilTheOtherBegins() {
        StringBuilder done = new StringBuilder();
        AtomicBoolean due = new AtomicBoolean();
        LateStart start = new LateStart(
                () -> !done.append('a').isEmpty(), () -> !done.append('b').isEmpty(), due::get);
        for (int turn = 0; turn < 6; turn++) {
            due.set(turn >= 3);
            start.stepLate();
            start.stepEarly();
            done.append(' ');
        }
        assertThat(done).hasToString("b a b b ab ab ");
    }
}
