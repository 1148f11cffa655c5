package prn.verif.internal;

import java.util.EnumMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import prn.engine.internal.describe.RunDescription;
import prn.engine.internal.machine.Algorithm;
import prn.verif.internal.world.Claim;
import prn.verif.internal.world.Setup;
import prn.verif.internal.world.Violation;

/** One pass over generated {@link Cases}: the claims that it checks, and the coverage that it has reached. */
final class Search {
    /** The latest time in a conservative run. Such a run refuses times from 2^46 on if its model has no lookahead. */
    private static final long LATEST_CONSERVATIVE_TIME = 1L << 45;

    private final Algorithm gvt;
    private final RunDescription flags;
    private final Set<Claim> sought;
    private final int pairs;
    private final int tries;
    private final long seed;
    private final Verifier.Monitor monitor;
    private final Map<HardCase, Long> reached = new EnumMap<>(HardCase.class);
    private long schedules;
    private Bounds bounds = Bounds.NONE;

    Search(
            Algorithm gvt,
            RunDescription flags,
            Set<Claim> sought,
            int pairs,
            int tries,
            long seed,
            Verifier.Monitor monitor) {
        this.gvt = gvt;
        this.flags = flags;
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
        Setup setup = widened.setup().under(flags);
        if (!setup.policy().rollsBack()) {
            setup = setup.with(setup.script().retimed(time -> Math.min(time, LATEST_CONSERVATIVE_TIME)));
        }
        Trial trial = new Trial(setup, gvt, sought);
        Coverage coverage = new Coverage(trial.world());
        trial.world().watch(coverage);
        Optional<Violation> violation = trial.play(
                trial.world().hasSubtrees() ? schedule.withSubtrees(widened.moves(), setup.nodes()) : widened.moves());
        bounds = bounds.including(trial, coverage.gvtAdvances());
        coverage.reached.forEach(hardCase -> reached.merge(hardCase, 1L, Long::sum));
        monitor.progress(++schedules);
        return violation.map(
                broken -> new Counterexample(broken.claim(), trial.world().setup(), trial.schedule()));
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
