package prn.storage.internal.journal;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;

/**
 * Reads the documents of a queue file in order, with plain reads. Chronicle's own tailer maps the file and trusts what
 * it finds there. This reader must survive any damage without a fault or a wait, and name the byte at which the damage
 * begins.
 */
final class QueueReader implements AutoCloseable {
    static final String QUEUE_FILE = "19700101F.cq4";
    static final String MARKER_FILE = "prn-journal";

    /** Each document follows a word of two flags and its length. A word of zeros ends the queue. */
    static final int PREFIX_BYTES = 4;

    private static final int UNFINISHED = 1 << 31;
    private static final int METADATA = 1 << 30;

    private final InputStream in;
    private final ByteBuffer document = ByteBuffer.allocate(Frames.MAX_BYTES).order(ByteOrder.LITTLE_ENDIAN);
    private long offset;
    private long nextOffset;

    QueueReader(Path folder) throws IOException {
        Path file = folder.resolve(QUEUE_FILE);
        if (!Files.isDirectory(folder)) {
            throw new IllegalArgumentException(folder + (Files.exists(folder) ? ": not a folder" : ": no such folder"));
        }
        if (Files.notExists(file) && Files.notExists(folder.resolve(MARKER_FILE))) {
            throw new IllegalArgumentException(folder + " is not a journal; record one with prn run --journal DIR");
        }
        in = Files.isRegularFile(file) || !Files.isExecutable(folder)
                ? new BufferedInputStream(Files.newInputStream(file))
                : InputStream.nullInputStream();
    }

    /** Returns where in the file the document last asked for begins. */
    long offset() {
        return offset;
    }

    /** Returns the next document that is not Chronicle's own. It is valid until the next call. */
    ByteBuffer next() throws IOException, Unreadable {
        while (true) {
            int prefix = readPrefix();
            if (prefix == 0 || (prefix & UNFINISHED) != 0) {
                throw new Unreadable("it has no end marker (the run was killed, ran out of disk or is still going,"
                        + " or the file is damaged)");
            }
            int length = prefix & ~METADATA;
            if (length > Frames.MAX_BYTES) {
                throw new Unreadable("a frame's length is damaged");
            }
            read(Frames.aligned(length));
            if ((prefix & METADATA) == 0) {
                return document.limit(length);
            }
            if (document.getInt(0) == Frames.MAGIC) {
                throw new Unreadable("a frame's flags are damaged");
            }
        }
    }

    /** Checks that no document follows. */
    void requireEnd() throws IOException, Unreadable {
        int prefix = readPrefix();
        if (prefix != 0) {
            throw new Unreadable("something follows the end marker");
        }
    }

    @Override
    public void close() throws IOException {
        in.close();
    }

    private int readPrefix() throws IOException, Unreadable {
        offset = nextOffset;
        read(PREFIX_BYTES);
        return document.getInt(0);
    }

    private void read(int length) throws IOException, Unreadable {
        if (in.readNBytes(document.clear().array(), 0, length) < length) {
            throw new Unreadable(nextOffset == 0 ? "the file is missing or empty" : "the file is cut short");
        }
        nextOffset += length;
    }
}
