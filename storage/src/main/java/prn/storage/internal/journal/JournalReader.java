package prn.storage.internal.journal;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import prn.text.internal.Json;
import prn.text.internal.JsonObject;
import prn.text.internal.Texts;

/** Reads a journal from its start to its last good record, one frame in memory at a time. It changes no file. */
public final class JournalReader {
    private final QueueReader queue;
    private final JournalRecord record = new JournalRecord();
    private @Nullable Header header;
    private @Nullable Ending ending;
    private ByteBuffer body = ByteBuffer.allocate(0);
    private long frames;

    private JournalReader(QueueReader queue) {
        this.queue = queue;
    }

    /**
     * Gives each good record, in order, to the consumer that is made from the header. Damage is not an exception: the
     * result tells of it.
     *
     * @throws IllegalArgumentException if the folder is not a journal, or is one of a later format
     */
    public static Extent read(Path folder, Function<Header, Consumer<JournalRecord>> consumers) {
        try (QueueReader queue = new QueueReader(folder)) {
            return new JournalReader(queue).readAll(consumers);
        } catch (IOException e) {
            throw new UncheckedIOException("cannot read the journal in " + folder + ": " + Texts.reason(e), e);
        }
    }

    private Extent readAll(Function<Header, Consumer<JournalRecord>> consumers) throws IOException {
        try {
            require(nextFrame() == Frames.HEADER);
            Header first = parseBody(Header::read);
            header = first;
            Consumer<JournalRecord> consumer = consumers.apply(first);
            DeltaBase[] sources = new DeltaBase[Source.PER_PAIR * first.pairs()];
            Arrays.setAll(sources, source -> new DeltaBase());
            int type = nextFrame();
            for (; type == Frames.RECORDS; type = nextFrame()) {
                readTurns(sources, consumer);
            }
            require(type == Frames.END);
            ending = parseBody(Ending::read);
            queue.requireEnd();
            return new Extent(header, record.number(), ending, null);
        } catch (Unreadable e) {
            return new Extent(
                    header, record.number(), ending, new Extent.Damage(String.valueOf(e.getMessage()), queue.offset()));
        }
    }

    /** Checks the next frame, leaves {@link #body} on its body, and returns its type. */
    private int nextFrame() throws IOException, Unreadable {
        ByteBuffer frame = queue.next();
        int size = frame.limit();
        if (size < Frames.size(0)
                || frame.getInt(0) != Frames.MAGIC
                || frame.getInt(size - Frames.CRC_BYTES) != Frames.crc(frame, size)) {
            throw new Unreadable("frame " + frames + " fails its checksum");
        }
        int format = Short.toUnsignedInt(frame.getShort(Frames.FORMAT_AT));
        if (format != Frames.FORMAT) {
            throw new IllegalArgumentException("the journal is of format " + format + ", and this prn reads format "
                    + Frames.FORMAT + "; use a newer one");
        }
        if (frame.getLong(Frames.NUMBER_AT) != frames) {
            throw new Unreadable("frame " + frames + " is missing");
        }
        frames++;
        int length = frame.getInt(Frames.LENGTH_AT);
        require(length >= 0 && length < size && Frames.size(length) == size);
        body = frame.slice(Frames.BODY_AT, length);
        return frame.getShort(Frames.TYPE_AT);
    }

    private <T> T parseBody(Function<JsonObject, T> parser) throws Unreadable {
        try {
            return parser.apply(Json.parse(StandardCharsets.UTF_8.decode(body).toString()));
        } catch (IllegalArgumentException e) {
            throw malformed();
        }
    }

    private void readTurns(DeltaBase[] sources, Consumer<JournalRecord> consumer) throws Unreadable {
        while (body.hasRemaining()) {
            long source = number();
            long elapsedNs = number();
            long length = number();
            require(source >= 0 && source < sources.length && length > 0 && length <= body.remaining());
            record.beginTurn((int) source / Source.PER_PAIR, elapsedNs);
            body.limit(body.position() + (int) length);
            while (body.hasRemaining()) {
                try {
                    record.decode(body, sources[(int) source]);
                } catch (IllegalArgumentException | BufferUnderflowException e) {
                    throw malformed();
                }
                consumer.accept(record);
            }
            body.limit(body.capacity());
        }
    }

    private long number() throws Unreadable {
        try {
            return Varints.get(body);
        } catch (IllegalArgumentException | BufferUnderflowException e) {
            throw malformed();
        }
    }

    private void require(boolean wellFormed) throws Unreadable {
        if (!wellFormed) {
            throw malformed();
        }
    }

    private Unreadable malformed() {
        return new Unreadable("frame " + (frames - 1) + " is malformed");
    }
}
