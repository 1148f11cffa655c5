package prn.fpga.internal.wire;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;

/** Finds frames in a stream of bytes. Each flag byte resynchronizes it, whatever came before. */
public final class FrameDecoder {
    /** The longest reply has 64 elements and 63 nodes of 17 bytes each. */
    static final int MAX_BYTES = 4096;

    /** What a byte completed. */
    public enum Found {
        NOTHING,
        FRAME,
        DAMAGE
    }

    private final ByteBuffer bytes = ByteBuffer.allocate(MAX_BYTES).order(ByteOrder.LITTLE_ENDIAN);
    private byte[] content = {};
    private boolean escaped;
    private boolean overflowed;

    public Found accept(byte octet) {
        if (octet == Frames.FLAG) {
            Found found = finish();
            bytes.clear();
            escaped = false;
            overflowed = false;
            return found;
        }
        if (!escaped && octet == Frames.ESCAPE) {
            escaped = true;
        } else if (bytes.hasRemaining()) {
            bytes.put(escaped ? (byte) (octet ^ Frames.FLIP) : octet);
            escaped = false;
        } else {
            overflowed = true;
        }
        return Found.NOTHING;
    }

    /** Returns the last frame's content, which is at least one byte. */
    public byte[] content() {
        return content;
    }

    private Found finish() {
        if (bytes.position() == 0 && !escaped) {
            return Found.NOTHING;
        }
        int length = bytes.position() - Frames.CRC_BYTES;
        if (length < 1 || escaped || overflowed || bytes.getInt(length) != Frames.crc(bytes.array(), length)) {
            return Found.DAMAGE;
        }
        content = Arrays.copyOf(bytes.array(), length);
        return Found.FRAME;
    }
}
