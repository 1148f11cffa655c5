package prn.fpga.internal.cosim;

import static prn.fpga.internal.cosim.Combination.SEVERAL;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.stream.Stream;
import prn.fpga.internal.cosim.Episodes.Episode;
import prn.fpga.internal.tools.Pins;
import prn.fpga.internal.wire.CoreSize;
import prn.network.Operator;

/**
 * The random stimulus at the pins: anything that the interface allows, on any edge, and noise on the inputs that mean
 * nothing at the time. It first plays every {@link Combination} once, and then {@link Episodes} at a changing pace.
 */
final class RandomEdges {
    private static final int LONGEST_STRETCH_BITS = 11;
    static final Combination PLAIN_RESET = new Combination(true, false, false, 0, 0, false);

    private final CoreSize size;
    private final Comparison comparison;
    private final Consumer<Pins> edges;
    private final SplittableRandom random;
    private final Episodes episodes;
    private final Words values;
    private final Words tags;
    private final WriterBanks banks;
    private final List<Combination> resets;
    private final long allPorts;
    private final int elementCodes;
    private final Pins pins = new Pins();
    private Pace pace = Pace.BUSY;
    private boolean uniformTags = true;
    private int writer;
    private long cycles;
    private long silentPorts;
    private long openPorts;

    RandomEdges(CoreSize size, Comparison comparison, Consumer<Pins> edges, long seed) {
        this.size = size;
        this.comparison = comparison;
        this.edges = edges;
        random = new SplittableRandom(seed);
        episodes = new Episodes(size, random);
        values = new Words(size.valueBits(), random);
        tags = new Words(size.tagBits(), random);
        banks = new WriterBanks(size);
        resets = Combination.possible(size.ports()).stream()
                .filter(Combination::reset)
                .toList();
        allPorts = -1L >>> (Long.SIZE - size.ports());
        elementCodes = Math.max(2, Integer.highestOneBit(2 * size.elements() - 1));
    }

    void run() {
        tour();
        while (!comparison.isOver()) {
            run(episodes.next());
        }
    }

    /**
     * Plays every combination once, and gives each the time to show at the output. Few elements are in use, to keep
     * this short.
     */
    private void tour() {
        int elements = Math.min(2, size.elements());
        int settlingCycles = 3 * elements + Integer.bitCount(size.nodes());
        play(PLAIN_RESET, episodes.operators(1));
        // With one element, every tick finishes an output, so these resets hit an output at each stage of its way.
        for (int delay = 0; delay < 2; delay++) {
            stretch(Pace.BUSY, Long.MAX_VALUE, cycles + settlingCycles);
            stretch(Pace.IDLE, delay, Long.MAX_VALUE);
            play(PLAIN_RESET, episodes.operators(1));
        }
        reset(episodes.operators(elements), 1);
        List<Combination> left = new ArrayList<>(Combination.possible(size.ports()));
        while (!left.isEmpty()) {
            play(left.remove(random.nextInt(left.size())), episodes.operators(1 + random.nextInt(elements)));
            stretch(Pace.BUSY, Long.MAX_VALUE, cycles + settlingCycles + random.nextInt(elements));
        }
    }

    private void run(Episode episode) {
        reset(episode.operators(), chance(0.7) ? 0 : 1 + random.nextInt(1 << random.nextInt(6)));
        if (episode.endsRound()) {
            new Endurance(this, episodes, size, random).play(episode);
        } else {
            wander(cycles + episode.cycles());
        }
        // Add a few edges, or every reset would come right after a tick.
        stretch(Pace.any(random), random.nextInt(4), Long.MAX_VALUE);
    }

    /**
     * Resets in the midst of any other operations, and holds the reset for {@code moreEdges} more edges, which have no
     * commits.
     */
    void reset(List<Operator> operators, int moreEdges) {
        play(resets.get(random.nextInt(resets.size())), operators);
        for (int left = moreEdges; left > 0; ) {
            Combination held = resets.get(random.nextInt(resets.size()));
            if (held.committers() == 0) {
                play(held, operators);
                left--;
            }
        }
    }

    void wander(long endCycle) {
        while (cycles < endCycle && !comparison.isOver()) {
            long longest = Math.min(4L << random.nextInt(LONGEST_STRETCH_BITS), 4 * (endCycle - cycles));
            stretch(Pace.any(random), 1 + random.nextLong(longest), endCycle);
        }
    }

    /** Plays {@code edgeCount} edges at one pace, or stops at the tick of {@code endCycle} if that comes first. */
    void stretch(Pace next, long edgeCount, long endCycle) {
        pace = next;
        for (long edge = 0; edge < edgeCount && cycles < endCycle && !comparison.isOver(); edge++) {
            if (chance(1.0 / (8 * size.ports() * (pins.lastElement + 1)))) {
                values.vary();
                tags.vary();
                // Tags that are alike would hide a wrong choice between them.
                uniformTags = chance(0.75);
            }
            randomEdge();
        }
    }

