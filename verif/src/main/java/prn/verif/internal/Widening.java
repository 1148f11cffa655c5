package prn.verif.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import prn.sim.Model;
import prn.verif.internal.world.Move;
import prn.verif.internal.world.Script;
import prn.verif.internal.world.Setup;

/**
 * Enlarges some of the generated cases: in the machine, in the times, in length, or in how long messages hang. Small
 * cases find races, and large ones find what only shows at scale: a mask of 32 hosts, a time cut to an int, a round
 * counter that wraps. A case's number decides how it is enlarged, so every search gets its share of each kind, and
 * machines come smallest first.
 */
final class Widening {
    /**
     * The times at which a narrower type would go wrong: short, float, int, unsigned int, double, and a long that is
     * shifted or added to.
     */
    static final List<Long> LANDMARKS = List.of(1L << 16, 1L << 24, 1L << 31, 1L << 32, 1L << 53, 1L << 62);

    private static final int LARGEST_DRAWN = 4;
    private static final int EVERY_SIZE_UP_TO = 64;
    private static final int WIDE_ONE_IN = 40;
    private static final int LONG_ONE_IN = 1000;
    private static final List<LongScript> LONG_SCRIPTS = List.of(LongScript.RELAY, LongScript.SWARM, LongScript.FLOOD);
    private static final int HANGING_ONE_IN = 100;
    private static final int HANGING_ROUNDS = 2000;

    /**
     * Two cases of a default search are long enough to wrap a 16-bit count: of messages, and of an algorithm's rounds.
     */
    private static final int LONGEST_ONE_IN = 10_000;

    private static final int IDLE_ROUNDS = 600_000;

    /** Lengths of waits in milliseconds: past a likely time-out, and past 2^31 ns, 2^32 ns and 2^16 ms. */
    private static final List<Integer> WAITS = List.of(1, 200, 2200, 4400, 70_000);

    private final SplittableRandom random;
    private Setup setup;
    private List<Move> moves;

    /**
     * Enlarges a case, if its number, counted from 1, calls for that. A machine gets at most {@code mostPairs} pairs.
     */
    Widening(long number, Setup drawn, HostileSchedule schedule, int mostPairs) {
        random = new SplittableRandom(~schedule.seed());
        setup = drawn.with(Math.min(drawn.pairs(), mostPairs), drawn.script());
        moves = schedule.moves(setup.pairs());
        if (number % (2 * LONGEST_ONE_IN) == LONGEST_ONE_IN) {
            lengthen(LongScript.STREAM, mostPairs);
        } else if (number % (2 * LONGEST_ONE_IN) == 0) {
            setup = LongScript.RELAY.draw(setup, Math.min(2, mostPairs), random);
            moves = List.of(Move.PAUSE, new Move(Move.Kind.ROUNDS, IDLE_ROUNDS), Move.RESUME);
        } else if (number % LONG_ONE_IN == LONG_ONE_IN / 2) {
            lengthen(LONG_SCRIPTS.get((int) (number / LONG_ONE_IN % LONG_SCRIPTS.size())), mostPairs);
        } else if (number % HANGING_ONE_IN == HANGING_ONE_IN / 2) {
            insert(new Move(Move.Kind.CONTROL_ROUNDS, HANGING_ROUNDS));
        } else if (number % WIDE_ONE_IN == 0 && mostPairs > LARGEST_DRAWN) {
            spread(size(number / WIDE_ONE_IN - 1, mostPairs));
        }
        for (int waits = random.nextInt(8) == 0 ? 3 : 0; waits > 0; waits--) {
            insert(new Move(Move.Kind.WAIT, WAITS.get(random.nextInt(WAITS.size()))));
        }
        if (random.nextInt(4) == 0) {
            setup = setup.with(later(setup.script()));
        }
    }

    Setup setup() {
        return setup;
    }

    List<Move> moves() {
        return moves;
    }

    /** Puts a move somewhere in the schedule, more often early, while there is still work. */
    private void insert(Move move) {
        moves = new ArrayList<>(moves);
        moves.add(random.nextInt(1 + random.nextInt(1 + moves.size())), move);
    }

