package prn.fpga.internal.cosim;

import java.util.List;
import java.util.SplittableRandom;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import prn.fpga.internal.link.Board;
import prn.fpga.internal.wire.CoreSize;
import prn.fpga.internal.wire.Mode;
import prn.fpga.internal.wire.Request;
import prn.network.Operator;
import prn.network.Shape;
import prn.network.StateVector;

/**
 * Has a board test its network at its full clock, and compares its signatures with the model's. One round trip is
 * needed for every 65,535 minor cycles, and a few dozen to find the first bad one.
 */
public final class SelfTest {
    private static final Operator[] OPERATORS = Operator.values();

    /** Episodes are short until each operator has been on each element, and then grow fourfold up to the longest. */
    private static final long FIRST_CYCLES = 4096;

    private static final long LONGEST_CYCLES = 1 << 18;
    private static final int MAX_PAUSE = 15;

    private final Board board;
    private final CoreSize size;
    private final SplittableRandom random;
    private final BooleanSupplier stopping;
    private volatile long cycles;

    /**
     * The first minor cycle after which the signatures differ.
     *
     * @param cycle the minor cycle, counted from 1 through all episodes
     * @param wrongBits the exclusive or of the wrong bits in the value and the wrong bits in the tag
     */
    public record Fault(long cycle, int element, Operator operator, long value, long tag, long wrongBits) {}

    /**
     * What a self-test found.
     *
     * @param extraCycles how much deeper the pipeline is than ours; null if only settled outputs were signed
     * @param repeatable false if a part that had failed passed when it was run again, as may happen on a marginal board
     */
    public record Result(
            long cycles,
            @Nullable Integer extraCycles,
            @Nullable Fault fault,
            boolean repeatable) {
        public boolean passed() {
            return fault == null && repeatable;
        }
    }

    public SelfTest(Board board, long seed, BooleanSupplier stopping) {
        this.board = board;
        this.stopping = stopping;
        size = board.identity().size();
        random = new SplittableRandom(seed);
    }

    /** Returns the minor cycles that have passed the test so far. Any thread. */
    public long cycles() {
        return cycles;
    }

    /**
     * Runs the self-test. Under {@link Latency#ANY}, the board must already have shown how long it takes to settle,
     * since the length of a pause is chosen from that.
     */
    public Result run(long askedCycles, Latency allowed) {
        int pause = allowed.isAny() ? pauseFor(board.settlingCycles()) : 0;
        int extraCycles = allowed.isAny() ? 0 : extraCycles(allowed.mostExtraCycles());
        Integer seen = allowed.isAny() ? null : extraCycles;
        // Run at least until the first pause is over, since nothing is signed before that.
        long wantedCycles = pause == 0 ? askedCycles : Math.max(askedCycles, 2L << pause);
        long length = Math.max(FIRST_CYCLES, 4L << pause);
        for (int number = 0; cycles < wantedCycles && !stopping.getAsBoolean(); number++) {
            if (number >= OPERATORS.length && number % OPERATORS.length == 0) {
                length = Math.min(LONGEST_CYCLES, 4 * length);
            }
            Signature.Episode episode = new Signature.Episode(operators(number), random.nextInt(), pause, extraCycles);
            long passed = cycles;
            long bad = play(episode, Math.min(length, wantedCycles - passed));
            if (bad > 0) {
                Fault fault = narrow(episode, passed, cycles - passed, bad);
                return new Result(fault == null ? passed + bad : fault.cycle(), seen, fault, fault != null);
            }
        }
        return new Result(cycles, seen, null, true);
    }

    /** Plays an episode, and returns the length at which the signatures were found to differ, or 0 if they agreed. */
    private long play(Signature.Episode episode, long length) {
        long before = cycles;
        Signature model = new Signature(size, episode);
        board.openSelfTest(episode.operators(), episode.seed(), episode.pause());
        for (long done = 0; done < length && !stopping.getAsBoolean(); ) {
            long more = Math.min(Request.MAX_CYCLES, length - done);
            done += more;
            if (board.signatureAfter(more) != model.after(done)) {
                return done;
            }
            cycles = before + done;
        }
        return 0;
    }

    /** Bisects between a length that passes and a length that fails. Returns null if the fault does not come back. */
    private @Nullable Fault narrow(Signature.Episode episode, long passed, long knownGood, long knownBad) {
        long good = knownGood;
        long bad = knownBad;
        while (bad - good > 1) {
            long middle = (good + bad) / 2;
            if (rerun(episode, middle) == new Signature(size, episode).after(middle)) {
                good = middle;
            } else {
                bad = middle;
            }
        }
        Signature model = new Signature(size, episode);
        boolean goodBefore = rerun(episode, good) == model.after(good);
        long wrongBits = rerun(episode, bad) ^ model.after(bad);
        int element = model.element();
        return !goodBefore || wrongBits == 0
                ? null
                : new Fault(
                        passed + bad,
                        element,
                        episode.operators().get(element),
                        model.taken().value(element),
                        model.taken().tag(element),
                        wrongBits);
    }

    private long rerun(Signature.Episode episode, long length) {
        board.openSelfTest(episode.operators(), episode.seed(), episode.pause());
        return board.signatureAfter(length);
    }

    private List<Operator> operators(int number) {
        if (number < OPERATORS.length) {
            return IntStream.range(number, number + size.elements())
                    .mapToObj(index -> OPERATORS[index % OPERATORS.length])
                    .toList();
        }
        return new Episodes(size, random).operators(1 + random.nextInt(size.elements()));
    }

    /**
     * Steps one vector through the board, and returns how many minor cycles later it shows than in our core; or 0 if
     * that is more than {@code most}.
     */
    private int extraCycles(int most) {
        Shape shape = new Shape(size.ports(), List.of(Operator.OR));
        StateVector vector = new StateVector(1);
        vector.set(0, 1, 0);
        board.open(shape, Mode.STEPPED);
        board.write(0, vector);
        for (int extra = 0; extra <= most; extra++) {
            board.exchange(extra == 0 ? shape.reductionCycles() : 1, vector);
            if (vector.value(0) != 0) {
                return extra;
            }
        }
        return 0;
    }

    /**
     * Returns the log2 of a pause's length. Signing begins halfway through a pause, which should be four times as late
     * as the board was seen to need.
     */
    private static int pauseFor(int settlingCycles) {
        return Math.min(MAX_PAUSE, Integer.SIZE - Integer.numberOfLeadingZeros(8 * settlingCycles + 16));
    }
}
