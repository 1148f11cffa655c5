package prn.storage.internal.journal;

import java.nio.ByteBuffer;
import java.util.zip.CRC32C;

/**
 * The layout of a frame, which is one document of the queue. Chronicle Queue has no checksums and does not notice a
 * cut file, so frames carry a number and a CRC, and the last one says that it is the last.
 */
final class Frames {
    static final int FORMAT = 1;

    /** "PRNJ", as a little-endian integer. */
    static final int MAGIC = 0x4a4e5250;

    static final int FORMAT_AT = 4;
    static final int TYPE_AT = 6;
    static final int NUMBER_AT = 8;
    static final int LENGTH_AT = 16;
    static final int BODY_AT = 20;
    static final int CRC_BYTES = 4;
    static final int MAX_BYTES = 1 << 18;

    static final short HEADER = 1;
    static final short RECORDS = 2;
    static final short END = 3;

    private Frames() {}

    /** Returns the size of a frame: its body is padded, so that the queue adds no bytes that the CRC misses. */
    static int size(int bodyBytes) {
        return BODY_AT + aligned(bodyBytes) + CRC_BYTES;
    }

    static int aligned(int bytes) {
        return (bytes + 3) & ~3;
    }

    static int crc(ByteBuffer frame, int size) {
        CRC32C crc = new CRC32C();
        crc.update(frame.slice(0, size - CRC_BYTES));
        return (int) crc.getValue();
    }
}
