package prn.storage.internal.output;

import java.io.BufferedOutputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.RandomAccessFile;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Consumer;
import java.util.zip.CRC32C;
import org.jspecify.annotations.Nullable;
import prn.engine.internal.describe.Scope;
import prn.engine.internal.describe.Setting;
import prn.host.internal.OutputFailed;
import prn.host.internal.Row;
import prn.host.internal.RuleBroken;
import prn.text.internal.Texts;

/** Streams committed records to a file. It keeps to plain streams, which an interruption of the run does not close. */
public final class Output implements Consumer<Row>, AutoCloseable {
    public static final Setting<Path> FILE = Setting.optional(
                    "output",
                    Path.class,
                    "Write the records that the model emits: FILE.csv, FILE.jsonl, or for packets FILE.pcap")
            .scoped(Scope.OUTPUT);

    private static final int BUFFER = 1 << 16;

    private final Path file;
    private final RowFormat format;
    private final FileOutputStream raw;
    private final OutputStream out;
    private final CRC32C checksum = new CRC32C();
    private final Map<Class<?>, String> headings = new HashMap<>();
    private long length;
    private String heading;

    /** How far a file has got: its length, the CRC-32C of its bytes, and its heading if it has one yet. */
    public record Mark(long length, long checksum, String heading) {
        public static final Mark START = new Mark(0, 0, "");
    }

    /** Opens a file, and cuts it back to a mark. It must still hold what it did then. */
    public Output(Path file, Mark from) {
        this.file = file;
        format = RowFormat.of(file);
        heading = from.heading();
        length = from.length();
        try {
            if (length > 0) {
                cutBack(from);
            }
            Files.createDirectories(file.toAbsolutePath().getParent());
            raw = new FileOutputStream(file.toFile(), length > 0);
        } catch (IOException e) {
            throw failure(e);
        }
        out = new BufferedOutputStream(raw, BUFFER);
        if (length == 0) {
            write(format.preamble());
        }
    }

    /** Returns a record as JSON Lines would have it. */
    public static @Nullable Object asJson(Record row) {
        return RowFormat.plain(row);
    }

    /** Refuses a file that could not be opened, before there is work to lose. */
    public static void check(Path file) {
        RowFormat.of(file);
        Texts.requireWritable(file);
    }

    private void cutBack(Mark mark) throws IOException {
        if (file.toFile().length() < mark.length()) {
            throw new IllegalArgumentException("the output " + file
                    + " is missing, or shorter than at the checkpoint; if it has moved, name it with --output");
        }
        try (RandomAccessFile old = new RandomAccessFile(file.toFile(), "rw")) {
            byte[] block = new byte[BUFFER];
            for (long left = mark.length(); left > 0; left -= BUFFER) {
                old.readFully(block, 0, (int) Math.min(BUFFER, left));
                checksum.update(block, 0, (int) Math.min(BUFFER, left));
            }
            if (checksum.getValue() != mark.checksum()) {
                throw new IllegalArgumentException("the output " + file + " has changed since the checkpoint");
            }
            old.setLength(mark.length());
        }
    }

    @Override
    public synchronized void accept(Row committed) {
        Record row = committed.unpack();
        String needed = headings.computeIfAbsent(row.getClass(), format::heading);
        if (heading.isEmpty()) {
            heading = needed;
            write(heading.getBytes(StandardCharsets.UTF_8));
        } else if (!heading.equals(needed)) {
            throw new RuleBroken("emitted a " + row.getClass().getSimpleName()
                    + ", whose components are not the CSV file's columns (" + heading.strip()
                    + "); for several kinds of record, write FILE.jsonl");
        }
        write(format.encode(row));
    }

    /** Lets a reader see all that is committed. Any thread. */
    public synchronized void flush() {
        try {
            out.flush();
        } catch (IOException e) {
            throw failure(e);
        }
    }

    /** Brings the file to the disk, and returns how far it has got. */
    public synchronized Mark mark() {
        flush();
        try {
            raw.getFD().sync();
        } catch (IOException e) {
            throw failure(e);
        }
        return new Mark(length, checksum.getValue(), heading);
    }

    public synchronized boolean hasRows() {
        return length > format.preamble().length;
    }

    @Override
    public synchronized void close() {
        try {
            out.close();
        } catch (IOException e) {
            throw failure(e);
        }
    }

    private void write(byte[] bytes) {
        try {
            out.write(bytes);
        } catch (IOException e) {
            throw failure(e);
        }
        checksum.update(bytes);
        length += bytes.length;
    }

    private OutputFailed failure(IOException e) {
        return new OutputFailed("cannot write " + file + ": " + Texts.reason(e), e);
    }
}
