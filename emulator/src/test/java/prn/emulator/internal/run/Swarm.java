package prn.emulator.internal.run;

import java.util.SplittableRandom;
import prn.sim.Event;
import prn.sim.Lp;
import prn.sim.Model;

/**
 * A generated model. Tokens wander, and each hop sets off a burst. What is sent depends on all that the LP has seen,
 * so every straggler changes it.
 */
record Swarm(
        int lps,
        int tokens,
        int burstDepth,
        int burstWidth,
        int burstDelay,
        int hopDelay,
        int hopsPerTick,
        int localPercent,
        long lookahead)
        implements Model {
    static Swarm draw(SplittableRandom random) {
        return new Swarm(
                random.nextInt(2, 25),
                random.nextInt(1, 4),
                random.nextInt(4),
                random.nextInt(2, 4),
                random.nextBoolean() ? 1 : 4,
                new int[] {2, 3, 10, 40}[random.nextInt(4)],
                new int[] {1, 1, 5, 40}[random.nextInt(4)],
                new int[] {0, 0, 50, 90}[random.nextInt(4)],
                random.nextInt(4) == 0 ? 1 : 0);
    }

    @Override
    public int stateWords() {
        return 1;
    }

    /** Leaves time for about 600 hops in all. */
    @Override
    public long endTime() {
        return 2 + 300L * (hopDelay - 1 + 2 * lookahead * hopsPerTick) / ((long) lps * tokens * hopsPerTick);
    }

    @Override
    public void start(Lp lp) {
        for (int token = 0; token < tokens; token++) {
            lp.send(lp.id(), lp.nextInt(2), 0, lp.nextLong());
        }
    }

    @Override
    public void handle(Lp lp, Event event) {
        long memory = 31 * lp.get(0) + event.value();
        lp.set(0, memory);
        for (int left = event.kind() < burstDepth ? lp.nextInt(burstWidth) : 0; left > 0; left--) {
            lp.send(target(lp), lookahead + lp.nextInt(burstDelay), event.kind() + 1, memory);
        }
        if (event.kind() == 0) {
            long hops = event.extra() + 1;
            lp.send(target(lp), lookahead + (hops % hopsPerTick == 0 ? lp.nextInt(hopDelay) : 0), 0, memory, hops);
        }
    }

    private int target(Lp lp) {
        return lp.nextInt(100) < localPercent ? lp.id() : lp.nextInt(lps);
    }
}
