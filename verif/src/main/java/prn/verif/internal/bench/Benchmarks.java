package prn.verif.internal.bench;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import prn.emulator.Threading;
import prn.fpga.internal.tools.TreeBenchmark;
import prn.network.Shape;
import prn.text.internal.Formats;
import prn.text.internal.Json;

/** The workloads. Whole runs are separate processes, timed from start to exit, and contestants take turns. */
public final class Benchmarks {
    public enum Name {
        PHOLD_SMALL,
        PHOLD_LARGE,
        ALLOCATION,
        NETWORK,
        CYCLE,
        JOURNAL,
        CHECKPOINT,
        STARTUP
    }

    public record Figure(String subject, double value, String unit) {}

    private static final String EVENTS = "events/s";
    private static final String CYCLES = "minor cycles/s";

    private final Class<?> main;
    private final Map<String, String> peers;
    private final int repeats;
    private final double scale;
    private final Consumer<String> notes;
    private final Duration iteration;

    /** Takes the class whose {@code main} is the {@code prn} command. */
    public Benchmarks(Class<?> main, Map<String, String> peers, int repeats, double scale, Consumer<String> notes) {
        this.main = main;
        this.peers = peers;
        this.repeats = repeats;
        this.scale = scale;
        this.notes = notes;
        iteration = Duration.ofMillis(Math.max(10, (long) (500 * scale)));
    }

    public List<Figure> run(Name name) throws IOException, InterruptedException {
        return switch (name) {
            case PHOLD_SMALL -> phold(8192, 1, 0.25, 3000, List.of(Threading.values()));
            case PHOLD_LARGE -> phold(65_536, 16, 0.1, 20, List.of(Threading.INLINE));
            case ALLOCATION -> allocation();
            case NETWORK -> network();
            case CYCLE -> cycle();
            case JOURNAL -> journal();
            case CHECKPOINT -> checkpoint();
            case STARTUP -> startup();
        };
    }

    private List<Figure> phold(int lps, int population, double remote, int end, List<Threading> threadings)
            throws IOException, InterruptedException {
        Map<String, List<String>> commands = new LinkedHashMap<>();
        for (Threading threading : threadings) {
            commands.put(
                    "PRN " + Formats.word(threading),
                    prn("run phold --json --lps " + lps + " --population " + population + " --remote " + remote
                            + " --end " + scaled(end) + " --threading " + Formats.word(threading)));
        }
        peers.forEach((peer, command) -> commands.put(
                peer,
                words(command.replace("{lps}", "" + lps)
                        .replace("{lps-per-pair}", "" + lps / 2)
                        .replace("{population}", "" + population)
                        .replace("{remote}", "" + remote)
                        .replace("{end}", scaled(end)))));
        Map<String, TimedProcess> runs = race(commands);
        // A peer draws other random numbers, but over millions of events commits the same count to within 0.1%.
        double events = committed(runs.values().iterator().next());
        List<Figure> figures = new ArrayList<>();
        runs.forEach((subject, run) -> figures.add(new Figure(subject, events / run.seconds(), EVENTS)));
        double ours = figures.stream()
                .limit(threadings.size())
                .mapToDouble(Figure::value)
                .max()
                .orElseThrow();
        figures.stream()
                .skip(threadings.size())
                .mapToDouble(Figure::value)
                .max()
                .ifPresent(peer -> figures.add(new Figure("best PRN / best peer", ours / peer, "x")));
        runs.forEach(
                (subject, run) -> figures.add(new Figure(subject + ", peak resident", run.peakBytes() / 1e6, "MB")));
        return figures;
    }

    private List<Figure> allocation() {
        Jmh.Score score = Jmh.run(KernelBenchmark.class, "events", Map.of(), repeats, iteration.multipliedBy(6));
        return List.of(
                new Figure("PHOLD small, one thread", score.perSecond(), EVENTS),
                new Figure("allocated", score.bytesEach(), "bytes/event"));
    }

    private List<Figure> network() {
        double fast = clock("fast", 32);
        double structural = clock("structural", 32);
        List<Figure> figures = new ArrayList<>(List.of(
                new Figure("fast form, 32 ports", fast, CYCLES),
                new Figure("structural form, 32 ports", structural, CYCLES)));
        try {
            double verilator = IntStream.range(0, repeats)
                    .mapToDouble(unused -> TreeBenchmark.minorCyclesPerSecond(iteration, notes))
                    .sorted()
                    .toArray()[repeats / 2];
            figures.add(new Figure("Verilator -O3, 32 ports", verilator, CYCLES));
            figures.add(new Figure("fast / Verilator", fast / verilator, "x"));
            figures.add(new Figure("structural / Verilator", structural / verilator, "x"));
        } catch (UncheckedIOException e) {
            notes.accept("no comparison with Verilator: " + e.getMessage());
        }
        for (int ports = 4; ports <= Shape.MAX_PORTS; ports *= 4) {
            figures.add(new Figure(
                    "fast form, " + ports + " ports",
                    1e9 * NetworkBenchmark.ELEMENTS / clock("fast", ports),
                    "ns/write"));
        }
        return figures;
    }

