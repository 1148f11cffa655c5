package prn.bench.internal;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.net.Proxy;
import java.net.URI;
import java.net.URLConnection;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.LongPredicate;
import org.HdrHistogram.Histogram;
import prn.emulator.Emulator;
import prn.emulator.Engine;
import prn.emulator.Result;
import prn.models.internal.Phold;
import prn.sim.Event;
import prn.sim.Lp;
import prn.sim.Model;
import prn.text.internal.Json;
import prn.text.internal.JsonObject;

/** The time from an injection to its committed answer, in a run that is busy with PHOLD, for the PRN and for software. */
final class LiveRuns {
    private static final int QUESTION = 1;
    private static final int LPS_PER_PAIR = 64;
    private static final List<String> RIVALS =
            List.of("mattern-tree", "mattern-tree --gvt-manager", "sharp", "sharp --gvt-manager");
    private static final long SHORTEST_PERIOD_NS = 100;
    private static final long LONGEST_PERIOD_NS = 100_000_000;

    private static final Duration LONGEST_RUN = Duration.ofSeconds(3);

    private final int injections;
    private final double scale;
    private final Consumer<String> notes;
    private final Figures figures = new Figures();

    record Answer(long value) {}

    /** PHOLD, whose LPs also answer an injected question by emitting a record. */
    private record Answering(Phold load) implements Model {
        @Override
        public int lps() {
            return load.lps();
        }

        @Override
        public long ticksPerUnit() {
            return load.ticksPerUnit();
        }

        @Override
        public void start(Lp lp) {
            load.start(lp);
        }

        @Override
        public void handle(Lp lp, Event event) {
            if (event.kind() == QUESTION) {
                lp.emit(new Answer(event.value()));
            } else {
                load.handle(lp, event);
            }
        }
    }

    LiveRuns(double scale, Consumer<String> notes) {
        this.notes = notes;
        this.scale = scale;
        injections = (int) Math.max(4, 300 * scale);
    }

    Figures run() throws IOException {
        for (String timing : List.of("paper", "modern")) {
            emulated(timing, 32);
            if (scale >= 1) {
                emulated(timing, 256);
            }
        }
        for (String gvt : List.of("afa2p", "prn-count", "mattern", "fujimoto")) {
            onThreads("idle, " + gvt, 0, gvt);
            onThreads("busy, " + gvt, 1, gvt);
        }
        return figures;
    }

    /**
     * Measures the answer times on the cycle engine. Each rival gets the shortest period at which it takes no more of
     * the hosts' time than the PRN does.
     */
    private void emulated(String timing, int pairs) throws IOException {
        Function<String, Emulator> machine = gvt -> emulator(pairs * LPS_PER_PAIR, 1, gvt)
                .engine(Engine.CYCLE)
                .pairs(pairs)
                .set("timing", timing);
        String where = timing + ", " + pairs + " pairs, ";
        double allowed = Math.max(overhead(machine.apply("afa2p")), overhead(machine.apply("prn-count")));
        List<String> entrants = new ArrayList<>(List.of("afa2p", "prn-count"));
        if (unserved(machine.apply("afa2p")).flag("acksSaturated")) {
            notes.accept(where + "afa2p is left out: its acknowledgments saturate, so answers would take ever longer");
            entrants.remove("afa2p");
        }
        for (String rival : RIVALS) {
            entrants.add(rival + " --gvt-period "
                    + shortestPeriodNs(ns -> overhead(machine.apply(rival + " --gvt-period " + ns + "ns")) <= allowed)
                    + "ns");
        }
        for (String gvt : entrants) {
            JsonObject summary =
                    new JsonObject(serve(machine.apply(gvt), new Histogram(3)).summary());
            figures.add(where + gvt, summary.object("live").object("commitNs").number("p50") / 1e3, "us emulated")
                    .add(where + gvt + ", overhead", 100 * overhead(machine.apply(gvt)), "% of the hosts' time");
        }
    }

