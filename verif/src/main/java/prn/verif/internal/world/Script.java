package prn.verif.internal.world;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.function.LongUnaryOperator;

/**
 * A model written out as a list of events, each sent by an earlier one, so that it can be read and shrunk.
 *
 * @param objects whether the LPs also have object state, and every event a commit action
 */
public record Script(int lps, List<Line> lines, boolean objects) {
    /** The parent of an event that its LP sends itself at the start. */
    public static final int START = -1;

    /** Whether an event throws. */
    public enum Fails {
        NEVER,
        /** If it is the 1st, 3rd, 5th … event of its LP, so that a straggler can take the failure back. */
        IF_ODD,
        ALWAYS
    }

    /**
     * One event.
     *
     * @param fickle whether it is sent only if the parent is the 1st, 3rd, 5th … event of its LP, so that a straggler
     *     changes what is sent
     */
    public record Line(int parent, int lp, long delay, boolean fickle, Fails fails) {
        public Line(int parent, int lp, long delay, boolean fickle) {
            this(parent, lp, delay, fickle, Fails.NEVER);
        }

        Line sentBy(int otherParent, long otherDelay) {
            return new Line(otherParent, lp, otherDelay, fickle, fails);
        }
    }

    public Script(int lps, List<Line> lines) {
        this(lps, lines, false);
    }

    /** Returns when each line's event happens. */
    public long[] times() {
        long[] times = new long[lines.size()];
        for (int index = 0; index < times.length; index++) {
            times[index] =
                    timeOf(lines.get(index).parent(), times) + lines.get(index).delay();
        }
        return times;
    }

    int senderOf(Line line) {
        return line.parent() == START ? line.lp() : lines.get(line.parent()).lp();
    }

    public long latestTime() {
        return Arrays.stream(times()).max().orElse(0);
    }

    /** Returns the script without a range of lines. Their children keep their times, and go to the nearest ancestor. */
    public Script without(int from, int to) {
        long[] times = times();
        int[] nearestKept = new int[lines.size()];
        List<Line> kept = new ArrayList<>();
        for (int index = 0; index < lines.size(); index++) {
            int parent = lines.get(index).parent();
            parent = parent == START ? START : nearestKept[parent];
            nearestKept[index] = index >= from && index < to ? parent : index;
            if (nearestKept[index] == index) {
                kept.add(lines.get(index)
                        .sentBy(parent < to ? parent : parent - (to - from), times[index] - timeOf(parent, times)));
            }
        }
        return new Script(lps, kept, objects);
    }

    /** Returns the script with each time replaced, by a function that never decreases. */
    public Script retimed(LongUnaryOperator newTime) {
        long[] times = Arrays.stream(times()).map(newTime).toArray();
        List<Line> moved = new ArrayList<>();
        for (Line line : lines) {
            moved.add(line.sentBy(line.parent(), times[moved.size()] - timeOf(line.parent(), times)));
        }
        return new Script(lps, moved, objects);
    }

    /** Returns the script with its LPs renumbered by {@code newLp}, in a model of {@code newLps} LPs. */
    public Script renumbered(int newLps, IntUnaryOperator newLp) {
        return new Script(
                newLps,
                lines.stream()
                        .map(line -> new Line(
                                line.parent(), newLp.applyAsInt(line.lp()), line.delay(), line.fickle(), line.fails()))
                        .toList(),
                objects);
    }

    /** Returns the script without failures. */
    public Script unfailing() {
        return new Script(
                lps,
                lines.stream()
                        .map(line -> new Line(line.parent(), line.lp(), line.delay(), line.fickle()))
                        .toList(),
                objects);
    }

    private static long timeOf(int line, long[] times) {
        return line == START ? 0 : times[line];
    }
}
