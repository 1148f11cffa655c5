package prn.fpga.internal.link;

import java.util.Map;
import java.util.function.IntConsumer;
import prn.fpga.internal.wire.Mode;
import prn.network.Port;
import prn.network.Shape;
import prn.network.StateVector;
import prn.network.internal.FastNetwork;
import prn.network.internal.ReductionNetwork;
import prn.network.internal.Registers;

/**
 * A board in the software model's place. The ports are the model's own registers. A step carries every vector written
 * since the previous step to the board, and brings back the output that includes them.
 *
 * <p>No output reaches the ports until it is the reduction of all those vectors. So a network of any timing can serve,
 * and a faulty network ends the run with its own error, not with the later damage to GVT.
 */
public final class BoardNetwork implements ReductionNetwork {
    /**
     * The longest interval between exchanges, so that a run that is not writing vectors still notices that its board
     * has gone.
     */
    private static final long HEARTBEAT_NS = 250_000_000;

    private final Board board;
    private final Shape shape;
    private final Registers registers;
    private final FastNetwork model;
    private final StateVector vector;
    private final StateVector expected;
    private final long[] words;
    private final IntConsumer forward = this::forward;
    private final long roundTripNs;
    private long lastExchangeNs = System.nanoTime();

    /** Takes ownership of the board, and closes it in the end, or at once if it cannot serve this shape. */
    public BoardNetwork(Board board, Shape shape, Mode mode) {
        this.board = board;
        this.shape = shape;
        registers = new Registers(shape);
        model = new FastNetwork(shape);
        expected = new StateVector(shape.elements());
        vector = new StateVector(shape.elements());
        words = new long[2 * shape.elements()];
        try {
            board.requireFullWidth();
            roundTripNs = board.roundTripNs();
            board.open(shape, mode);
        } catch (RuntimeException e) {
            board.close();
            throw e;
        }
    }

    /** Returns the wall-clock time of the shortest kind of exchange. */
    public long roundTripNs() {
        return roundTripNs;
    }

    @Override
    public Shape shape() {
        return shape;
    }

    @Override
    public Port port(int index) {
        return registers.port(index);
    }

    /** Blocks for the time of an exchange. */
    @Override
    public boolean step() {
        boolean written = registers.anyWritten();
        if (written || System.nanoTime() - lastExchangeNs >= HEARTBEAT_NS) {
            registers.takeWritten(forward);
            model.step();
            model.readOutput(expected);
            if (!board.settle(expected, vector)) {
                throw new IllegalStateException(
                        "the board's network is wrong: its output stays at " + vector + ", where " + shape.operators()
                                + " of its vectors is " + expected + "; prn cosim finds the first bad cycle");
            }
            vector.store(words, 0);
            registers.out().publish(words, 0);
            lastExchangeNs = System.nanoTime();
        }
        return written;
    }

    @Override
    public Map<String, Long> statistics() {
        return board.statistics();
    }

    @Override
    public void close() {
        board.close();
    }

    private void forward(int port) {
        registers.in(port).copyTo(vector);
        model.port(port).write(vector);
        board.write(port, vector);
    }
}
