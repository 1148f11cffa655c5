package prn.fpga.internal.link;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.LongSupplier;
import prn.fpga.internal.wire.CoreSize;
import prn.fpga.internal.wire.Mode;
import prn.network.Operator;
import prn.network.Shape;
import prn.network.StateVector;
import prn.network.internal.FastNetwork;

/** A known-answer test: it gives a board inputs whose results the model knows. It also times the board's exchanges. */
public final class KnownAnswers {
    private static final long[] EDGES = {0, 1, -1, Long.MAX_VALUE, Long.MIN_VALUE, 0x7E7D_7E7D_7E7D_7E7DL, 1L << 32};
    private static final int ROUNDS = 4;

    private final Board board;
    private final CoreSize size;
    private final SplittableRandom random = new SplittableRandom(1);
    private final List<String> wrong = new ArrayList<>();
    private int asked;

    /** How many elements were checked, and a line for each wrong one. */
    public record Answers(int asked, List<String> wrong) {}

    private KnownAnswers(Board board) {
        this.board = board;
        size = board.identity().size();
    }

    /** Checks every operator on every element and port, in both modes, with ties and extreme values. */
    public static Answers ask(Board board) {
        KnownAnswers test = new KnownAnswers(board);
        for (Mode mode : Mode.values()) {
            for (Operator operator : Operator.values()) {
                test.ask(mode, operator);
            }
        }
        return new Answers(test.asked, test.wrong);
    }

    /** Returns a function that does one exchange of an AFA2P-like vector, and gives its wall-clock time. */
    public static LongSupplier roundTripNs(Board board) {
        int elements = Math.min(4, board.identity().size().elements());
        board.open(new Shape(1, Collections.nCopies(elements, Operator.MIN)), Mode.FREE);
        StateVector vector = new StateVector(elements);
        StateVector output = new StateVector(elements);
        board.exchange(0, output);
        return () -> {
            long startNs = System.nanoTime();
            for (int element = 0; element < elements; element++) {
                vector.set(element, element < 2 ? startNs >>> 16 : Long.MAX_VALUE, 0);
            }
            board.write(0, vector);
            board.exchange(board.settlingCycles(), output);
            return System.nanoTime() - startNs;
        };
    }

    private void ask(Mode mode, Operator operator) {
        Shape shape = new Shape(size.ports(), Collections.nCopies(size.elements(), operator));
        FastNetwork model = new FastNetwork(shape);
        StateVector vector = new StateVector(size.elements());
        StateVector expected = new StateVector(size.elements());
        board.open(shape, mode);
        for (int round = 0; round < ROUNDS; round++) {
            for (int port = 0; port < size.ports(); port++) {
                for (int element = 0; element < size.elements(); element++) {
                    long value = round % 2 == 0 ? EDGES[random.nextInt(EDGES.length)] : random.nextLong();
                    vector.set(element, value & (-1L << (Long.SIZE - size.valueBits())), random.nextLong());
                }
                model.port(port).write(vector);
                narrow(vector);
                board.write(port, vector);
            }
            model.step();
            model.readOutput(expected);
            narrow(expected);
            board.settle(expected, vector);
            for (int element = 0; element < size.elements(); element++, asked++) {
                if (vector.value(element) != expected.value(element) || vector.tag(element) != expected.tag(element)) {
                    wrong.add(operator + " of element " + element + " is " + describe(vector, element) + ", not "
                            + describe(expected, element));
                }
            }
        }
    }

    /** Shifts a vector down to the board's widths. The model holds a narrow network's bits at the top of each word. */
    private void narrow(StateVector vector) {
        for (int element = 0; element < vector.elements(); element++) {
            vector.set(
                    element,
                    vector.value(element) >>> (Long.SIZE - size.valueBits()),
                    vector.tag(element) >>> (Long.SIZE - size.tagBits()));
        }
    }

    private static String describe(StateVector vector, int element) {
        return vector.value(element) + " with tag 0x" + Long.toHexString(vector.tag(element));
    }
}
