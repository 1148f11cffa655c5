package prn.storage.internal.journal;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import prn.text.internal.Json;

/**
 * Fills frames and appends them to the queue. After one failure it appends nothing more. One thread at a time writes.
 */
final class FrameWriter implements Turns {
    /** A frame is closed after the turn that takes it past this size. Small frames limit how much is lost to damage. */
    private static final int FULL_BYTES = 1 << 15;

    private final QueueWriter queue;
    private final byte[] frame = new byte[Frames.MAX_BYTES];
    private int end = Frames.BODY_AT;
    private long number;
    private long lastNs;
    private volatile @Nullable UncheckedIOException failure;

    FrameWriter(QueueWriter queue) {
        this.queue = queue;
    }

    void writeJson(short type, Map<String, @Nullable Object> object) {
        byte[] text = Json.line(object).getBytes(StandardCharsets.UTF_8);
        if (Frames.size(text.length) > Frames.MAX_BYTES) {
            throw new IllegalArgumentException("the command line is too long for a journal, which holds 256 KB of it");
        }
        add(text, 0, text.length);
        append(type);
    }

    @Override
    public void beginTurn(long turn, int source, long ns, int length) {
        if (end >= FULL_BYTES) {
            flush();
        }
        end = Varints.put(frame, end, source);
        end = Varints.put(frame, end, ns - lastNs);
        end = Varints.put(frame, end, length);
        lastNs = ns;
    }

    @Override
    public void add(byte[] bytes, int offset, int length) {
        System.arraycopy(bytes, offset, frame, end, length);
        end += length;
    }

    @Override
    public void drained(long below) {
        flush();
    }

    /** Appends the turns that have been added, if any. */
    private void flush() {
        if (end > Frames.BODY_AT) {
            append(Frames.RECORDS);
        }
    }

    void requireWritable() {
        UncheckedIOException known = failure;
        if (known != null) {
            throw known;
        }
    }

    /** Stops all writing, and returns the first failure. Any thread may call it. */
    synchronized UncheckedIOException fail(Throwable cause) {
        UncheckedIOException first = Objects.requireNonNullElseGet(failure, () -> queue.failure(cause));
        failure = first;
        return first;
    }

    private void append(short type) {
        requireWritable();
        int size = Frames.size(end - Frames.BODY_AT);
        Arrays.fill(frame, end, size, (byte) 0);
        ByteBuffer view = ByteBuffer.wrap(frame).order(ByteOrder.LITTLE_ENDIAN);
        view.putInt(0, Frames.MAGIC)
                .putShort(Frames.FORMAT_AT, (short) Frames.FORMAT)
                .putShort(Frames.TYPE_AT, type)
                .putLong(Frames.NUMBER_AT, number++)
                .putInt(Frames.LENGTH_AT, end - Frames.BODY_AT)
                .putInt(size - Frames.CRC_BYTES, Frames.crc(view, size));
        end = Frames.BODY_AT;
        try {
            queue.append(frame, size);
        } catch (IOException | RuntimeException | InternalError e) {
            throw fail(e);
        }
    }
}
