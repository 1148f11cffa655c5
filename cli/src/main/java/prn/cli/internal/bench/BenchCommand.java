package prn.cli.internal.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;
import prn.bench.internal.Benchmarks;
import prn.bench.internal.Figures;
import prn.bench.internal.WholeRuns;
import prn.cli.internal.console.ExitCode;
import prn.cli.internal.console.Terminal;
import prn.text.internal.Formats;
import prn.text.internal.Json;
import prn.text.internal.Table;
import prn.text.internal.Values;

/** {@code prn bench}. */
@Command(
        description = "Measure PRN's own speed, beside its peers.",
        sortOptions = false,
        abbreviateSynopsis = true,
        footer = {
            "",
            "A peer's command is split at spaces and run without a shell, after {lps}, {lps-per-pair},",
            "{population}, {remote} and {end} are filled in. It must run PHOLD on 2 cores, with",
            "lookahead 0.1 and mean 1.",
            "",
            "Examples:",
            "  prn bench",
            "  prn bench network cycle --json",
            "  prn bench phold-small --peer 'ROSS=mpirun -np 2 phold --sync=3 --nlp={lps-per-pair}",
            "      --start-events={population} --remote={remote} --lookahead=0.1 --end={end}'"
        })
public final class BenchCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec;

    @Parameters(
            paramLabel = "NAME",
            description = "phold-small, phold-large, speed-up, crowded, pool, processes, allocation, network, cycle,"
                    + " journal, checkpoint, live or startup (default: all).")
    private List<String> names = new ArrayList<>();

    @Option(
            names = "--peer",
            paramLabel = "NAME=COMMAND",
            description = "Another simulator to run on the PHOLD workloads; may be repeated.")
    private Map<String, String> peers = new LinkedHashMap<>();

    @Option(
            names = "--baseline",
            paramLabel = "FILE",
            description = "The bin/prn of another build, to run beside this one in the PHOLD and cycle benchmarks.")
    private @Nullable Path baseline;

    @Option(
            names = "--repeats",
            paramLabel = "N",
            description = "Runs of each, of which the median counts (default 3).")
    private int repeats = 3;

    @Option(names = "--scale", paramLabel = "X", description = "Multiplies the length of every run (default 1).")
    private double scale = 1;

    @Mixin
    private Terminal terminal;

    @Override
    public Integer call() throws IOException, InterruptedException {
        Values.requireRange("--repeats", repeats, 1, 100);
        if (!(scale >= 0.001 && scale <= 1000)) {
            throw new IllegalArgumentException("--scale must be from 0.001 to 1000");
        }
        if (baseline != null && !(Files.isRegularFile(baseline) && Files.isExecutable(baseline))) {
            throw new IllegalArgumentException("--baseline " + baseline + " is not a program");
        }

        List<Benchmarks.Name> chosen = names.isEmpty()
                ? List.of(Benchmarks.Name.values())
                : names.stream()
                        .map(name -> Values.choice("benchmark", Benchmarks.Name.class, name))
                        .toList();
        List<String> warnings = new ArrayList<>(warnUnless("--peer", chosen, Benchmarks.Name::runsPeers));
        warnings.addAll(warnUnless("--baseline", chosen, Benchmarks.Name::runsBaseline));
        Benchmarks benchmarks = new Benchmarks(
                new WholeRuns(spec.root().userObject().getClass(), peers, baseline, repeats, scale),
                repeats,
                scale,
                terminal::note);
        Table table = new Table().row("benchmark", "subject", "figure", "");
        List<Object> rows = new ArrayList<>();
        for (Benchmarks.Name name : chosen) {
            terminal.note("running " + Formats.word(name));
            for (Figures.Figure figure : benchmarks.run(name).all()) {
                table.row(Formats.word(name), figure.subject(), Formats.rate(figure.value()), figure.unit());
                rows.add(Json.object(
                        "benchmark",
                        Formats.word(name),
                        "subject",
                        figure.subject(),
                        "value",
                        figure.value(),
                        "unit",
                        figure.unit()));
            }
        }
        int cores = Runtime.getRuntime().availableProcessors();
        terminal.result(
                Json.object(
                        "cores",
                        cores,
                        "java",
                        Runtime.version(),
                        "repeats",
                        repeats,
                        "scale",
                        scale,
                        "figures",
                        rows,
                        "warnings",
                        warnings),
                () -> table + "\nWall-clock unless emulated; medians of " + repeats
                        + " runs, or for live of one run's answers; on " + Formats.count(cores, "core") + ", Java "
                        + Runtime.version());
        return ExitCode.OK;
    }

    /** Warns of an option that none of the chosen benchmarks uses. */
    private List<String> warnUnless(String option, List<Benchmarks.Name> chosen, Predicate<Benchmarks.Name> uses) {
        List<String> users = Stream.of(Benchmarks.Name.values())
                .filter(uses)
                .map(Formats::word)
                .toList();
        return chosen.stream().anyMatch(uses)
                ? List.of()
                : terminal.warnIfGiven("without the benchmark " + Formats.alternatives(users), option);
    }
}
