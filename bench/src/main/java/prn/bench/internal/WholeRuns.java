package prn.bench.internal;

import java.io.File;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import prn.text.internal.Json;

/** The benchmarks that time whole processes. A subject without flags in its name runs with the defaults. */
public final class WholeRuns {
    private static final String SMALL = "phold --lps 8192";
    private static final String SEQUENTIAL = " --engine sequential";

    private final Class<?> main;
    private final Map<String, String> peers;
    private final @Nullable Path baseline;
    private final int repeats;
    private final double scale;

    /**
     * Creates the benchmarks. {@code main} is the class of the {@code prn} command, and {@code baseline} is another
     * build's launcher, if any.
     */
    public WholeRuns(Class<?> main, Map<String, String> peers, @Nullable Path baseline, int repeats, double scale) {
        this.main = main;
        this.peers = peers;
        this.baseline = baseline;
        this.repeats = repeats;
        this.scale = scale;
    }

    Figures phold(int lps, int population, double remote, int end) throws IOException, InterruptedException {
        String model = "phold --lps " + lps + " --population " + population + " --remote " + remote + until(end);
        Race race = race();
        addWithBaseline(race, "PRN default", model);
        addWithBaseline(race, "PRN sequential", model + SEQUENTIAL);
        addWithBaseline(race, "PRN dedicated", model + " --threading dedicated");
        List<String> parallel = new ArrayList<>(List.of("PRN default", "PRN dedicated"));
        for (String threading : List.of("shared", "inline")) {
            race.add("PRN " + threading, run(model + " --threading " + threading));
            parallel.add("PRN " + threading);
        }
        addPeers(race, lps, population, remote, end);
        Map<String, TimedProcess> runs = race.run();
        // A peer draws other random numbers, but over millions of events commits the same count to within 0.1%.
        double events = Figures.committed(runs.values().iterator().next());
        Figures figures = new Figures();
        runs.forEach((subject, run) -> figures.add(subject, events / run.seconds(), Figures.EVENTS));
        figures.ratio("PRN default", "PRN sequential");
        compareWithBaseline(figures, List.of("PRN default", "PRN sequential", "PRN dedicated"));
        peers.keySet().stream()
                .mapToDouble(figures::valueOf)
                .max()
                .ifPresent(peer -> figures.add("PRN default / best peer", figures.valueOf("PRN default") / peer, "x")
                        .add(
                                "best PRN / best peer",
                                parallel.stream()
                                                .mapToDouble(figures::valueOf)
                                                .max()
                                                .orElseThrow()
                                        / peer,
                                "x"));
        runs.forEach((subject, run) -> figures.add(subject + ", peak resident", run.peakBytes() / 1e6, "MB"));
        return figures;
    }

    /**
     * Measures the speed-up over the sequential engine. Two independent half-size runs show how much of a second core
     * the machine gives.
     */
    Figures speedUp() throws IOException, InterruptedException {
        Map<String, String> models = new LinkedHashMap<>();
        models.put("pcs", "pcs" + until(1600));
        models.put("airport", "airport" + until(20_000));
        models.put("traffic", "traffic" + until(30_000));
        models.put("PHOLD small", SMALL + until(6000));
        Race race = race();
        models.forEach((name, model) -> race.add(name, run(model)).add(name + ", sequential", run(model + SEQUENTIAL)));
        race.add("one of two halves", run("phold --lps 4096" + until(6000) + SEQUENTIAL), busy(1));
        Figures figures = new Figures().rates(race.run());
        models.keySet().forEach(name -> figures.ratio(name, name + ", sequential"));
        return figures.add(
                "two halves / PHOLD small, sequential",
                2 * figures.valueOf("one of two halves") / figures.valueOf("PHOLD small, sequential"),
                "x");
    }

    /** Measures runs with more hosts than cores, and runs beside other busy processes. */
    Figures crowded() throws IOException, InterruptedException {
        String model = SMALL + until(3000);
        Race race = race().add("2 pairs", run(model))
                .add("sequential", run(model + SEQUENTIAL))
                .add("64 pairs", run(model + " --pairs 64"))
                .add("beside two busy processes", run(model), busy(2));
        return new Figures()
                .rates(race.run())
                .ratio("64 pairs", "2 pairs")
                .ratio("beside two busy processes", "2 pairs");
    }

    /** Repeats Weber's comparison of the number of queues, Q (§7.3.1), for two workers, beside two fixed partitions. */
    Figures pool() throws IOException, InterruptedException {
        String model = "hotspot" + until(1000);
        Race race = race().add("2 blocks", run(model))
                .add("sequential", run(model + SEQUENTIAL))
                .add("2 round-robin", run(model + " --partition round-robin"));
        for (int pairs : List.of(8, 32)) {
            for (int queues = 1; queues <= 2; queues++) {
                race.add(
                        pairs + " pairs, Q = " + queues,
                        run(model + " --workers 2 --pairs " + pairs + " --ltsf-queues " + queues));
            }
        }
        Map<String, TimedProcess> runs = race.run();
        Figures figures =
                new Figures().rates(runs).ratio("8 pairs, Q = 1", "2 blocks").ratio("8 pairs, Q = 1", "2 round-robin");
        runs.forEach((subject, run) -> figures.add(
                subject + ", undone", 100 * (1 - Json.parse(run.output()).number("efficiency")), "%"));
        return figures;
    }

