package prn.emulator.internal.launch;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import prn.emulator.Emulator;
import prn.emulator.Engine;
import prn.emulator.StopReason;
import prn.sim.Event;
import prn.sim.Lp;
import prn.sim.Model;

class LeaderTest {
    private record Hello(int number) {}

    /** Emits one short row, which fills no buffer, and then goes on for ever. */
    private static final class Quiet implements Model {
        @Override
        public int lps() {
            return 1;
        }

        @Override
        public void start(Lp lp) {
            lp.send(0, 1, 0);
        }

        @Override
        public void handle(Lp lp, Event event) {
            if (lp.now() == 1) {
                lp.emit(new Hello(7));
            }
            lp.send(0, 1, 0);
        }
    }

    @Test
    @Timeout(120)
    void aRowCanBeReadWhileTheRunGoesOn(@TempDir Path folder) {
        Path rows = folder.resolve("rows.csv");
        Emulator emulator = Emulator.of(new Quiet()).engine(Engine.SEQUENTIAL).output(rows);
        emulator.onProgress(progress -> {
            if (rows.toFile().length() > 0) {
                emulator.stop();
            }
        });
        assertThat(emulator.run().stopReason()).isEqualTo(StopReason.INTERRUPTED);
        assertThat(rows).content().contains("7");
    }
}
