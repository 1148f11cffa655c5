package prn.verif.internal;

import java.util.EnumMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.jspecify.annotations.Nullable;
import org.junit.platform.engine.discovery.DiscoverySelectors;
import org.junit.platform.launcher.EngineFilter;
import org.junit.platform.launcher.core.LauncherDiscoveryRequestBuilder;
import org.junit.platform.launcher.core.LauncherFactory;
import org.junit.platform.launcher.listeners.SummaryGeneratingListener;
import prn.emulator.internal.GvtChoice;
import prn.verif.internal.world.Claim;
import prn.verif.internal.world.Setup;
import prn.verif.internal.world.Violation;

/** One run of {@link GvtProperty}: what it looks for, and what it has found. */
final class Search {
    /** JUnit makes the property's instance, so it finds its search here. */
    private static final ThreadLocal<Search> CURRENT = new ThreadLocal<>();

    /** Held here because the logging system forgets the level of a logger that nobody refers to. */
    private static final Logger JQWIK_LOG = Logger.getLogger("net.jqwik");

    private final GvtChoice gvt;
    private final Set<Claim> sought;
    private final int pairs;
    private final int tries;
    private final long seed;
    private final Verifier.Monitor monitor;
    private final Map<HardCase, Long> reached = new EnumMap<>(HardCase.class);
    private long schedules;
    private Bounds bounds = Bounds.NONE;
    private @Nullable Counterexample found;

    Search(GvtChoice gvt, Set<Claim> sought, int pairs, int tries, long seed, Verifier.Monitor monitor) {
        this.gvt = gvt;
        this.sought = sought;
        this.pairs = pairs;
        this.tries = tries;
        this.seed = seed;
        this.monitor = monitor;
    }

    static Search current() {
        return Objects.requireNonNull(CURRENT.get());
    }

    /** Returns the first failing case, if any. */
    Optional<Counterexample> run() {
        SummaryGeneratingListener listener = new SummaryGeneratingListener();
        JQWIK_LOG.setLevel(Level.SEVERE);
        CURRENT.set(this);
        try {
            LauncherFactory.create()
                    .execute(
                            LauncherDiscoveryRequestBuilder.request()
                                    .selectors(DiscoverySelectors.selectClass(GvtProperty.class))
                                    .filters(EngineFilter.includeEngines("jqwik"))
                                    .enableImplicitConfigurationParameters(false)
                                    .configurationParameter("jqwik.database", "")
                                    .configurationParameter("jqwik.reporting.usejunitplatform", "true")
                                    .build(),
                            listener);
        } finally {
            CURRENT.remove();
        }
        if (found == null && !monitor.shouldStop() && listener.getSummary().getTestsSucceededCount() != 1) {
            Throwable cause = listener.getSummary().getFailures().stream()
                    .findFirst()
                    .orElseThrow()
                    .getException();
            throw cause instanceof RuntimeException unchecked
                    ? unchecked
                    : new IllegalStateException("the search failed: " + cause, cause);
        }
        return Optional.ofNullable(found);
    }

    boolean holds(Setup drawn, HostileSchedule schedule) {
        if (monitor.shouldStop()) {
            return false;
        }
        Widening widened = new Widening(schedules + 1, drawn, schedule, pairs);
        Setup setup = widened.setup();
        Trial trial = new Trial(setup, gvt, sought);
        Coverage coverage = new Coverage(trial.world());
        trial.world().watch(coverage);
        Optional<Violation> violation = trial.play(widened.moves());
        bounds = bounds.including(trial, coverage.gvtAdvances());
        coverage.reached.forEach(hardCase -> reached.merge(hardCase, 1L, Long::sum));
        monitor.progress(++schedules);
        violation.ifPresent(broken -> found = new Counterexample(broken.claim(), setup, trial.schedule()));
        return violation.isEmpty();
    }

    int tries() {
        return tries;
    }

    long seed() {
        return seed;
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
