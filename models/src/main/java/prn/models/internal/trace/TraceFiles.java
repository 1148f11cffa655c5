package prn.models.internal.trace;

import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.FileInputStream;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import java.util.zip.ZipException;

/** Opens a trace file, telling its format from its first bytes. It reads front to back, so a pipe will do. */
public final class TraceFiles {
    private static final int BUFFER = 1 << 16;
    private static final int GZIP = 0x1f8b;
    private static final int BZIP2 = 0x425a68;
    private static final Set<Integer> SPREADSHEETS = Set.of(0x504b0304, 0xd0cf11e0);
    private static final Map<Integer, String> COMPRESSIONS =
            Map.of(0x28b52ffd, "zstd", 0x04224d18, "lz4", 0xfd377a58, "xz");

    private TraceFiles() {}

    /**
     * Reads a file, or throws an {@link IllegalArgumentException} that begins with its name and says what is wrong.
     *
     * @param gaps whether each time in a CSV file counts from the row before
     */
    public static Trace read(Path file, boolean gaps) {
        if (Files.isDirectory(file)) {
            throw new IllegalArgumentException(file + ": is a folder, not a trace file");
        }
        try (InputStream in = new FileInputStream(file.toFile())) {
            return read(in, gaps, Files.isRegularFile(file));
        } catch (FileNotFoundException e) {
            throw new IllegalArgumentException(
                    file + (Files.exists(file) ? ": no permission to read it" : ": no such file"), e);
        } catch (IOException e) {
            throw new UncheckedIOException(file + ": " + e.getMessage(), e);
        } catch (IllegalArgumentException e) {
            throw new IllegalArgumentException(file + ": " + e.getMessage(), e);
        }
    }

    static Trace read(InputStream raw, boolean gaps) throws IOException {
        return read(raw, gaps, false);
    }

    private static Trace read(InputStream raw, boolean gaps, boolean onDisk) throws IOException {
        Trace.Builder trace = new Trace.Builder();
        InputStream in = new BufferedInputStream(raw, BUFFER);
        if (magic(in) >>> 16 != GZIP) {
            if (onDisk) {
                trace.expectEnd();
            }
            return read(in, gaps, () -> false, trace);
        }
        try (GzipInput gzip = new GzipInput(in, BUFFER)) {
            return read(new BufferedInputStream(gzip, BUFFER), gaps, gzip::isCutOff, trace);
        } catch (ZipException | EOFException e) {
            throw new IllegalArgumentException("the gzip data is damaged or cut off", e);
        }
    }

    private static Trace read(InputStream in, boolean gaps, BooleanSupplier gzipCutOff, Trace.Builder trace)
            throws IOException {
        int magic = magic(in);
        refuseOtherFormats(magic);
        boolean pcapng = magic == PcapngReader.SECTION_HEADER && !isText(in);
        if (gaps && (pcapng || PcapReader.recognises(magic))) {
            throw new IllegalArgumentException("--gaps is for a CSV file, and this is a capture, which has times");
        }
        try {
            if (PcapReader.recognises(magic)) {
                new PcapReader(new CaptureInput(in, trace::countRecord), trace).read();
            } else if (pcapng) {
                new PcapngReader(new CaptureInput(in, trace::countRecord), trace).read();
            } else {
                CsvTraceReader.read(new TextInput(in, gzipCutOff), gaps, trace);
            }
        } catch (EOFException e) {
            if (!gzipCutOff.getAsBoolean()) {
                trace.warn(e.getMessage() + "; only the whole packets before the cut are read");
            }
        }
        if (gzipCutOff.getAsBoolean()) {
            trace.warn("the gzip data is cut off; only the whole packets before the cut are read");
        }
        return trace.build();
    }

    /** The first bytes of pcapng are line ends, with which text may begin too; but its length has zero bytes. */
    private static boolean isText(InputStream in) throws IOException {
        in.mark(Long.BYTES);
        byte[] first = in.readNBytes(Long.BYTES);
        in.reset();
        return first.length == Long.BYTES && IntStream.range(0, first.length).allMatch(at -> first[at] != 0);
    }

    private static void refuseOtherFormats(int magic) {
        if (SPREADSHEETS.contains(magic)) {
            throw new IllegalArgumentException("this is a spreadsheet or a zip file; save it as CSV, or unpack it");
        }
        String compression = magic >>> 8 == BZIP2 ? "bzip2" : COMPRESSIONS.get(magic);
        if (compression != null) {
            throw new IllegalArgumentException("this is compressed with " + compression + "; unpack it first");
        }
    }

    /** Returns the first four bytes, high byte first and padded with zeros, and leaves them unread. */
    static int magic(InputStream in) throws IOException {
        in.mark(Integer.BYTES);
        byte[] first = Arrays.copyOf(in.readNBytes(Integer.BYTES), Integer.BYTES);
        in.reset();
        return ByteBuffer.wrap(first).getInt();
    }
}
