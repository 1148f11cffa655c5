package prn.fpga.internal.cosim;

import java.util.List;
import java.util.SplittableRandom;
import prn.fpga.internal.cosim.Episodes.Episode;
import prn.fpga.internal.wire.CoreSize;
import prn.network.Operator;

/**
 * The long part of each round of the random stimulus. A core may have counters, time-outs or sleep states that a
 * mixture of operations never triggers. So here one operation is repeated, or withheld, for a long time or for exactly
 * a power of two.
 */
final class Endurance {
    private static final long FOR_EVER = Long.MAX_VALUE;
    private static final int MOST_SLEEPERS = 8;
    private static final Combination TICK = new Combination(false, true, false, 0, 0, false);

    private final RandomEdges edges;
    private final Episodes episodes;
    private final CoreSize size;
    private final SplittableRandom random;

    Endurance(RandomEdges edges, Episodes episodes, CoreSize size, SplittableRandom random) {
        this.edges = edges;
        this.episodes = episodes;
        this.size = size;
        this.random = random;
    }

    /** Plays a long episode whose reset is done, and then some short episodes whose lengths are in proportion to it. */
    void play(Episode episode) {
        withhold(episode);
        int longest = Integer.highestOneBit((int) Math.min(1 << 20, episode.cycles() / 24));
        for (int count = 2; count <= longest; count *= 2) {
            countExactly(count);
        }
        for (int sleeper = 0; sleeper < Math.min(MOST_SLEEPERS, size.ports()); sleeper++) {
            wake(size.ports() <= MOST_SLEEPERS ? sleeper : random.nextInt(size.ports()), longest + 8);
        }
    }

    /**
     * Floods the core, and then withholds operations: one port falls silent, another leaves a vector uncommitted, the
     * reader stops taking while ticks never stop, and at last everything idles.
     */
    private void withhold(Episode episode) {
        long length = episode.cycles();
        long end = edges.cycles() + length;
        edges.stretch(Pace.FLOOD, length * Math.min(4, episode.operators().size()), end);
        int silent = random.nextInt(size.ports());
        long silentPort = size.ports() > 1 ? 1L << silent : 0;
        long openPort = size.ports() > 2 ? 1L << ((silent + 1) % size.ports()) : 0;
        edges.restrain(silentPort, openPort);
        edges.stretch(Pace.UNREAD, FOR_EVER, Math.min(end, edges.cycles() + length / 3));
        edges.restrain(silentPort, 0);

        edges.commitOnly(openPort);
        drain();
        edges.stretch(Pace.PARKED, length / 8, end);
        edges.wander(end - length / 8);
        edges.stretch(Pace.BUSY, 8L * size.elements(), end);
        edges.stretch(Pace.IDLE, length, end);
        drain();
        edges.wander(end);
        edges.restrain(0, 0);
    }

    /**
     * Plays exactly {@code count} commits between two input cycles, then as many outputs between two takes, and as many
     * resets between two vectors.
     */
    private void countExactly(int count) {
        edges.reset(episodes.operators(Math.min(2, size.elements())), 0);
        edges.play(TICK, List.of());
        for (int commit = 0; commit < count; commit++) {
            edges.fillAll();
            edges.commitOnly(-1);
        }
        drain();
        edges.reset(episodes.operators(1), 0);
        edges.stretch(Pace.UNREAD, 2L * size.ports() + 8, FOR_EVER);
        for (int take = 0; take < 2; take++) {
            edges.stretch(Pace.UNREAD, take * (count - 1L), FOR_EVER);
            edges.stretch(Pace.READING, 1, FOR_EVER);
        }
        for (int reset = 0; reset < count; reset++) {
            edges.play(RandomEdges.PLAIN_RESET, episodes.operators(1));
            edges.stretch(Pace.IDLE, 1, FOR_EVER);
        }
        drain();
    }

    /** Plays a write, a commit and a tick, each as the first operation after a long idle stretch. */
    private void wake(int port, int rest) {
        // Under SUM, every port affects the output.
        edges.reset(List.of(Operator.SUM), 0);
        edges.fillAll();
        edges.commitOnly(-1);
        edges.writeOnly(1L << port);
        edges.stretch(Pace.IDLE, rest, FOR_EVER);
        edges.writeOnly(1L << port);
        edges.stretch(Pace.IDLE, rest, FOR_EVER);
        edges.commitOnly(1L << port);
        edges.stretch(Pace.IDLE, rest, FOR_EVER);
        drain();
    }

    private void drain() {
        edges.stretch(Pace.DRAINING, 8L * size.elements() + size.ports() + 16, FOR_EVER);
    }
}
