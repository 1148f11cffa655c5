package prn.verif.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import prn.reduction.internal.AckTag;
import prn.verif.internal.world.Script;
import prn.verif.internal.world.Setup;

/**
 * Generates random machines, workloads and schedules from a seed. The cases are small, and {@link Widening} enlarges
 * some of them. A schedule is itself a seed, which has no smaller form, so {@link Shrinker} works on the moves.
 */
final class Cases {
    private static final long WRAP = 1L << AckTag.SEQUENCE_BITS;
    private static final int MOST_EVENTS = 20;
    private static final int MOST_MOVES = 500;

    private final SplittableRandom random;

    Cases(long seed) {
        random = new SplittableRandom(seed);
    }

    HostileSchedule schedule() {
        return new HostileSchedule(random.nextLong(), random.nextInt(MOST_MOVES + 1));
    }

    Setup setup() {
        int pairs = oneOf(1, 2, 3, 3, 3, 4);
        int lanes = oneOf(1, 1, 2, 3);
        int fifoSize = oneOf(1, 2, 4, 8, 16);
        int history = oneOf(1, 3, 64, 64);
        int batch = oneOf(1, 1, 1, 3);
        long firstSequence = oneIn(3) ? 0 : WRAP - oneOf(1, 3);
        return new Setup(pairs, lanes, fifoSize, history, batch, oneIn(3), firstSequence, script());
    }

    /**
     * Generates a workload. Short delays make ties, and parents that come just before their children make the chains
     * along which rollbacks cascade.
     */
    private Script script() {
        int lps = oneOf(2, 3, 3, 4, 6);
        boolean failing = oneIn(5);
        List<Script.Line> lines = new ArrayList<>();
        for (int left = random.nextInt(MOST_EVENTS + 1); left > 0; left--) {
            int parent = oneIn(4) ? Script.START : Math.max(Script.START, lines.size() - oneOf(1, 2, 3));
            lines.add(new Script.Line(
                    parent,
                    random.nextInt(lps),
                    oneOf(0, 0, 1, 5, 10, 20),
                    oneIn(3),
                    failing ? fails() : Script.Fails.NEVER));
        }
        return new Script(lps, lines, oneIn(2));
    }

    private Script.Fails fails() {
        if (!oneIn(5)) {
            return Script.Fails.NEVER;
        }
        return oneIn(4) ? Script.Fails.ALWAYS : Script.Fails.IF_ODD;
    }

    private int oneOf(int... values) {
        return values[random.nextInt(values.length)];
    }

    private boolean oneIn(int odds) {
        return random.nextInt(odds) == 0;
    }
}
