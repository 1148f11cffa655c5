package prn.fpga.internal.link;

import java.util.Map;
import java.util.function.IntConsumer;
import prn.fpga.internal.wire.Mode;
import prn.network.Port;
import prn.network.Shape;
import prn.network.StateVector;
import prn.network.internal.ReductionNetwork;
import prn.network.internal.Registers;

/**
 * A board in the software model's place. The ports are the model's own registers; a step carries every vector written
 * since the last one to the board, and brings back the output that includes them.
 *
 * <p>GVT is as safe as with the model. A sender lets go of a message's time only after an output has shown the
 * receiver's acknowledgment, and that came in one vector with the receiver's lowered clock. So it is enough that the
 * board reduces whole vectors and never goes back to an older one. Which ports share an exchange does not matter.
 */
public final class BoardNetwork implements ReductionNetwork {
    /** How long a line may be quiet. A run that is not writing vectors still notices that its board has gone. */
    private static final long HEARTBEAT_NS = 250_000_000;

    private final Board board;
    private final Shape shape;
    private final Registers registers;
    private final StateVector vector;
    private final long[] words;
    private final IntConsumer forward = this::forward;
    private long lastExchangeNs = System.nanoTime();

    /** Takes the board over, and closes it in the end, or at once if it cannot serve this shape. */
    public BoardNetwork(Board board, Shape shape, Mode mode) {
        this.board = board;
        this.shape = shape;
        registers = new Registers(shape);
        vector = new StateVector(shape.elements());
        words = new long[2 * shape.elements()];
        try {
            board.requireFullWidth();
            board.open(shape, mode);
        } catch (RuntimeException e) {
            board.close();
            throw e;
        }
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
            board.exchange(board.settlingCycles(), vector);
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
        board.write(port, vector);
    }
}
