package prn.models.internal.trace;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.function.LongConsumer;

/** The bytes of a capture, one record at a time. It never seeks, and holds no more than the longest record. */
final class CaptureInput {
    /** No length in a sound capture is above this. */
    static final int MAX_BYTES = 16 << 20;

    private final InputStream in;
    private final LongConsumer recordLengths;
    private byte[] buffer = new byte[1 << 16];
    private ByteOrder order = ByteOrder.BIG_ENDIAN;
    private long offset;
    private long recordOffset;

    /** The stream must support marks. */
    CaptureInput(InputStream in, LongConsumer recordLengths) {
        this.in = in;
        this.recordLengths = recordLengths;
    }

    /** Takes the byte order from a magic number that was read high byte first. */
    void setOrder(int found, int magic) {
        order = found == magic ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
    }

    /** Begins a record, or returns false at the end of the file. */
    boolean nextRecord() throws IOException {
        recordLengths.accept(offset - recordOffset);
        recordOffset = offset;
        in.mark(1);
        boolean more = in.read() >= 0;
        in.reset();
        return more;
    }

    /**
     * Returns the next bytes, which last until the next call.
     *
     * @throws EOFException if the file has fewer
     */
    ByteBuffer read(int length) throws IOException {
        if (length > buffer.length) {
            buffer = new byte[length];
        }
        if (in.readNBytes(buffer, 0, length) < length) {
            throw new EOFException("the capture is cut off in the record at byte " + recordOffset);
        }
        offset += length;
        return ByteBuffer.wrap(buffer, 0, length).order(order);
    }

    /** Returns a length from the file, which is unsigned, unless it is absurd. */
    int checkLength(String what, int length, int most) {
        if (Integer.compareUnsigned(length, most) > 0) {
            throw damaged(what + " is " + Integer.toUnsignedString(length) + " bytes, and can be at most " + most);
        }
        return length;
    }

    IllegalArgumentException damaged(String why) {
        return new IllegalArgumentException("the record at byte " + recordOffset + " is damaged: " + why);
    }
}
