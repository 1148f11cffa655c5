package prn.fpga.internal.link;

import prn.fpga.internal.tools.Core;
import prn.fpga.internal.tools.Folders;
import prn.fpga.internal.tools.VirtualBoard;
import prn.fpga.internal.wire.CoreSize;
import prn.network.StateVector;

/**
 * The one virtual board that this package's tests build: five ports leave spare leaves, and 40 elements long frames.
 */
final class Bench {
    static final CoreSize SIZE = new CoreSize(5, 40);

    private Bench() {}

    static VirtualBoard plugIn(double damage) {
        Folders.useTestCache();
        return new VirtualBoard(Core.ours(SIZE), damage, 1, note -> {});
    }

    static Board connect(String port, int baud) {
        return new Board(port, baud, () -> {});
    }

    static Board connect(String port) {
        return connect(port, VirtualBoard.BAUD);
    }

    /** Returns a vector of each element's value, then its tag. */
    static StateVector vector(long... words) {
        StateVector vector = new StateVector(words.length / 2);
        vector.load(words, 0);
        return vector;
    }
}
