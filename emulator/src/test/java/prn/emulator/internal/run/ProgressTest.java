package prn.emulator.internal.run;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import prn.engine.internal.machine.Instrument;
import prn.engine.internal.result.RunResult;
import prn.engine.internal.run.Run;
import prn.engine.internal.watch.RunControl;
import prn.host.internal.HostProbe;

/** Generated models over the whole space of settings: each gives the sequential digest, for a bounded waste. */
@Tag("slow")
class ProgressTest {
    private static final int MOST_EXECUTED_PER_COMMITTED = 100;

    static LongStream seeds() {
        return LongStream.range(0, Long.getLong("prn.soak", 120));
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void workComesToSomething(long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        Swarm model = Swarm.draw(random);
        Draw draw = new Draw(random);
        Rig settings = draw.settings();
        RunResult expected = Runs.sequentially(model, settings);
        long allowed = MOST_EXECUTED_PER_COMMITTED * expected.committedEvents();
        RunControl control = new RunControl();
        AtomicLong executed = new AtomicLong();
        settings.instruments.add(new Instrument() {
            @Override
            public HostProbe hostProbe(int pair) {
                return new HostProbe() {
                    @Override
                    public void executing(int lp, int source, long time) {
                        if (executed.incrementAndGet() > allowed) {
                            control.stop();
                        }
                    }
                };
            }
        });
        RunResult result = Run.execute(settings.plan(model), control);
        System.out.printf(
                "seed %d: %d executed for each committed%n", seed, executed.get() / expected.committedEvents());
        assertThat(executed.get()).as("%s with %s", model, draw.choices).isLessThanOrEqualTo(allowed);
        assertThat(result.digest()).as("%s with %s", model, draw.choices).isEqualTo(expected.digest());
    }
}