    /**
     * Finds the shortest period that is cheap enough, to within a tenth. A rival that is never cheap enough gets the
     * shortest period, in its favour.
     */
    private static long shortestPeriodNs(LongPredicate isCheapEnough) {
        if (isCheapEnough.test(SHORTEST_PERIOD_NS) || !isCheapEnough.test(LONGEST_PERIOD_NS)) {
            return SHORTEST_PERIOD_NS;
        }
        long tooShort = SHORTEST_PERIOD_NS;
        long enough = LONGEST_PERIOD_NS;
        while (10 * enough > 11 * tooShort) {
            long between = Math.round(Math.sqrt((double) tooShort * (double) enough));
            boolean isCheap = isCheapEnough.test(between);
            enough = isCheap ? between : enough;
            tooShort = isCheap ? tooShort : between;
        }
        return enough;
    }

    private double overhead(Emulator emulator) {
        JsonObject summary = unserved(emulator);
        return summary.number("hostGvtNs") / summary.number("pairs") / summary.number("emulatedNs");
    }

    private JsonObject unserved(Emulator emulator) {
        return new JsonObject(emulator.set("end", Math.max(1, 6 * scale)).run().summary());
    }

    private void onThreads(String subject, int population, String gvt) throws IOException {
        // The first run only warms up the JIT compiler.
        serve(emulator(8192, population, gvt), new Histogram(3));
        Histogram waitsNs = new Histogram(3);
        Result result = serve(emulator(8192, population, gvt), waitsNs);
        figures.add("threads, " + subject, (double) waitsNs.getValueAtPercentile(50) / 1e3, "us at the client")
                .add(
                        "threads, " + subject + ", p99",
                        (double) waitsNs.getValueAtPercentile(99) / 1e3,
                        "us at the client");
        if (population > 0) {
            figures.add(
                    "threads, " + subject + ", meanwhile",
                    (double) result.committedEvents() / result.wallSeconds(),
                    Figures.EVENTS);
        }
    }

    private static Emulator emulator(int lps, int population, String gvt) {
        Emulator emulator = Emulator.of(new Answering(new Phold(lps, population, 0.1, 0.1, 1)))
                .onWarning(warning -> {});
        for (String flag : ("gvt " + gvt).split(" --", -1)) {
            String[] words = flag.split(" ", -1);
            emulator.set(words[0], words.length > 1 ? words[1] : "true");
        }
        return emulator;
    }

    /** Asks one question after another, each of a random LP, and notes how long each answer took to come. */
    private Result serve(Emulator emulator, Histogram waitsNs) throws IOException {
        CompletableFuture<String> address = new CompletableFuture<>();
        emulator.set("serve", 0).onWarning(line -> address.complete(line.replace("serving ", "")));
        CompletableFuture<Result> result =
                CompletableFuture.supplyAsync(emulator::run, work -> new Thread(work).start());
        CompletableFuture<?> unused = result.whenComplete((ended, failure) ->
                address.completeExceptionally(new IllegalStateException("the run has ended", failure)));
        try (BufferedReader stream =
                new BufferedReader(new InputStreamReader(call(address.join(), "stream", ""), StandardCharsets.UTF_8))) {
            SplittableRandom random = new SplittableRandom(1);
            int lps = (int) Json.parse(text(call(address.join(), "status", ""))).whole("lps");
            long deadlineNs = System.nanoTime() + LONGEST_RUN.toNanos();
            for (int turn = 0; turn < injections && System.nanoTime() - deadlineNs < 0; turn++) {
                LockSupport.parkNanos(random.nextLong(1_000_000, 3_000_000));
                long sinceNs = System.nanoTime();
                text(call(
                        address.join(), "events", Json.line(Json.object("lp", random.nextInt(lps), "kind", QUESTION))));
                if (stream.lines().noneMatch("event: output"::equals)) {
                    throw new IOException("the run ended before it answered");
                }
                waitsNs.recordValue(System.nanoTime() - sinceNs);
            }
        } finally {
            emulator.stop();
        }
        return result.join();
    }

    private static InputStream call(String address, String route, String body) throws IOException {
        String[] parts = address.split("\\?token=", -1);
        URLConnection connection = URI.create(parts[0] + "api/" + route).toURL().openConnection(Proxy.NO_PROXY);
        connection.setRequestProperty("Authorization", "Bearer " + parts[1]);
        if (!body.isEmpty()) {
            connection.setDoOutput(true);
            connection.getOutputStream().write(body.getBytes(StandardCharsets.UTF_8));
        }
        return connection.getInputStream();
    }

    private static String text(InputStream in) throws IOException {
        try (in) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8);
        }
    }
}
