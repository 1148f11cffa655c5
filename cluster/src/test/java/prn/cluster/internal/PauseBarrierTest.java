package prn.cluster.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static prn.cluster.internal.Loopback.committed;
import static prn.cluster.internal.Loopback.failureOf;
import static prn.cluster.internal.Loopback.with;

import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Semaphore;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import prn.emulator.Emulator;
import prn.emulator.Engine;
import prn.sim.Event;
import prn.sim.Lp;
import prn.sim.Model;

/** Checkpoints at awkward moments. */
@Tag("slow")
class PauseBarrierTest {
    private static final Duration SELDOM = Duration.ofDays(1);

    @TempDir
    Path folder;

    @Test
    void messagesAndAnAntimessageWaitAtTheGateway() {
        Semaphore flooded = new Semaphore(0);
        Loopback.start(2, node -> {
                    Jam model = new Jam();
                    Emulator emulator = with(Emulator.of(model), "");
                    model.flooded = flooded;
                    model.atCommit = emulator::stop;
                    return emulator.checkpoint(folder, SELDOM);
                })
                .forEach(CompletableFuture::join);
        assertThat(committed(with(Emulator.resume(folder, new Jam()), "engine=sequential")
                        .run()))
                .isEqualTo(committed(
                        Emulator.of(new Jam()).engine(Engine.SEQUENTIAL).run()));
    }

    /**
     * Node 1 sends node 0 one message, and then far more than a link holds. Only then does node 0 send the straggler that cancels
     * the first. All are for much later, so GVT passes their sending, and the run is stopped there.
     */
    private static final class Jam implements Model {
        static final int STRAGGLER = 0;
        static final int SINK = 1;
        static final int HASTY = 2;
        static final int FLOOD = 3;

        @SuppressWarnings("ArrayRecordComponent")
        record Bulk(byte[] bytes) {}

        transient Semaphore flooded = new Semaphore(1);
        transient Runnable atCommit = () -> {};

        @Override
        public int lps() {
            return 4;
        }

        @Override
        public int stateWords() {
            return 1;
        }

        @Override
        public void start(Lp lp) {
            if (lp.id() != SINK) {
                lp.send(lp.id(), 1 + lp.id(), 0);
            }
        }

        @Override
        public void handle(Lp lp, Event event) {
            if (lp.id() == STRAGGLER) {
                flooded.acquireUninterruptibly();
                lp.send(HASTY, 1, 0);
            } else if (lp.id() == FLOOD) {
                for (int count = 0; count < 300; count++) {
                    lp.send(SINK, 1000 + count, new Bulk(new byte[100_000]));
                }
                lp.onCommit(() -> atCommit.run());
                flooded.release();
            } else if (lp.id() == HASTY && lp.add(0, 1) == 1 && event.source() == HASTY) {
                lp.send(SINK, 2000, 0);
            }
        }
    }

    @Test
    void nodesThatResumeFromDifferentCheckpointsAreTold() {
        for (int node = 0; node < 2; node++) {
            Gossip model = new Gossip();
            Emulator emulator = with(Emulator.of(model), "engine=sequential end=2000");
            long stopTime = 50 + 900L * node;
            model.listener = time -> {
                if (time >= stopTime) {
                    emulator.stop();
                }
            };
            emulator.checkpoint(folder.resolve("" + node), SELDOM).run();
        }
        Loopback.start(2, node -> with(Emulator.resume(folder.resolve("" + node), new Gossip()), "engine=threads"))
                .forEach(node -> assertThat(failureOf(node)).hasMessageContaining("differs in the checkpoint"));
    }
}
