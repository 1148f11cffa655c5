package prn.verif.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.IntSupplier;
import java.util.function.UnaryOperator;
import prn.engine.internal.machine.Algorithm;
import prn.verif.internal.world.Move;
import prn.verif.internal.world.Script;
import prn.verif.internal.world.Setup;

/**
 * Minimizes a counterexample. It drops events, moves and pairs, and simplifies the machine and the times, for as long
 * as the same claim still fails. A fault that needs thousands of messages leaves much to try, so the work is bounded,
 * in steps rather than by a clock.
 */
final class Shrinker {
    private static final long BUDGET = 12_000_000;
    private static final int MOST_IDLE_ROUNDS = 100_000;

    private final Algorithm gvt;
    private final Verifier.Monitor monitor;
    private Counterexample best;
    private long spent;

    /**
     * Whether rounds have been expanded into single steps. Shrinking works on rounds first, because a long run has far
     * fewer of them.
     */
    private boolean speltOut;

    private Shrinker(Counterexample found, Algorithm gvt, Verifier.Monitor monitor) {
        this.gvt = gvt;
        this.monitor = monitor;
        best = found;
    }

    static Counterexample shrink(Counterexample found, Algorithm gvt, Verifier.Monitor monitor) {
        Shrinker shrinker = new Shrinker(found, gvt, monitor);
        for (int size = Integer.MAX_VALUE; shrinker.spellOut() || shrinker.size() < size; ) {
            size = shrinker.size();
            shrinker.pass();
        }
        return shrinker.best;
    }

    private int size() {
        return best.moves().size() + script().lines().size() + best.setup().pairs();
    }

    private Script script() {
        return best.setup().script();
    }

    /** Expands rounds into single steps, if the schedule is now short enough. Returns whether this call did so. */
    private boolean spellOut() {
        if (speltOut) {
            return false;
        }
        Optional<List<Move>> steps = play(best.setup(), best.moves()).flatMap(Trial::speltOut);
        steps.ifPresent(moves -> best = new Counterexample(best.claim(), best.setup(), moves));
        speltOut = steps.isPresent();
        return speltOut;
    }

    private void pass() {
        if (!speltOut) {
            // A fault that only needs many rounds needs no hostile move, and often no event either.
            int rounds = best.moves().stream()
                    .filter(move -> move.kind().isRound())
                    .mapToInt(Move::index)
                    .sum();
            attempt(best.setup(), List.of(), best.moves().size());
            attempt(
                    best.setup(),
                    List.of(Move.PAUSE, new Move(Move.Kind.ROUNDS, Math.min(2 * rounds, MOST_IDLE_ROUNDS))),
                    best.moves().size());
        }
        simplifyMachine();
        simplifyTimes();
        dropRanges(() -> script().lines().size(), (from, to) -> attempt(script().without(from, to)));
        dropPairs();
        dropRanges(() -> best.moves().size(), (from, to) -> {
            List<Move> fewer = new ArrayList<>(best.moves());
            fewer.subList(from, to).clear();
            attempt(best.setup(), fewer, best.moves().size() - 1);
        });
    }

    private void simplifyMachine() {
        List<UnaryOperator<Setup>> simplifications = List.of(
                s -> new Setup(
                        s.pairs(), 1, s.fifoSize(), s.history(), s.batch(), s.lazy(), s.firstSequence(), s.script()),
                s -> new Setup(s.pairs(), s.lanes(), 16, 64, s.batch(), s.lazy(), s.firstSequence(), s.script()),
                s -> new Setup(
                        s.pairs(), s.lanes(), s.fifoSize(), s.history(), 1, false, s.firstSequence(), s.script()),
                s -> new Setup(s.pairs(), s.lanes(), s.fifoSize(), s.history(), s.batch(), s.lazy(), 0, s.script()),
                s -> s.with(s.script().unfailing()),
                s -> s.with(new Script(s.script().lps(), s.script().lines())));
        for (UnaryOperator<Setup> simplify : simplifications) {
            Setup simpler = simplify.apply(best.setup()).under(best.setup().flags());
            if (!simpler.equals(best.setup())) {
                attempt(simpler, best.moves(), Integer.MAX_VALUE);
            }
        }
    }

    /**
     * Tries the same order of events at small times, and then just past each of {@link Widening#LANDMARKS}, lowest
     * first. The offset of 3 makes a time that a float or a double rounds up.
     */
    private void simplifyTimes() {
        long[] distinct = Arrays.stream(script().times()).sorted().distinct().toArray();
        long latest = script().latestTime();
        List<Long> origins = new ArrayList<>(List.of(0L));
        origins.addAll(Widening.LANDMARKS);
        for (long origin : origins) {
            if (latest < Widening.LANDMARKS.get(0)
                    || latest - 10L * distinct.length <= origin
                    || attempt(script().retimed(time -> origin + 3 + 10L * Arrays.binarySearch(distinct, time)))) {
                return;
            }
        }
    }

    /**
     * Tries to drop each pair that has no events. Its LPs go with it, and the other pairs keep their LPs and their
     * order.
     */
    private void dropPairs() {
        for (int pair = best.setup().pairs() - 1; pair >= 0 && best.setup().pairs() > 1; pair--) {
            int dropped = pair;
            int pairs = best.setup().pairs();
            if (script().lines().stream().anyMatch(line -> line.lp() % pairs == dropped)) {
                continue;
            }
            Script script = script().renumbered(
                            (script().lps() + pairs - 1) / pairs * (pairs - 1),
                            lp -> lp / pairs * (pairs - 1) + lp % pairs - (lp % pairs > dropped ? 1 : 0));
            List<Move> moves = best.moves().stream()
                    .filter(move -> !move.kind().namesPair() || move.index() != dropped)
                    .map(move -> move.kind().namesPair() && move.index() > dropped
                            ? new Move(move.kind(), move.index() - 1)
                            : move)
                    .toList();
            attempt(best.setup().with(pairs - 1, script), moves, Integer.MAX_VALUE);
        }
    }

    /**
     * Offers ever shorter ranges of a list for removal, from its end. It leaves most of the budget for what follows.
     */
    private void dropRanges(IntSupplier size, BiConsumer<Integer, Integer> drop) {
        long limit = spent + (BUDGET - spent) / 3;
        for (int chunk = Integer.highestOneBit(size.getAsInt()); chunk > 0; chunk /= 2) {
            for (int end = size.getAsInt(); end > 0 && spent < limit; end = Math.min(end - chunk, size.getAsInt())) {
                drop.accept(Math.max(0, end - chunk), end);
            }
        }
    }

    private boolean attempt(Script script) {
        return attempt(best.setup().with(script), best.moves(), Integer.MAX_VALUE);
    }

    /** Keeps a candidate if it also fails, within {@code longest} moves. Returns whether it was kept. */
    private boolean attempt(Setup setup, List<Move> moves, int longest) {
        if (spent > BUDGET || monitor.shouldStop()) {
            return false;
        }
        Optional<List<Move>> schedule = play(setup, moves)
                .flatMap(trial -> speltOut ? trial.speltOut() : Optional.of(trial.schedule()))
                .filter(played -> played.size() <= longest);
        schedule.ifPresent(played -> best = new Counterexample(best.claim(), setup, played));
        return schedule.isPresent();
    }

    private Optional<Trial> play(Setup setup, List<Move> moves) {
        Trial trial = new Trial(setup, gvt, Set.of(best.claim()));
        boolean fails = trial.play(moves).isPresent();
        spent += trial.cost();
        return fails ? Optional.of(trial) : Optional.empty();
    }
}
