package prn.fpga.internal.cosim;

import java.nio.LongBuffer;
import java.util.Map;
import java.util.stream.LongStream;
import prn.fpga.internal.link.Board;
import prn.fpga.internal.tools.Pins;
import prn.fpga.internal.wire.CoreSize;
import prn.fpga.internal.wire.Mode;
import prn.network.Shape;
import prn.network.StateVector;

/**
 * A board in stepped mode. Its pins are out of reach, so the edges of a {@link Sequencer} become one exchange for each
 * minor cycle. The reply has everything that the edges read until the next minor cycle.
 */
public final class SerialRtl implements Rtl {
    private final Board board;
    private final StateVector nodes;
    private StateVector written = new StateVector(0);
    private StateVector output = new StateVector(0);
    private StateVector taken = new StateVector(0);
    private LongStream.Builder observed = LongStream.builder();

    /** Takes ownership of the board, and closes it in the end. */
    public SerialRtl(Board board) {
        this.board = board;
        nodes = new StateVector(size().nodes());
    }

    @Override
    public CoreSize size() {
        return board.identity().size();
    }

    @Override
    public boolean overlaps() {
        return false;
    }

    @Override
    public void edge(Pins pins) {
        if (pins.reset) {
            board.open(new Shape(size().ports(), pins.operatorsInUse()), Mode.STEPPED);
            written = new StateVector(pins.lastElement + 1);
            output = new StateVector(pins.lastElement + 1);
            taken = new StateVector(pins.lastElement + 1);
            board.inspect(0, output, nodes);
        } else if (pins.inWrite != 0) {
            written.set(pins.inElement, pins.inValue, pins.inTag);
        } else if (pins.inCommit != 0) {
            board.write(Long.numberOfTrailingZeros(pins.inCommit), written);
        } else if (pins.tick) {
            board.inspect(1, output, nodes);
        } else if (pins.outTake) {
            taken.copyFrom(output);
        }
        for (int node = 0; node < nodes.elements(); node++) {
            observed.add(nodes.value(node)).add(nodes.tag(node));
        }
        observed.add(taken.value(pins.outElement)).add(taken.tag(pins.outElement));
    }

    @Override
    public LongBuffer observations() {
        long[] words = observed.build().toArray();
        observed = LongStream.builder();
        return LongBuffer.wrap(words);
    }

    @Override
    public Map<String, Long> statistics() {
        return board.statistics();
    }

    @Override
    public void close() {
        board.close();
    }
}
