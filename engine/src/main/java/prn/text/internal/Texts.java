package prn.text.internal;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayDeque;
import java.util.Objects;

/** Small text files, as editors and shells save them. */
public final class Texts {
    private static final int MAX_BYTES = 256 << 20;

    private Texts() {}

    /** Reads a file that the user named; one that is missing or too large is bad input. */
    public static String read(Path file) {
        try {
            if (!Files.isRegularFile(file) || Files.size(file) > MAX_BYTES) {
                throw new IllegalArgumentException(
                        file + (Files.isRegularFile(file) ? ": larger than 256 MB" : ": no such file"));
            }
            return decode(Files.readAllBytes(file));
        } catch (IOException e) {
            throw new UncheckedIOException("cannot read " + file + ": " + reason(e), e);
        }
    }

    /** Writes a file whole or not at all, making its folder if need be. */
    public static void write(Path file, String text) {
        Path partial = partial(file);
        try {
            Files.createDirectories(file.toAbsolutePath().getParent());
            if (Files.exists(file) && !Files.isRegularFile(file)) {
                Files.writeString(file, text);
                return;
            }
            Files.writeString(partial, text);
            Files.move(partial, file, StandardCopyOption.ATOMIC_MOVE);
        } catch (IOException e) {
            throw new UncheckedIOException("cannot write " + file + ": " + reason(e), e);
        }
    }

    /** Fails as {@link #write} would, but before there is work to lose. It leaves nothing behind. */
    public static void requireWritable(Path file) {
        ArrayDeque<Path> made = new ArrayDeque<>();
        try {
            if (Files.isDirectory(file)) {
                throw new IOException("it is a folder");
            }
            if (Files.exists(file) && !Files.isRegularFile(file)) {
                if (!Files.isWritable(file)) {
                    throw new AccessDeniedException(file.toString());
                }
                return;
            }
            Path probe = partial(file).toAbsolutePath();
            for (Path path = probe;
                    path != null && !Files.exists(path, LinkOption.NOFOLLOW_LINKS);
                    path = path.getParent()) {
                made.add(path);
            }
            Files.createDirectories(probe.getParent());
            Files.writeString(probe, "");
        } catch (IOException e) {
            throw new UncheckedIOException("cannot write " + file + ": " + reason(e), e);
        } finally {
            made.forEach(path -> path.toFile().delete());
        }
    }

    /** Fails early, as {@link #requireWritable} does, for a file that will simply be opened and whose folder must therefore exist. */
    public static void requireOpenable(Path file) {
        Path folder = file.toAbsolutePath().getParent();
        if (folder != null && !Files.isDirectory(folder)) {
            throw new UncheckedIOException(
                    "cannot write " + file + ": no such folder", new NoSuchFileException(folder.toString()));
        }
        if (!Files.isRegularFile(file)) {
            requireWritable(file);
        } else if (!Files.isWritable(file)) {
            throw new UncheckedIOException(
                    "cannot write " + file + ": no permission", new AccessDeniedException(file.toString()));
        }
    }

    private static Path partial(Path file) {
        return file.resolveSibling(file.getFileName() + ".partial");
    }

    /** Says in words why a file operation failed. */
    public static String reason(IOException e) {
        if (e instanceof FileSystemException failed) {
            return e instanceof AccessDeniedException
                    ? "no permission"
                    : e instanceof NoSuchFileException
                            ? "no such file or folder"
                            : Objects.requireNonNullElse(failed.getReason(), "a file is in the way");
        }
        return String.valueOf(e.getMessage());
    }

    /** Decodes UTF-16 that has a byte-order mark, UTF-8 with or without one, and anything else as Windows-1252. */
    public static String decode(byte[] bytes) {
        String text = new String(bytes, isUnicode(bytes) ? unicodeOf(bytes) : Charset.forName("windows-1252"));
        return text.startsWith("\uFEFF") ? text.substring(1) : text;
    }

    /** Returns whether {@link #decode} has no need to guess. */
    public static boolean isUnicode(byte[] bytes) {
        try {
            unicodeOf(bytes).newDecoder().decode(ByteBuffer.wrap(bytes));
            return true;
        } catch (CharacterCodingException e) {
            return false;
        }
    }

    private static Charset unicodeOf(byte[] bytes) {
        int mark = bytes.length < 2 ? 0 : (bytes[0] & 0xff) << 8 | (bytes[1] & 0xff);
        return mark == 0xfffe || mark == 0xfeff ? StandardCharsets.UTF_16 : StandardCharsets.UTF_8;
    }
}
