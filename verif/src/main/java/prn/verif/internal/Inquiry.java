package prn.verif.internal;

import java.nio.file.Path;
import java.util.Objects;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.ObjDoubleConsumer;
import org.jspecify.annotations.Nullable;
import prn.emulator.internal.gvt.GvtUnit;
import prn.engine.internal.machine.Algorithm;
import prn.text.internal.Formats;
import prn.text.internal.Values;
import prn.verif.internal.explore.Configuration;
import prn.verif.internal.world.Claim;
import prn.verif.internal.world.Setup;

/** One verification, from the first case to its report. */
public final class Inquiry implements Verifier.Monitor {
    private static final long REPORT_EVERY_NS = 100_000_000;

    /**
     * How far to look.
     *
     * @param pairs the largest machine; null for each search's usual
     * @param maxStates where an exhaustive search gives up; null for no such search
     */
    public record Scope(
            @Nullable Integer pairs,
            int tries,
            long seed,
            @Nullable String claim,
            @Nullable Integer maxStates) {
        public Scope {
            Values.requireRange("--tries", tries, 1, 1_000_000_000);
            Values.requireRange("--max-states", Objects.requireNonNullElse(maxStates, 1), 1, 200_000_000);
            Values.requireRange("--pairs", Objects.requireNonNullElse(pairs, 1), 1, Setup.MAX_PAIRS);
            if (maxStates != null && claim != null) {
                throw new IllegalArgumentException("--exhaustive does not go with --claim");
            }
        }
    }

    private final Consumer<String> warnings;
    private final ObjDoubleConsumer<String> follower;
    private final BooleanSupplier stopping;
    private String counted = "state";
    private double all = Double.NaN;
    private long reportedNs = System.nanoTime() - REPORT_EVERY_NS;

    public Inquiry(Consumer<String> warnings, ObjDoubleConsumer<String> follower, BooleanSupplier stopping) {
        this.warnings = warnings;
        this.follower = follower;
        this.stopping = stopping;
    }

    public VerifyReport search(Subject subject, Scope scope) {
        Subject.Loaded loaded = subject.load(Objects.requireNonNullElse(scope.pairs(), Verifier.USUAL_PAIRS), warnings);
        Algorithm algorithm = loaded.algorithm();
        if (scope.maxStates() != null && !loaded.flags().settings().isEmpty()) {
            throw new IllegalArgumentException("--exhaustive searches plain Time Warp, so it does not go with --"
                    + loaded.flags().values().keySet().iterator().next());
        }
        if (algorithm.has(Algorithm.Trait.IN_VERILATOR)) {
            GvtUnit.requireFits(Objects.requireNonNullElse(scope.pairs(), Verifier.USUAL_PAIRS));
            if (scope.maxStates() != null) {
                throw new IllegalArgumentException(
                        "--exhaustive copies states, and those of " + algorithm + " are in Verilator; try prn-count");
            }
        }
        VerifyReport report = new VerifyReport(subject.name(), loaded, subject.fault());
        Verifier verifier = new Verifier(algorithm, loaded.flags(), this);
        long startNs = System.nanoTime();
        Claim only = scope.claim() == null ? null : Values.choice("--claim", Claim.class, scope.claim());
        Counterexample found = null;
        if (scope.maxStates() != null) {
            found = report.addExplorations(verifier.explore(
                    Objects.requireNonNullElse(scope.pairs(), Configuration.USUAL_CROWD), scope.maxStates()));
        }
        // Configurations that can be searched in full say nothing of long runs, so the schedules always follow.
        if (found == null && !shouldStop()) {
            counted = "schedule";
            all = scope.tries();
            int pairs = Objects.requireNonNullElse(scope.pairs(), Verifier.USUAL_PAIRS);
            found = report.addEvidence(verifier.sample(pairs, scope.tries(), scope.seed(), only), scope.seed());
        }
        report.addDuration(System.nanoTime() - startNs);
        if (found != null) {
            report.addReplay(subject.saved(found), found.replay(algorithm));
        }
        if (shouldStop()) {
            report.interrupt();
        }
        return report;
    }

    public VerifyReport replay(Subject named, Path file) {
        SavedCounterexample saved = SavedCounterexample.read(file);
        Subject subject = named.completedBy(saved);
        Subject.Loaded loaded = subject.load(Setup.MAX_PAIRS, warnings);
        Counterexample found = saved.counterexample();
        Counterexample.Replay replayed = new Counterexample(
                        found.claim(), found.setup().under(loaded.flags()), found.moves())
                .replay(loaded.algorithm());
        if (replayed.vacuousMoves() > 0 && replayed.violations().isEmpty()) {
            String vacuous = Formats.count(replayed.vacuousMoves(), "move")
                    + " named a message or an auxiliary processor that was not there";
            // Another algorithm, or a mended one, sends other messages. The file's own has no such excuse.
            if (named.gvt() == null && named.fault() == null) {
                throw new IllegalArgumentException(file + " is not a counterexample that can be replayed: " + vacuous);
            }
            warnings.accept(vacuous + ", so this is not quite the saved run; prn verify without --replay is the test");
        }
        VerifyReport report = new VerifyReport(subject.name(), loaded, subject.fault());
        report.addReplay(saved, replayed);
        return report;
    }

    @Override
    public void progress(long done) {
        if (System.nanoTime() - reportedNs >= REPORT_EVERY_NS) {
            reportedNs = System.nanoTime();
            follower.accept(Formats.count(done, counted), done / all);
        }
    }

    @Override
    public boolean shouldStop() {
        return stopping.getAsBoolean() || Thread.currentThread().isInterrupted();
    }
}
