package prn.fpga.internal.wire;

import java.nio.ByteBuffer;
import prn.network.StateVector;

/** The vectors of one request, which a board commits together. */
public final class Batch {
    /**
     * The size of a batch: enough for one vector of any size, or about 40 of AFA2P's. A longer frame would seldom cross
     * a noisy line whole.
     */
    static final int MAX_BYTES = 1100;

    final ByteBuffer bytes = ByteBuffer.allocate(MAX_BYTES);

    public boolean hasRoomFor(StateVector vector) {
        return bytes.remaining() > vector.elements() * Elements.MAX_BYTES;
    }

    public Batch add(int port, StateVector vector) {
        bytes.put((byte) port);
        Elements.write(vector, bytes);
        return this;
    }

    public void clear() {
        bytes.clear();
    }
}
