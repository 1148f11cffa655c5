package prn.cli.internal.verify;

import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import prn.cli.internal.ExitCode;
import prn.cli.internal.Interruption;
import prn.cli.internal.Parsing;
import prn.cli.internal.ProgressBar;
import prn.cli.internal.Terminal;
import prn.cli.internal.code.GvtCatalog;
import prn.cli.internal.code.UserCode;
import prn.emulator.internal.GvtChoice;
import prn.emulator.internal.GvtKind;
import prn.emulator.internal.Settings;
import prn.emulator.internal.text.Formats;
import prn.emulator.internal.text.Json;
import prn.emulator.internal.text.Table;
import prn.emulator.internal.text.Texts;
import prn.verif.internal.Counterexample;
import prn.verif.internal.SavedCounterexample;
import prn.verif.internal.Verifier;
import prn.verif.internal.explore.Configuration;
import prn.verif.internal.faults.Fault;
import prn.verif.internal.world.Claim;
import prn.verif.internal.world.Setup;

/** {@code prn verify}. */
@Command(
        description = "Check a GVT algorithm: get evidence, or a short counterexample.",
        sortOptions = false,
        abbreviateSynopsis = true,
        footer = {
            "",
            "Examples:",
            "  prn verify",
            "  prn verify --exhaustive",
            "  prn verify --pairs 256",
            "  prn verify --fault paper-figure-7",
            "  prn verify --replay counterexample-paper-figure-7.json",
            "  prn verify --gvt docs/examples/Ledger.java",
            "  prn verify --jar mine.jar --gvt org.example.MyGvt --tries 100000"
        })
public final class VerifyCommand implements Callable<Integer>, Verifier.Monitor {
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

    private volatile long done;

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
        Settings.requireRange("--tries", tries, 1, 1_000_000_000);
        Settings.requireRange("--max-states", maxStates, 1, 200_000_000);
        if (pairs != null) {
            Settings.requireRange("--pairs", pairs, 1, Setup.MAX_PAIRS);
        }
        if (pairs != null && replay != null) {
            throw new IllegalArgumentException("--pairs does not go with --replay, whose file names its machine");
        }
        if (save != null && replay == null) {
            terminal.refuseOverwriting("--save");
            Texts.requireWritable(save);
        }
        if (exhaustive && (claim != null || replay != null)) {
            throw new IllegalArgumentException("--exhaustive goes with neither --claim nor --replay");
        }
        VerifyReport report =
                replay != null ? replay(SavedCounterexample.read(replay)) : Interruption.during(() -> {}, this::search);
        terminal.result(report.json(), report::text);
        return report.passed() ? ExitCode.OK : ExitCode.FAILED;
    }

    private VerifyReport replay(SavedCounterexample saved) {
        // A saved file names the algorithm, but only the command line may have a user's code loaded.
        if (gvt == null && GvtKind.named(saved.gvt()).isEmpty()) {
            throw new IllegalArgumentException("that counterexample is for " + saved.gvt() + "; name it with --gvt");
        }
        String name = gvt == null ? saved.gvt() : gvt;
        String faultName = gvt == null && fault == null ? saved.fault() : fault;
        VerifyReport report = new VerifyReport(name, faultName);
        Counterexample.Replay replayed = saved.counterexample().replay(algorithm(name, faultName));
        if (replayed.vacuousMoves() > 0 && replayed.violations().isEmpty()) {
            String vacuous = Formats.count(replayed.vacuousMoves(), "move")
                    + " named a message or an auxiliary processor that was not there";
            // Another algorithm, or a mended one, sends other messages. The file's own has no such excuse.
            if (gvt == null && fault == null) {
                throw new IllegalArgumentException(
                        replay + " is not a counterexample that can be replayed: " + vacuous);
            }
            terminal.note(vacuous + ", so this is not quite the saved run; prn verify without --replay is the test");
        }
        report.addReplay(saved, replayed);
        return report;
    }

    private VerifyReport search() {
        String name = gvt == null ? GvtChoice.AFA2P.name() : gvt;
        GvtChoice algorithm = algorithm(name, fault);
        VerifyReport report = new VerifyReport(name, fault);
        Verifier verifier = new Verifier(algorithm, this);
        long startNs = System.nanoTime();
        Claim only = claim == null ? null : Parsing.flagChoice("--claim", Claim.class, claim);
        Counterexample found = null;
        if (exhaustive) {
            try (ProgressBar unused =
                    terminal.progress(() -> new ProgressBar.State(Double.NaN, Formats.count(done, "state")))) {
                found = report.addExplorations(
                        verifier.explore(Objects.requireNonNullElse(pairs, Configuration.USUAL_CROWD), maxStates));
            }
        }
        // Configurations that can be searched in full say nothing of long runs, so the schedules always follow.
        if (found == null && !shouldStop()) {
            done = 0;
            try (ProgressBar unused = terminal.progress(
                    () -> new ProgressBar.State((double) done / tries, Formats.count(done, "schedule")))) {
                found = report.addEvidence(
                        verifier.sample(Objects.requireNonNullElse(pairs, Verifier.USUAL_PAIRS), tries, seed, only),
                        seed);
            }
        }
        report.addDuration(System.nanoTime() - startNs);
        if (found != null) {
            SavedCounterexample saved = new SavedCounterexample(name, fault, found);
            report.addReplay(saved, found.replay(algorithm));
            Path file = save == null ? freeName(fault == null ? name : fault) : save;
            try {
                saved.write(file);
                report.addSaved(file);
            } catch (UncheckedIOException e) {
                terminal.note(e.getMessage() + "; choose another place with --save");
            }
        }
        return report;
    }

    private GvtChoice algorithm(String name, @Nullable String faultName) {
        UserCode code = new UserCode(jar, false, terminal::note);

        GvtChoice sound = GvtCatalog.find(name, code, GvtKind::forVerification);
        code.requireJarUsed(name);
        return faultName == null
                ? sound
                : Parsing.flagChoice("--fault", Fault.class, faultName).seedInto(sound);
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

    @Override
    public void progress(long count) {
        done = count;
    }

    @Override
    public boolean shouldStop() {
        return Interruption.happened();
    }
}
