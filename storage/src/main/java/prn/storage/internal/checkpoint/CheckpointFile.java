package prn.storage.internal.checkpoint;

import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.EOFException;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Arrays;
import java.util.Map;
import java.util.zip.CRC32C;
import java.util.zip.CheckedInputStream;
import java.util.zip.CheckedOutputStream;
import org.jspecify.annotations.Nullable;
import prn.text.internal.Json;
import prn.text.internal.JsonObject;
import prn.text.internal.Texts;

/** The one checkpoint of a folder. A new one takes the old one's place only once it is whole, and on the disk. */
public final class CheckpointFile {
    private static final byte[] MAGIC = "PRNCHECK".getBytes(StandardCharsets.US_ASCII);
    private static final int VERSION = 1;
    private static final int BUFFER = 1 << 16;

    private final Path folder;
    private final Path file;

    /** Writes or reads what follows the header. */
    interface Body<S, T> {
        T apply(S stream) throws IOException;
    }

    public CheckpointFile(Path folder) {
        this.folder = folder;
        file = folder.resolve("checkpoint");
    }

    boolean exists() {
        return Files.exists(file);
    }

    void write(Map<String, @Nullable Object> header, Body<DataOutputStream, ?> body) {
        Path partial = folder.resolve("checkpoint.partial");
        try {
            try (FileOutputStream raw = new FileOutputStream(partial.toFile())) {
                CheckedOutputStream checked = new CheckedOutputStream(raw, new CRC32C());
                DataOutputStream out = new DataOutputStream(new BufferedOutputStream(checked, BUFFER));
                out.write(MAGIC);
                out.writeInt(VERSION);
                CutFormat.writeBytes(Json.line(header).getBytes(StandardCharsets.UTF_8), out);
                body.apply(out);
                out.flush();
                new DataOutputStream(raw).writeInt((int) checked.getChecksum().getValue());
                raw.getFD().sync();
            }
            Files.move(partial, file, StandardCopyOption.ATOMIC_MOVE);
        } catch (IOException e) {
            throw new UncheckedIOException(
                    "cannot write a checkpoint in " + folder + ": " + Texts.reason(e)
                            + (exists() ? "; the last one is whole, and prn resume goes on from it" : ""),
                    e);
        } finally {
            partial.toFile().delete();
        }
    }

    /** Checks the whole file, and returns its header. */
    public JsonObject readHeader() {
        if (!Files.isRegularFile(file)) {
            throw new IllegalArgumentException(folder + " holds no checkpoint; prn run --checkpoint makes one");
        }
        read(this::verify);
        return read(CheckpointFile::header);
    }

    <T> T readBody(Body<DataInputStream, T> body) {
        return read(in -> {
            header(in);
            return body.apply(in);
        });
    }

    private boolean verify(DataInputStream raw) throws IOException {
        CheckedInputStream in = new CheckedInputStream(raw, new CRC32C());
        if (!Arrays.equals(in.readNBytes(MAGIC.length), MAGIC)) {
            throw new IllegalArgumentException("it is damaged, or not a checkpoint of PRN's");
        }
        int version = new DataInputStream(in).readInt();
        if (version != VERSION) {
            throw new IllegalArgumentException(
                    "it is of version " + version + ", so it is damaged or needs a newer PRN");
        }
        byte[] block = new byte[BUFFER];
        for (long left = Files.size(file) - MAGIC.length - 2 * Integer.BYTES; left > 0; left -= BUFFER) {
            new DataInputStream(in).readFully(block, 0, (int) Math.min(BUFFER, left));
        }
        if ((int) in.getChecksum().getValue() != raw.readInt()) {
            throw new IllegalArgumentException("it is damaged or cut off: its checksum is wrong");
        }
        return true;
    }

    private static JsonObject header(DataInputStream in) throws IOException {
        in.skipNBytes(MAGIC.length + Integer.BYTES);
        return Json.parse(new String(CutFormat.readBytes(in), StandardCharsets.UTF_8));
    }

    private <T> T read(Body<DataInputStream, T> body) {
        try (DataInputStream in =
                new DataInputStream(new BufferedInputStream(new FileInputStream(file.toFile()), BUFFER))) {
            return body.apply(in);
        } catch (EOFException e) {
            throw refusal("it is cut off", e);
        } catch (IOException e) {
            throw new UncheckedIOException("cannot read " + file + ": " + Texts.reason(e), e);
        } catch (IllegalArgumentException e) {
            throw refusal(String.valueOf(e.getMessage()), e);
        } catch (RuntimeException e) {
            throw refusal("it does not fit the model (" + e + ")", e);
        }
    }

    /** Returns the error for a checkpoint from which the run cannot go on. */
    public IllegalArgumentException refusal(String why, @Nullable Throwable cause) {
        return new IllegalArgumentException("cannot resume from " + file + ": " + why, cause);
    }
}