    private double clock(String form, int ports) {
        return Jmh.run(NetworkBenchmark.class, form, Map.of("ports", "" + ports), repeats, iteration)
                .perSecond();
    }

    private List<Figure> cycle() throws IOException, InterruptedException {
        Map<String, List<String>> commands = new LinkedHashMap<>();
        for (int pairs : List.of(32, 1024)) {
            commands.put(
                    pairs + " pairs",
                    prn("run phold --json --engine cycle --lps-per-pair 64 --remote 0.1 --pairs " + pairs + " --end "
                            + scaled(48_000.0 / pairs)));
        }
        return ratesAndRatio(race(commands));
    }

    private List<Figure> journal() throws IOException, InterruptedException {
        String line = "run phold --json --lps 8192 --threading inline --end " + scaled(2000);
        Map<String, List<String>> commands = new LinkedHashMap<>();
        commands.put("plain", prn(line));
        commands.put("journalled", prn(line + " --journal {scratch}"));
        return ratesAndRatio(race(commands));
    }

    private List<Figure> checkpoint() throws IOException, InterruptedException {
        String line = "run phold --json --lps 65536 --population 16 --remote 0.1 --end " + scaled(60);
        Map<String, List<String>> commands = new LinkedHashMap<>();
        commands.put("plain", prn(line));
        commands.put("saved every 10 s", prn(line + " --checkpoint {scratch} --checkpoint-every 10s"));
        return ratesAndRatio(race(commands));
    }

    private List<Figure> startup() throws IOException, InterruptedException {
        Map<String, List<String>> commands = new LinkedHashMap<>();
        List.of("--help", "run phold --lps 16 --end 10").forEach(line -> commands.put("prn " + line, prn(line)));
        return race(commands).entrySet().stream()
                .map(run -> new Figure(run.getKey(), run.getValue().seconds(), "s"))
                .toList();
    }

    private static List<Figure> ratesAndRatio(Map<String, TimedProcess> runs) {
        List<Figure> figures = new ArrayList<>();
        runs.forEach((subject, run) -> figures.add(new Figure(subject, committed(run) / run.seconds(), EVENTS)));
        figures.add(new Figure(
                figures.get(1).subject() + " / " + figures.get(0).subject(),
                figures.get(1).value() / figures.get(0).value(),
                "x"));
        return figures;
    }

    /** Runs the commands in turn, again and again, and returns each one's median run. */
    private Map<String, TimedProcess> race(Map<String, List<String>> commands)
            throws IOException, InterruptedException {
        Map<String, List<TimedProcess>> runs = new LinkedHashMap<>();
        for (int round = 0; round < repeats; round++) {
            for (Map.Entry<String, List<String>> command : commands.entrySet()) {
                runs.computeIfAbsent(command.getKey(), unused -> new ArrayList<>())
                        .add(runOnce(command.getValue()));
            }
        }
        Map<String, TimedProcess> medians = new LinkedHashMap<>();
        runs.forEach((subject, all) -> medians.put(
                subject,
                all.stream()
                        .sorted(Comparator.comparingDouble(TimedProcess::seconds))
                        .toList()
                        .get(repeats / 2)));
        return medians;
    }

    private TimedProcess runOnce(List<String> command) throws IOException, InterruptedException {
        Path scratch = Files.createTempDirectory("prn-bench");
        try {
            return TimedProcess.run(
                    command.stream()
                            .map(word -> word.replace(
                                    "{scratch}", scratch.resolve("run").toString()))
                            .toList(),
                    Duration.ofSeconds(300 * (long) Math.ceil(scale)));
        } finally {
            try (Stream<Path> files = Files.walk(scratch)) {
                for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
                    Files.delete(file);
                }
            }
        }
    }

    private static double committed(TimedProcess run) {
        return Json.parse(run.output()).number("committedEvents");
    }

    private String scaled(double end) {
        return BigDecimal.valueOf(end * scale)
                .setScale(3, RoundingMode.CEILING)
                .stripTrailingZeros()
                .toPlainString();
    }

    /** Returns the command that runs PRN as this process was run. */
    private List<String> prn(String line) {
        List<String> command = new ArrayList<>();
        command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
        command.addAll(java.lang.management.ManagementFactory.getRuntimeMXBean().getInputArguments());
        String classPath = System.getProperty("java.class.path");
        boolean oneJar = classPath.endsWith(".jar") && !classPath.contains(java.io.File.pathSeparator);
        command.addAll(oneJar ? List.of("-jar", classPath) : List.of("-cp", classPath, main.getName()));
        command.addAll(words(line));
        return command;
    }

    private static List<String> words(String line) {
        return List.of(line.strip().split("\\s+"));
    }
}
