package prn.cli.internal.verify;

import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;
import picocli.CommandLine.Unmatched;
import prn.cli.internal.console.ExitCode;
import prn.cli.internal.console.Interruption;
import prn.cli.internal.console.ProgressBar;
import prn.cli.internal.console.Terminal;
import prn.cli.internal.run.SortedWords;
import prn.text.internal.Formats;
import prn.text.internal.Json;
import prn.text.internal.Table;
import prn.text.internal.Texts;
import prn.verif.Verdict;
import prn.verif.Verification;
import prn.verif.internal.faults.Fault;
import prn.verif.internal.world.Setup;

/** {@code prn verify}. */
@Command(
        description = "Check a GVT algorithm: get evidence, or a short counterexample.",
        sortOptions = false,
        abbreviateSynopsis = true,
        footer = {
            "",
            "These flags of prn run apply too: --sync, --window, --predecessors, --target-elements,",
            "--elastic-delay, --cancellation, --preempt, --gvt-manager and --processes.",
            "",
            "Examples:",
            "  prn verify",
            "  prn verify --exhaustive",
            "  prn verify --pairs 256",
            "  prn verify --sync yawns --gvt sharp",
            "  prn verify --fault paper-figure-7",
            "  prn verify --replay counterexample-paper-figure-7.json",
            "  prn verify --gvt docs/examples/Ledger.java",
            "  prn verify --jar mine.jar --gvt org.example.MyGvt --tries 100000"
        })
public final class VerifyCommand implements Callable<Integer> {
    @Option(
            names = "--gvt",
            paramLabel = "NAME",
            description = "The algorithm (default afa2p): a built-in one, a .java file, or a class in --jar.")
    private @Nullable String gvt;

    @Option(names = "--jar", paramLabel = "FILE", description = "The jar that holds the class named by --gvt.")
    private @Nullable Path jar;

    @Option(names = "--tries", paramLabel = "N", description = "Schedules to generate (default 20000).")
    private int tries = 20_000;

    @Option(
            names = "--pairs",
            paramLabel = "N",
            description = "The largest machine (default 64; 9 in an exhaustive search), up to 1024.")
    private @Nullable Integer pairs;

    @Option(names = "--seed", paramLabel = "S", description = "Seed of those schedules (default 1).")
    private long seed = 1;

    @Option(
            names = "--claim",
            paramLabel = "NAME",
            description = "Check one claim only, such as p12, or literal-tracks for the paper's own wording.")
    private @Nullable String claim;

    @Option(names = "--exhaustive", description = "Search every interleaving of small configurations first.")
    private boolean exhaustive;

    @Option(
            names = "--max-states",
            paramLabel = "N",
            description = "Where the search of one configuration gives up (default 5000000).")
    private int maxStates = 5_000_000;

    @Option(names = "--fault", paramLabel = "NAME", description = "Seed a fault, to see it caught.")
    private @Nullable String fault;

    @Option(names = "--list-faults", description = "List the faults that can be seeded.")
    private boolean listFaults;

    @Option(
            names = "--save",
            paramLabel = "FILE",
            description = "Where a counterexample goes (default: a new counterexample-NAME.json here).")
    private @Nullable Path save;

    @Option(
            names = "--replay",
            paramLabel = "FILE",
            description = "Run a saved counterexample; with --gvt, on that algorithm instead.")
    private @Nullable Path replay;

    @Mixin
    private Terminal terminal;

    @Spec
    private CommandSpec spec;

    /** Has picocli leave these to {@code SortedWords}. */
    @Unmatched
    List<String> words = new ArrayList<>();

    @Option(
            names = "--set",
            paramLabel = "NAME=VALUE",
            description = "Set a parameter of the algorithm. Unless its name is taken, --NAME VALUE does too.")
    private Map<String, String> parameters = new LinkedHashMap<>();

    private volatile ProgressBar.State state = new ProgressBar.State(Double.NaN, "preparing");

    @Override
    public Integer call() {
        if (listFaults) {
            Table table = new Table();
            Arrays.stream(Fault.values()).forEach(known -> table.row(Formats.word(known), known.description()));
            terminal.result(
                    Json.object(
                            "faults",
                            Arrays.stream(Fault.values()).map(Formats::word).toList()),
                    () -> table);
            return ExitCode.OK;
        }
        if (pairs != null && replay != null) {
            throw new IllegalArgumentException("--pairs does not go with --replay, whose file names its machine");
        }
        if (save != null && replay == null) {
            terminal.refuseOverwriting(Stream::empty, "--save");
            Texts.requireWritable(save);
        }
        if (exhaustive && (claim != null || replay != null)) {
            throw new IllegalArgumentException("--exhaustive goes with neither --claim nor --replay");
        }
        List<String> idle = replay != null
                ? terminal.warnIfGiven("with --replay", "--tries", "--seed", "--claim", "--max-states", "--save")
                : exhaustive ? List.of() : terminal.warnIfGiven("without --exhaustive", "--max-states");
        Verification verification = verification();
        Verdict verdict = replay != null
                ? verification.replay(replay)
                : Interruption.during(verification::stop, () -> search(verification));
        terminal.result(Terminal.withWarnings(idle, verdict.summary()), verdict::toString);
        return verdict.passed() ? ExitCode.OK : ExitCode.FAILED;
    }

    private Verification verification() {
        Verification verification = new Verification().tries(tries).seed(seed).onWarning(terminal::note);
        Stream.ofNullable(gvt).forEach(verification::gvt);
        Stream.ofNullable(jar).forEach(verification::jar);
        Stream.ofNullable(pairs).forEach(verification::pairs);
        Stream.ofNullable(claim).forEach(verification::claim);
        Stream.ofNullable(fault).forEach(verification::fault);
        if (exhaustive) {
            verification.exhaustive(maxStates);
        }
        SortedWords sorted = SortedWords.of(spec);
        boolean ofTheRun = sorted.flags().stream().allMatch(given -> Setup.isFlag(given.name()));
        if (!sorted.plain().isEmpty() || (gvt == null && !ofTheRun)) {
            throw new CommandLine.UnmatchedArgumentException(spec.commandLine(), words);
        }
        sorted.flags().forEach(given -> verification.set(given.name(), given.value()));
        parameters.forEach(verification::set);
        return verification;
    }

    private Verdict search(Verification verification) {
        verification.onProgress((text, fraction) -> state = new ProgressBar.State(fraction, text));
        Verdict verdict;
        try (ProgressBar unused = terminal.progress(() -> state)) {
            verdict = verification.run();
        }
        if (verdict.hasCounterexample()) {
            try {
                verdict.save(
                        save != null
                                ? save
                                : freeName(
                                        fault != null
                                                ? fault
                                                : String.valueOf(
                                                        verdict.summary().get("gvt"))));
            } catch (UncheckedIOException e) {
                terminal.note(e.getMessage() + "; choose another place with --save");
            }
        }
        return verdict;
    }

    private static Path freeName(String subject) {
        String stem =
                "counterexample-" + subject.replaceAll(".*[/\\\\]|\\.java$", "").replaceAll("[^\\w-]", "-");
        Path file = Path.of(stem + ".json");
        for (int number = 2; Files.exists(file); number++) {
            file = Path.of(stem + "-" + number + ".json");
        }
        return file;
    }
}
