package prn.emulator.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.LongStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import prn.emulator.internal.Runs.Driver;
import prn.emulator.internal.aggregate.AggregatingEndpoint;
import prn.emulator.internal.partition.RoundRobin;
import prn.emulator.internal.sync.Breathing;
import prn.emulator.internal.sync.Conservative;
import prn.emulator.internal.sync.TimeWindows;
import prn.emulator.internal.sync.WindowTuning;
import prn.gvt.internal.SevenOClock;
import prn.host.internal.HostProbe;
import prn.host.internal.KernelOptions;

/** Generated models over the whole space of settings: each gives the sequential digest, for a bounded waste. */
class ProgressTest {
    private static final int MOST_EXECUTED_PER_COMMITTED = 100;

    static LongStream seeds() {
        return LongStream.range(0, Long.getLong("prn.soak", 250));
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void workComesToSomething(long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        Swarm model = Swarm.draw(random);
        Draw draw = new Draw(random);
        Settings settings = draw.settings();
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
        RunResult result = new Run(model, settings).execute(control);
        System.out.printf(
                "seed %d: %d executed for each committed%n", seed, executed.get() / expected.committedEvents());
        assertThat(executed.get()).as("%s with %s", model, draw.choices).isLessThanOrEqualTo(allowed);
        assertThat(result.digest()).as("%s with %s", model, draw.choices).isEqualTo(expected.digest());
    }

    private static final class Draw {
        final List<String> choices = new ArrayList<>();
        private final SplittableRandom random;

        Draw(SplittableRandom random) {
            this.random = random;
        }

        @SafeVarargs
        final <T> T one(String name, T... values) {
            T value = values[random.nextInt(values.length)];
            choices.add(name + "=" + value);
            return value;
        }

        Settings settings() {
            Driver driver = random.nextInt(5) > 0
                    ? one("driver", Driver.CYCLE)
                    : one("driver", Driver.DEDICATED, Driver.SHARED, Driver.INLINE);
            Settings settings = driver.settings(one("pairs", 2, 3, 3, 4, 7));
            settings.fifoSize = one("fifo", 1, 2, 4, 256);
            settings.history = one("history", KernelOptions.ADAPTIVE, KernelOptions.ADAPTIVE, 1, 30, 1000, 65_536);
            settings.batch = one("batch", 1, 64, 4096);
            settings.ackLanes = one("lanes", 1, 3);
            settings.lazyCancellation = one("lazy", false, true);
            settings.aggregator = AggregatingEndpoint.upTo(one("aggregate", 1, 1, 16), one("wait", 20_000, 500_000));
            if (one("roundRobin", false, true)) {
                settings.partitioner = new RoundRobin(1);
            }
            settings.timing = new Timing(
                    one("event", 1000, 100_000),
                    one("undo", 0, 1000, 200_000),
                    one("message", 0, 2000, 200_000),
                    one("latency", 1000, 50_000, 2_000_000),
                    200,
                    one("apStep", 1000, 1000, 100_000),
                    150);
            GvtKind gvt =
                    random.nextBoolean() ? one("gvt", GvtKind.AFA2P, GvtKind.PRN_COUNT) : one("gvt", GvtKind.values());
            // On threads nothing bounds the delay of a message.
            if (gvt == GvtKind.SEVEN_OCLOCK && driver != Driver.CYCLE) {
                gvt = one("instead", GvtKind.MATTERN);
            }
            long periodNs = driver == Driver.CYCLE ? one("period", 50_000, 5_000_000) : 50_000;
            settings.gvt =
                    gvt.choice(new GvtTuning(periodNs, 2, 1000, new SevenOClock.Clocks(100_000_000, 1000, 1, 1)));
            settings.sync = switch (gvt.isPeriodic()
                    ? one("sync", "time-warp", "breathing")
                    : one(
                            "sync",
                            "time-warp",
                            "time-warp",
                            "time-warp",
                            "breathing",
                            "conservative",
                            "window",
                            "adaptive")) {
                case "breathing" -> Breathing.choice(one("nrisk", 0, 100));
                case "conservative" -> Conservative.CHOICE;
                case "window" -> TimeWindows.fixed("window", one("window", 1, 8, 1000));
                case "adaptive" -> TimeWindows.adaptive(new WindowTuning(1, 256, 0.5, 1));
                default -> SyncChoice.TIME_WARP;
            };
            return settings;
        }
    }
}
