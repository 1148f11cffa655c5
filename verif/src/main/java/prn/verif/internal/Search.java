package prn.verif.internal;

import java.util.EnumMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import prn.emulator.internal.machine.Algorithm;
import prn.verif.internal.world.Claim;
import prn.verif.internal.world.Setup;
import prn.verif.internal.world.Violation;

/** One pass over generated {@link Cases}: what it looks for, and what it has met. */
final class Search {
    private final Algorithm gvt;
    private final Set<Claim> sought;
    private final int pairs;
    private final int tries;
    private final long seed;
    private final Verifier.Monitor monitor;
    private final Map<HardCase, Long> reached = new EnumMap<>(HardCase.class);
    private long schedules;
    private Bounds bounds = Bounds.NONE;

    Search(Algorithm gvt, Set<Claim> sought, int pairs, int tries, long seed, Verifier.Monitor monitor) {
        this.gvt = gvt;
        this.sought = sought;
        this.pairs = pairs;
        this.tries = tries;
        this.seed = seed;
        this.monitor = monitor;
    }

    /** Returns the first failing case, if any. */
    Optional<Counterexample> run() {
        Cases cases = new Cases(seed);
        Optional<Counterexample> found = Optional.empty();
        while (found.isEmpty() && schedules < tries && !monitor.shouldStop()) {
            found = play(cases.setup(), cases.schedule());
        }
        return found;
    }

    private Optional<Counterexample> play(Setup drawn, HostileSchedule schedule) {
        Widening widened = new Widening(schedules + 1, drawn, schedule, pairs);
        Setup setup = widened.setup();
        Trial trial = new Trial(setup, gvt, sought);
        Coverage coverage = new Coverage(trial.world());
        trial.world().watch(coverage);
        Optional<Violation> violation = trial.play(widened.moves());
        bounds = bounds.including(trial, coverage.gvtAdvances());
        coverage.reached.forEach(hardCase -> reached.merge(hardCase, 1L, Long::sum));
        monitor.progress(++schedules);
        return violation.map(broken -> new Counterexample(broken.claim(), setup, trial.schedule()));
    }

    long schedules() {
        return schedules;
    }

    Bounds bounds() {
        return bounds;
    }

    long reached(HardCase hardCase) {
        return reached.getOrDefault(hardCase, 0L);
    }
}