    long cycles() {
        return cycles;
    }

    /**
     * Keeps the {@code silent} ports from writing and committing in later stretches, and the {@code open} ports from
     * committing.
     */
    void restrain(long silent, long open) {
        silentPorts = silent;
        openPorts = open;
    }

    /** Plays an edge with nothing but a write on these ports. */
    void writeOnly(long ports) {
        write(ports);
        pins.inValue = values.uniform();
        edge();
    }

    /** Writes to all ports at once, until each has a whole vector. */
    void fillAll() {
        while (banks.full() != allPorts) {
            writer = Long.numberOfTrailingZeros(~banks.full());
            writeOnly(allPorts);
        }
    }

    /** Plays an edge with nothing but a commit, on those of these ports that can. */
    void commitOnly(long ports) {
        pins.inCommit = ports & banks.full();
        edge();
    }

    private void randomEdge() {
        drawTickAndTake();
        long committers = banks.full() & ~silentPorts & ~openPorts;
        if (committers != 0 && chance(pace.commit())) {
            pins.inCommit = chance(pace.together()) ? someOf(committers) : oneOf(committers);
        }
        if (chance(pace.write())) {
            if (banks.missing(writer) == 0 || (silentPorts & 1L << writer) != 0 || chance(pace.disorder() / 4)) {
                writer = random.nextInt(size.ports());
            }
            write(((1L << writer) | (chance(pace.together()) ? someOf(allPorts) : 0)) & ~silentPorts);
        }
        edge();
    }

    /**
     * Plays an edge with this combination, after the writes that its commits need.
     *
     * @param operators the operators of the elements in use from then on, if the combination has a reset
     */
    void play(Combination wanted, List<Operator> operators) {
        pace = Pace.BUSY;
        long writers;
        long committers;
        do {
            committers = choose(wanted.committers(), allPorts);
            writers = choose(wanted.writers(), wanted.shared() ? allPorts : allPorts & ~committers);
        } while (Math.min(SEVERAL, Long.bitCount(committers)) != wanted.committers()
                || Math.min(SEVERAL, Long.bitCount(writers)) != wanted.writers()
                || ((writers & committers) != 0) != wanted.shared());
        for (long lacking; (lacking = committers & ~banks.full()) != 0; ) {
            writer = Long.numberOfTrailingZeros(oneOf(lacking));
            drawTickAndTake();
            write((1L << writer) | someOf(lacking));
            edge();
        }
        if (wanted.reset()) {
            pins.reset = true;
            pins.lastElement = operators.size() - 1;
            pins.operators = Stream.concat(
                            operators.stream(), episodes.operators(size.elements() - operators.size()).stream())
                    .toList();
        }
        pins.tick = wanted.tick();
        pins.outTake = wanted.take();
        pins.inCommit = committers;
        write(writers);
        edge();
    }

    private void drawTickAndTake() {
        pins.tick = chance(pace.tick());
        pins.outTake = chance(pace.take());
    }

    private void write(long ports) {
        int firstMissing = Long.numberOfTrailingZeros(banks.missing(writer));
        pins.inWrite = ports;
        pins.inElement = firstMissing > pins.lastElement || chance(pace.disorder()) ? elementInUse() : firstMissing;
        pins.inValue = values.next();
        pins.inTag = uniformTags ? tags.uniform() : tags.next();
    }

    private void edge() {

        if (pins.inWrite == 0) {
            pins.inElement = random.nextInt(elementCodes);
            pins.inValue = values.uniform();
            pins.inTag = tags.uniform();
        }
        if (chance(pace.select())) {
            pins.outElement = chance(0.05) ? random.nextInt(elementCodes) : elementInUse();
        }
        edges.accept(pins);
        banks.edge(pins);
        if (pins.isMinorCycle()) {
            cycles++;
        }
        pins.rest();
    }

    private int elementInUse() {
        return random.nextInt(pins.lastElement + 1);
    }

    private long choose(int howMany, long ports) {
        return howMany == 0 || ports == 0 ? 0 : howMany == 1 ? oneOf(ports) : someOf(ports);
    }

    private long oneOf(long ports) {
        long left = ports;
        for (int skipped = random.nextInt(Long.bitCount(ports)); skipped > 0; skipped--) {
            left &= left - 1;
        }
        return Long.lowestOneBit(left);
    }

    /** Returns all of the ports, about half, or about two. */
    private long someOf(long ports) {
        if (chance(pace.everywhere())) {
            return ports;
        }
        return oneOf(ports) | (random.nextBoolean() ? ports & random.nextLong() : oneOf(ports));
    }

    private boolean chance(double probability) {
        return random.nextDouble() < probability;
    }
}