    /**
     * Chooses the size of a large machine. Every second machine is one pair larger than the previous such machine. The
     * rest favour small sizes, which are cheap, and the largest size.
     */
    private int size(long turn, int mostPairs) {
        int smallest = LARGEST_DRAWN + 1;
        if (turn % 2 == 0) {
            return smallest + (int) (turn / 2 % (Math.min(mostPairs, EVERY_SIZE_UP_TO) - LARGEST_DRAWN));
        }
        return turn % 16 == 15
                ? mostPairs
                : (int) (smallest * StrictMath.pow((mostPairs + 1.0) / smallest, random.nextDouble()));
    }

    /**
     * Moves the drawn pairs to places in a large machine, whose other pairs step in rounds, and may have events too.
     */
    private void spread(int pairs) {
        int drawnPairs = setup.pairs();
        int[] place = random.ints(0, pairs).distinct().limit(drawnPairs).toArray();
        if (random.nextBoolean() && Arrays.stream(place).noneMatch(pair -> pair == pairs - 1)) {
            place[random.nextInt(drawnPairs)] = pairs - 1;
        }
        Script script = setup.script()
                .renumbered(
                        pairs * ((setup.script().lps() - 1) / drawnPairs + 1),
                        lp -> lp / drawnPairs * pairs + place[lp % drawnPairs]);
        List<Script.Line> lines = new ArrayList<>(script.lines());
        for (int pair = random.nextInt(3) == 0 ? 0 : pairs; pair < pairs; pair++) {
            lines.add(new Script.Line(Script.START, pair, random.nextInt(40), false));
            lines.add(new Script.Line(lines.size() - 1, random.nextInt(pairs), random.nextInt(10), false));
        }
        setup = setup.with(pairs, new Script(script.lps(), lines, script.objects()));
        List<Move> spread = new ArrayList<>();
        for (Move move : moves.subList(0, moves.size() / 2)) {
            spread.add(move.kind().namesPair() ? new Move(move.kind(), place[move.index()]) : move);
            if (random.nextInt(12) == 0) {
                spread.addAll(rounds(place[random.nextInt(drawnPairs)], random.nextInt(4) == 0 ? 2 * pairs : 6));
            }
        }
        moves = spread;
    }

    /** Returns up to {@code most} rounds, in which messages may hang, one pair may starve, or all hosts may pause. */
    private List<Move> rounds(int starved, int most) {
        int count = 1 + random.nextInt(most);
        List<Move> rounds = new ArrayList<>(
                switch (random.nextInt(3)) {
                    case 0 -> List.of(new Move(Move.Kind.ROUNDS, count));
                    case 1 -> List.of(new Move(Move.Kind.CONTROL_ROUNDS, count));
                    default -> Collections.nCopies(Math.min(count, 8), new Move(Move.Kind.ROUND_WITHOUT, starved));
                });
        if (random.nextBoolean()) {
            rounds.add(0, Move.PAUSE);
            rounds.add(Move.RESUME);
        }
        return rounds;
    }

    /**
     * Replaces the case with a run of thousands of events. Fair stretches move the run along, so that hostile stretches
     * meet it at every stage.
     */
    private void lengthen(LongScript kind, int mostPairs) {
        setup = kind.draw(setup, mostPairs, random);
        // The first messages hang for a while, and the algorithm must keep count of a whole flood meanwhile.
        moves = new ArrayList<>(List.of(new Move(Move.Kind.CONTROL_ROUNDS, kind == LongScript.FLOOD ? 30 : 0)));
        for (int stretch = kind.hostileStretches(); stretch > 0; stretch--) {
            moves.addAll(new HostileSchedule(random.nextLong(), random.nextInt(60)).moves(setup.pairs()));
            moves.addAll(rounds(random.nextInt(setup.pairs()), 12));
            moves.add(new Move(Move.Kind.ROUNDS, random.nextInt(30)));
        }
    }

    /**
     * Shifts the events so that they straddle a landmark, or come just before the end of time. Sometimes only the later
     * events move.
     */
    private Script later(Script script) {
        long latest = script.latestTime();
        long pivot = random.nextLong(latest + 1);
        long landmark = LANDMARKS.get(random.nextInt(LANDMARKS.size()));
        long shift =
                random.nextInt(4) == 0 ? Model.NEVER - 1 - latest - random.nextInt(2) : Math.max(0, landmark - pivot);
        long from = random.nextInt(3) == 0 ? pivot : 0;
        return script.retimed(time -> time < from ? time : time + shift);
    }
}
