package prn.bench.internal;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import prn.fpga.internal.tools.TreeBenchmark;
import prn.network.Shape;

/** The benchmarks by name, and those that run inside this process. */
public final class Benchmarks {
    public enum Name {
        PHOLD_SMALL,
        PHOLD_LARGE,
        SPEED_UP,
        CROWDED,
        POOL,
        PROCESSES,
        ALLOCATION,
        NETWORK,
        CYCLE,
        JOURNAL,
        CHECKPOINT,
        LIVE,
        STARTUP;

        /** Returns whether the benchmark also runs the other simulators that it is given. */
        public boolean runsPeers() {
            return this == PHOLD_SMALL || this == PHOLD_LARGE || this == PROCESSES;
        }

        /** Returns whether the benchmark also runs another build of PRN, if it is given one. */
        public boolean runsBaseline() {
            return this == PHOLD_SMALL || this == PHOLD_LARGE || this == CYCLE;
        }
    }

    private static final String CYCLES = "minor cycles/s";

    private final WholeRuns whole;
    private final int repeats;
    private final double scale;
    private final Consumer<String> notes;
    private final Duration iteration;

    public Benchmarks(WholeRuns whole, int repeats, double scale, Consumer<String> notes) {
        this.whole = whole;
        this.repeats = repeats;
        this.scale = scale;
        this.notes = notes;
        iteration = Duration.ofMillis(Math.max(10, (long) (500 * scale)));
    }

    public Figures run(Name name) throws IOException, InterruptedException {
        return switch (name) {
            case PHOLD_SMALL -> whole.phold(8192, 1, 0.25, 3000);
            case PHOLD_LARGE -> whole.phold(65_536, 16, 0.1, 12);
            case SPEED_UP -> whole.speedUp();
            case CROWDED -> whole.crowded();
            case POOL -> whole.pool();
            case PROCESSES -> whole.processes();
            case ALLOCATION -> allocation();
            case NETWORK -> network();
            case CYCLE -> whole.cycle();
            case JOURNAL -> whole.journal();
            case CHECKPOINT -> whole.checkpoint();
            case LIVE -> new LiveRuns(scale, notes).run();
            case STARTUP -> whole.startup();
        };
    }

    private Figures allocation() {
        Jmh.Score score = Jmh.run(KernelBenchmark.class, "events", Map.of(), repeats, iteration.multipliedBy(6));
        return new Figures()
                .add("PHOLD small, one thread", score.perSecond(), Figures.EVENTS)
                .add("allocated", score.bytesEach(), "bytes/event");
    }

    private Figures network() {
        double fast = clock("fast", 32);
        double structural = clock("structural", 32);
        Figures figures = new Figures()
                .add("fast form, 32 ports", fast, CYCLES)
                .add("structural form, 32 ports", structural, CYCLES);
        try {
            double verilator = IntStream.range(0, repeats)
                    .mapToDouble(unused -> TreeBenchmark.minorCyclesPerSecond(iteration, notes))
                    .sorted()
                    .toArray()[repeats / 2];
            figures.add("Verilator -O3, 32 ports", verilator, CYCLES)
                    .add("fast / Verilator", fast / verilator, "x")
                    .add("structural / Verilator", structural / verilator, "x");
        } catch (UncheckedIOException e) {
            notes.accept("no comparison with Verilator: " + e.getMessage());
        }
        for (int ports = 4; ports <= Shape.MAX_PORTS; ports *= 4) {
            figures.add(
                    "fast form, " + ports + " ports",
                    1e9 * NetworkBenchmark.ELEMENTS / clock("fast", ports),
                    "ns/write");
        }
        return figures;
    }

    private double clock(String form, int ports) {
        return Jmh.run(NetworkBenchmark.class, form, Map.of("ports", "" + ports), repeats, iteration)
                .perSecond();
    }
}
