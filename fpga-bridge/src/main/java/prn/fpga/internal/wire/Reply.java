package prn.fpga.internal.wire;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Optional;
import java.util.OptionalLong;
import prn.network.StateVector;

/**
 * A frame from a board.
 *
 * @param session the board's open session, or 0 if it has had none since its reset
 * @param number the number of the last request that took effect
 * @param damagedFrames how many damaged frames the board has received, modulo 256
 */
public record Reply(Kind kind, int session, short number, byte damagedFrames, ByteBuffer body) {
    private static final int HEADER_BYTES = 9;
    private static final int IDENTITY_BYTES = 11;

    /** The self-test's bit in the optional feature byte that follows the identity. */
    private static final int SELF_TEST = 1;

    /** Reads a frame's content, unless it is not a reply of this version. */
    public static Optional<Reply> parse(byte[] content) {
        ByteBuffer bytes = ByteBuffer.wrap(content).order(ByteOrder.LITTLE_ENDIAN);
        if (content.length < HEADER_BYTES || bytes.get() != Frames.VERSION) {
            return Optional.empty();
        }
        int code = bytes.get() & 0xFF;
        for (Kind kind : Kind.values()) {
            if (code == (kind.code | Kind.REPLY)) {
                return Optional.of(new Reply(kind, bytes.getInt(), bytes.getShort(), bytes.get(), bytes.slice()));
            }
        }
        return Optional.empty();
    }

    /** Reads the body of the reply to HELLO, unless it is something else or describes an impossible board. */
    public Optional<Identity> identity() {
        ByteBuffer bytes = body.duplicate().order(ByteOrder.LITTLE_ENDIAN);
        if (bytes.remaining() < IDENTITY_BYTES || bytes.get() != 'P' || bytes.get() != 'R' || bytes.get() != 'N') {
            return Optional.empty();
        }
        int ports = bytes.get() & 0xFF;
        int elements = bytes.get() & 0xFF;
        int valueBits = bytes.get() & 0xFF;
        int tagBits = bytes.get() & 0xFF;
        long clockHz = Integer.toUnsignedLong(bytes.getInt());
        boolean hasSelfTest = bytes.hasRemaining() && (bytes.get() & SELF_TEST) != 0;
        try {
            return Optional.of(new Identity(new CoreSize(ports, elements, valueBits, tagBits), clockHz, hasSelfTest));
        } catch (IllegalArgumentException impossible) {
            return Optional.empty();
        }
    }

    /** Reads the body of a reply in a self-test, unless it is something else. */
    public OptionalLong signature() {
        return body.remaining() == Long.BYTES
                ? OptionalLong.of(
                        body.duplicate().order(ByteOrder.LITTLE_ENDIAN).getLong())
                : OptionalLong.empty();
    }

    /** Fills vectors from the body, and returns whether it held exactly their elements. */
    public boolean readInto(StateVector... vectors) {
        ByteBuffer bytes = body.duplicate();
        for (StateVector vector : vectors) {
            if (!Elements.read(bytes, vector)) {
                return false;
            }
        }
        return !bytes.hasRemaining();
    }
}
