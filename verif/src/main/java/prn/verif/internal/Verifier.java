package prn.verif.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import prn.engine.internal.describe.RunDescription;
import prn.engine.internal.machine.Algorithm;
import prn.text.internal.Formats;
import prn.verif.internal.checkers.Checkers;
import prn.verif.internal.explore.Configuration;
import prn.verif.internal.explore.Explorer;
import prn.verif.internal.world.Claim;
import prn.verif.internal.world.Move;
import prn.verif.internal.world.Script;
import prn.verif.internal.world.Setup;
import prn.verif.internal.world.World;

/** Looks for a broken claim in one GVT algorithm, by generated schedules or exhaustively. */
public final class Verifier {
    public static final int USUAL_PAIRS = 64;

    /** The most searches after a failure. The shortest of their counterexamples is kept. */
    private static final int SEARCHES_AFTER_FAILURE = 4;

    private static final int LONG_SCRIPT = 50;

    private final Algorithm gvt;
    private final RunDescription flags;
    private final Monitor monitor;

    /** Is told how many schedules or states are done, and may stop the work. */
    public interface Monitor {
        Monitor NONE = new Monitor() {};

        default void progress(long done) {}

        default boolean shouldStop() {
            return false;
        }
    }

    /** What generated schedules showed. {@code reached} counts the schedules in which each hard case arose. */
    public record Evidence(
            long schedules,
            Bounds bounds,
            Set<Claim> claims,
            Map<HardCase, Long> reached,
            @Nullable Counterexample counterexample) {
        public List<HardCase> missed() {
            return reached.keySet().stream()
                    .filter(hardCase -> Objects.equals(reached.get(hardCase), 0L))
                    .toList();
        }
    }

    /** What the search through one configuration showed. */
    public record Exploration(
            Configuration configuration,
            Explorer.Result result,
            @Nullable Counterexample counterexample) {}

    public Verifier(Algorithm gvt, Monitor monitor) {
        this(gvt, RunDescription.DEFAULT, monitor);
    }

    /** Creates a verifier whose machines use the values of {@link Setup#FLAGS} in {@code flags}. */
    public Verifier(Algorithm gvt, RunDescription flags, Monitor monitor) {
        this.flags = flags;
        this.gvt = gvt;
        this.monitor = monitor;
    }

    /** Checks every claim that applies, or only the given claim, on machines of up to {@code pairs} pairs. */
    public Evidence sample(int pairs, int tries, long seed, @Nullable Claim only) {
        World world = new World(new Setup(1, 1, 1, 1, 1, false, 0, new Script(1, List.of())).under(flags), gvt);
        Set<Claim> claims = only == null ? Checkers.claimsFor(world) : Set.of(only);
        if (only == Claim.NO_ROLLBACK && !world.setup().isConservative()) {
            throw new IllegalArgumentException("no-rollback is a claim about --sync conservative and yawns");
        }
        if (only != null && !world.runsAfa2p() && !Checkers.claimsFor(world).contains(only)) {
            throw new IllegalArgumentException(Formats.word(only) + " is a claim about AFA2P, not about " + gvt.name());
        }
        Search search = new Search(gvt, flags, claims, pairs, tries, seed, monitor);
        Counterexample found = search.run()
                .map(first -> improve(first, only == null, pairs, tries, seed))
                .orElse(null);
        Map<HardCase, Long> reached = new EnumMap<>(HardCase.class);
        Arrays.stream(HardCase.values())
                .filter(hardCase -> hardCase.canArise(world, pairs))
                .forEach(hardCase -> reached.put(hardCase, search.reached(hardCase)));
        return new Evidence(search.schedules(), search.bounds(), claims, reached, found);
    }

    /**
     * Searches for a better counterexample. A run with a harmful outcome is better than one that only breaks a step of
     * the proof, and a short run is better than a long one.
     */
    private Counterexample improve(Counterexample first, boolean seekHarm, int pairs, int tries, long seed) {
        List<Counterexample> found = new ArrayList<>();
        Set<Claim> sought = seekHarm ? Claim.of(Claim.Kind.OUTCOME) : Set.of(first.claim());
        long left = tries;
        for (int round = 0; round < SEARCHES_AFTER_FAILURE && found.size() == round && left > 0; round++) {
            Search search = new Search(gvt, flags, sought, pairs, (int) left, seed + round, monitor);
            Optional<Counterexample> next =
                    round == 0 && sought.contains(first.claim()) ? Optional.of(first) : search.run();
            next.map(this::shrink).ifPresent(found::add);
            // A fault that needs a long run is costly to shrink, and will need a long run every time.
            boolean isLong = found.stream()
                    .anyMatch(each -> each.setup().script().lines().size() > LONG_SCRIPT);
            left = isLong ? 0 : left - search.schedules();
        }
        return found.stream()
                .min(Comparator.comparingInt(counterexample ->
                        counterexample.replay(gvt).steps().rows().size()))
                .orElseGet(() -> shrink(first));
    }

    private Counterexample shrink(Counterexample found) {
        return Shrinker.shrink(found, gvt, monitor);
    }

    /**
     * Turns an exhaustive search's path into a shrunk counterexample. The search knows only that a state cannot finish;
     * running on from that state tells whether GVT or an acknowledgment is stuck.
     */
    Counterexample counterexample(Claim broken, Setup setup, List<Move> path) {
        Counterexample found = new Counterexample(broken, setup, path);
        boolean onlyAnAck = broken == Claim.CRITERION_2 && !found.replay(gvt).reproduced();
        return shrink(onlyAnAck ? new Counterexample(Claim.LEMMA_4, setup, path) : found);
    }

    /** Searches the configurations of up to {@code pairs} pairs in turn, and stops at the first that fails. */
    public List<Exploration> explore(int pairs, int maxStates) {
        List<Exploration> explorations = new ArrayList<>();
        for (Configuration configuration : Configuration.upTo(pairs)) {
            Explorer.Result result = new Explorer(configuration, gvt).run(states -> {
                monitor.progress(states);
                return states >= maxStates || monitor.shouldStop();
            });
            Claim broken = result.broken();
            explorations.add(new Exploration(
                    configuration,
                    result,
                    broken == null ? null : counterexample(broken, configuration.setup(), result.path())));
            if (broken != null || monitor.shouldStop()) {
                break;
            }
        }
        return explorations;
    }
}