    /**
     * Measures runs on two processes. Speed is measured on PHOLD small, at two lengths since every process has a JVM to
     * start. Memory is measured with 4 million events.
     */
    Figures processes() throws IOException, InterruptedException {
        String spread = " --processes 2";
        Race race = race();
        for (int end : List.of(3000, 12_000)) {
            race.add("2 processes to " + end, run(SMALL + until(end) + spread))
                    .add("2 threads to " + end, run(SMALL + until(end)))
                    .add("sequential to " + end, run(SMALL + until(end) + SEQUENTIAL));
        }
        addPeers(race, 8192, 1, 0.25, 3000);
        Map<String, TimedProcess> runs = race.run();
        double events = Figures.committed(runs.values().iterator().next());
        Figures figures = new Figures();
        runs.forEach((subject, run) -> figures.add(
                subject,
                (peers.containsKey(subject) ? events : Figures.committed(run)) / run.seconds(),
                Figures.EVENTS));
        figures.ratio("2 processes to 3000", "2 threads to 3000").ratio("2 processes to 12000", "2 threads to 12000");
        peers.keySet().forEach(peer -> figures.ratio("2 processes to 3000", peer));
        String large = "phold --lps 262144 --population 16 --remote 0.1" + until(2);
        race().add("one process", run(large))
                .add("larger of two", run(large + spread))
                .add("larger of two, no load", run("phold --lps 2" + spread))
                .run()
                .forEach((subject, run) -> figures.add(subject, run.largestBytes() / 1e6, "MB"));
        return figures.ratio("larger of two", "one process");
    }

    Figures cycle() throws IOException, InterruptedException {
        Race race = race();
        for (int pairs : List.of(32, 1024)) {
            String model = "phold --remote 0.1 --lps " + 64 * pairs + until(48_000.0 / pairs);
            addWithBaseline(race, pairs + " pairs", model + " --engine cycle --pairs " + pairs);
            race.add(pairs + " pairs' LPs, sequential", run(model + SEQUENTIAL));
        }
        Figures figures = new Figures().rates(race.run()).ratio("1024 pairs", "32 pairs");
        compareWithBaseline(figures, List.of("32 pairs", "1024 pairs"));
        return figures;
    }

    Figures journal() throws IOException, InterruptedException {
        return costOf(SMALL + until(2000), "journalled", " --journal " + Race.SCRATCH);
    }

    Figures checkpoint() throws IOException, InterruptedException {
        return costOf(
                "phold --lps 65536 --population 16 --remote 0.1" + until(120),
                "saved every 10 s",
                " --checkpoint-every 10s --checkpoint " + Race.SCRATCH);
    }

    Figures startup() throws IOException, InterruptedException {
        Race race = race();
        List.of("--help", "run phold --lps 16 --end 10", "run phold", "run phold" + SEQUENTIAL)
                .forEach(line -> race.add("prn " + line, prn(line)));
        Figures figures = new Figures();
        race.run().forEach((subject, run) -> figures.add(subject, run.seconds(), "s"));
        return figures.ratio("prn run phold", "prn run phold" + SEQUENTIAL);
    }

    private Figures costOf(String model, String subject, String flags) throws IOException, InterruptedException {
        Race race = race().add("plain", run(model))
                .add("sequential", run(model + SEQUENTIAL))
                .add(subject, run(model + flags));
        return new Figures().rates(race.run()).ratio(subject, "plain");
    }

    private void addPeers(Race race, int lps, int population, double remote, int end) {
        peers.forEach((peer, command) -> race.add(
                peer,
                words(command.replace("{lps}", "" + lps)
                        .replace("{lps-per-pair}", "" + lps / 2)
                        .replace("{population}", "" + population)
                        .replace("{remote}", "" + remote)
                        .replace("{end}", scaled(end)))));
    }

    private void addWithBaseline(Race race, String subject, String model) {
        race.add(subject, run(model));
        if (baseline != null) {
            race.add(
                    subject + ", baseline",
                    Stream.concat(
                                    Stream.of(baseline.toAbsolutePath().toString()),
                                    words("run --json " + model).stream())
                            .toList());
        }
    }

    private void compareWithBaseline(Figures figures, List<String> subjects) {
        if (baseline != null) {
            subjects.forEach(subject -> figures.ratio(subject, subject + ", baseline"));
        }
    }

    private Race race() {
        return new Race(repeats, Duration.ofSeconds(300 * (long) Math.ceil(scale)));
    }

    /**
     * Returns commands that keep a core busy. They end after some minutes, so that none runs for ever if this process
     * is killed.
     */
    private List<List<String>> busy(int count) {
        return Collections.nCopies(
                count, run("phold --lps 4096 --end " + 400_000 * (long) Math.ceil(scale) + SEQUENTIAL));
    }

    private String until(double end) {
        return " --end " + scaled(end);
    }

    private String scaled(double end) {
        return BigDecimal.valueOf(end * scale)
                .setScale(3, RoundingMode.CEILING)
                .stripTrailingZeros()
                .toPlainString();
    }

    private List<String> run(String model) {
        return prn("run --json " + model);
    }

    /** Returns the command that runs PRN as this process was run. */
    private List<String> prn(String line) {
        List<String> command = new ArrayList<>();
        command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
        command.addAll(ManagementFactory.getRuntimeMXBean().getInputArguments());
        String classPath = System.getProperty("java.class.path");
        boolean oneJar = classPath.endsWith(".jar") && !classPath.contains(File.pathSeparator);
        command.addAll(oneJar ? List.of("-jar", classPath) : List.of("-cp", classPath, main.getName()));
        command.addAll(words(line));
        return command;
    }

    private static List<String> words(String line) {
        return List.of(line.strip().split("\\s+"));
    }
}
