package prn.models.internal.trace;

import java.io.EOFException;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.zip.GZIPInputStream;

/** Gzip data that ends where it is cut off, so that the buffers above it lose nothing to an exception. */
final class GzipInput extends GZIPInputStream {
    /** Of compressed data that unpacks to nothing: empty members, empty blocks or a header without end. */
    private static final int MAX_IDLE_BYTES = 1 << 20;

    private final Packed packed;
    private boolean cutOff;
    private boolean reading;

    GzipInput(InputStream in, int bufferBytes) throws IOException {
        this(new Packed(in), bufferBytes);
    }

    private GzipInput(Packed packed, int bufferBytes) throws IOException {
        super(packed, bufferBytes);
        this.packed = packed;
    }

    /** Is known once a read has reached the end. */
    boolean isCutOff() {
        return cutOff;
    }

    @Override
    public int read(byte[] bytes, int offset, int length) throws IOException {
        // The superclass calls this again for each further member, and many empty ones would overflow the stack.
        if (reading || length == 0) {
            return 0;
        }
        reading = true;
        try {
            int count = cutOff ? -1 : 0;
            while (count == 0) {
                count = super.read(bytes, offset, length);
            }
            packed.idleBytes = 0;
            return count;
        } catch (EOFException e) {
            cutOff = true;
            return -1;
        } finally {
            reading = false;
        }
    }

    private static final class Packed extends FilterInputStream {
        private int idleBytes;

        Packed(InputStream in) {
            super(in);
        }

        /** Java 17 looks for a further gzip member only if bytes are available, and a slow pipe has none yet. */
        @Override
        public int available() {
            return 1;
        }

        @Override
        public int read() throws IOException {
            count(1);
            return in.read();
        }

        @Override
        public int read(byte[] bytes, int offset, int length) throws IOException {
            int count = in.read(bytes, offset, length);
            count(Math.max(0, count));
            return count;
        }

        private void count(int bytes) {
            idleBytes += bytes;
            if (idleBytes > MAX_IDLE_BYTES) {
                throw new IllegalArgumentException(
                        (MAX_IDLE_BYTES >> 20) + " MiB of the gzip data unpacks to nothing, which is the limit");
            }
        }
    }
}
