package prn.bench.internal;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Programs that are timed side by side: each is a process, from its start to its exit, and they take turns. */
final class Race {
    /** In a command, this stands for a path that does not exist, and is deleted afterwards. */
    static final String SCRATCH = "{scratch}";

    private record Contestant(List<String> command, List<List<String>> beside) {}

    private final Map<String, Contestant> contestants = new LinkedHashMap<>();
    private final int repeats;
    private final Duration limit;

    Race(int repeats, Duration limit) {
        this.repeats = repeats;
        this.limit = limit;
    }

    Race add(String subject, List<String> command) {
        return add(subject, command, List.of());
    }

    /** Adds a command that runs beside some background commands, which start with it and are ended when it ends. */
    Race add(String subject, List<String> command, List<List<String>> beside) {
        contestants.put(subject, new Contestant(command, beside));
        return this;
    }

    /** Runs the commands, and returns the median run of each, by subject. */
    Map<String, TimedProcess> run() throws IOException, InterruptedException {
        Map<String, List<TimedProcess>> runs = new LinkedHashMap<>();
        for (int round = 0; round < repeats; round++) {
            for (Map.Entry<String, Contestant> contestant : contestants.entrySet()) {
                runs.computeIfAbsent(contestant.getKey(), unused -> new ArrayList<>())
                        .add(runInCompany(contestant.getValue()));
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

    private TimedProcess runInCompany(Contestant contestant) throws IOException, InterruptedException {
        List<Process> others = new ArrayList<>();
        try {
            for (List<String> command : contestant.beside()) {
                others.add(new ProcessBuilder(command)
                        .redirectErrorStream(true)
                        .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                        .start());
            }
            TimedProcess run = runOnce(contestant.command());
            if (!others.stream().allMatch(Process::isAlive)) {
                throw new IllegalStateException("a process that was to keep a core busy ended first");
            }
            return run;
        } finally {
            others.forEach(other -> other.destroyForcibly().onExit().join());
        }
    }

    private TimedProcess runOnce(List<String> command) throws IOException, InterruptedException {
        Path scratch = Files.createTempDirectory("prn-bench");
        try {
            return TimedProcess.run(
                    command.stream()
                            .map(word ->
                                    word.replace(SCRATCH, scratch.resolve("run").toString()))
                            .toList(),
                    limit);
        } finally {
            try (Stream<Path> files = Files.walk(scratch)) {
                for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
                    Files.delete(file);
                }
            }
        }
    }
}
