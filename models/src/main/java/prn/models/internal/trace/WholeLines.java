package prn.models.internal.trace;

import java.io.IOException;
import java.io.Reader;
import java.nio.CharBuffer;
import java.util.function.BooleanSupplier;

/** Holds back each line until its end is seen, and drops the last if the file was cut off within it. */
final class WholeLines extends Reader {
    static final int MAX_LINE_CHARS = 1 << 20;

    private final Reader in;
    private final BooleanSupplier cutOff;
    /** From its position to its limit are whole lines, and from there to {@link #filled} is the start of the next. */
    private final CharBuffer buffer = CharBuffer.allocate(MAX_LINE_CHARS).limit(0);

    private int filled;

    WholeLines(Reader in, BooleanSupplier cutOff) {
        this.in = in;
        this.cutOff = cutOff;
    }

    @Override
    public int read(char[] chars, int offset, int length) throws IOException {
        if (!buffer.hasRemaining()) {
            refill();
        }
        int count = Math.min(length, buffer.remaining());
        buffer.get(chars, offset, count);
        return count == 0 && length > 0 ? -1 : count;
    }

    private void refill() throws IOException {
        buffer.limit(filled).compact();
        boolean more = true;
        while (more && buffer.hasRemaining()) {
            more = in.read(buffer) >= 0;
        }
        filled = buffer.position();
        int whole = filled;
        if (more || cutOff.getAsBoolean()) {
            while (whole > 0 && buffer.get(whole - 1) != '\n' && buffer.get(whole - 1) != '\r') {
                whole--;
            }
        }
        if (more && whole == 0) {
            throw new IllegalArgumentException("this is not a CSV, pcap or pcapng file, or a line of it is longer than "
                    + MAX_LINE_CHARS + " characters");
        }
        buffer.position(0).limit(whole);
    }

    @Override
    public void close() throws IOException {
        in.close();
    }
}
