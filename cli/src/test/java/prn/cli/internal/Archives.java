package prn.cli.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import java.util.zip.CRC32C;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import java.util.zip.ZipOutputStream;

/**
 * The zip files in which the tests keep what a release has stored. A checkpoint names its model and its output in full, so in
 * an archive its header has a placeholder for the folder. Nothing else differs from what the release wrote, but the checksum.
 */
public final class Archives {
    private static final String PLACEHOLDER = "@FOLDER@";

    /** After the magic and the version; see docs/formats/checkpoint.md. */
    private static final int HEADER_AT = 12;

    private Archives() {}

    public static void unpack(InputStream archive, Path folder) throws IOException {
        try (ZipInputStream zip = new ZipInputStream(archive)) {
            for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
                Path file = folder.resolve(entry.getName());
                Files.createDirectories(file.getParent());
                Files.write(file, relocated(file, zip.readAllBytes(), PLACEHOLDER, folder.toString()));
            }
        }
    }

    /** Packs all in a folder but sources and reports, and refuses a file that would still name that folder. */
    static void pack(Path folder, Path archive) throws IOException {
        try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(archive));
                Stream<Path> files = Files.walk(folder)) {
            for (Path file : files.filter(each ->
                            Files.isRegularFile(each) && !each.toString().matches(".*\\.(java|html)"))
                    .sorted()
                    .toList()) {
                byte[] bytes = relocated(file, Files.readAllBytes(file), folder.toString(), PLACEHOLDER);
                if (new String(bytes, UTF_8).contains(folder.toString())) {
                    throw new IllegalStateException(file + " names its folder, so it is of use only here");
                }
                zip.putNextEntry(new ZipEntry(folder.relativize(file).toString()));
                zip.write(bytes);
            }
        }
    }

    private static byte[] relocated(Path file, byte[] bytes, String from, String to) {
        if (!file.endsWith("checkpoint")) {
            return bytes;
        }
        int length = ByteBuffer.wrap(bytes).getInt(HEADER_AT);
        int bodyAt = HEADER_AT + Integer.BYTES + length;
        byte[] header = new String(bytes, bodyAt - length, length, UTF_8)
                .replace(from, to)
                .getBytes(UTF_8);
        ByteBuffer moved = ByteBuffer.allocate(bytes.length - length + header.length)
                .put(bytes, 0, HEADER_AT)
                .putInt(header.length)
                .put(header)
                .put(bytes, bodyAt, bytes.length - bodyAt - Integer.BYTES);
        CRC32C checksum = new CRC32C();
        checksum.update(moved.array(), 0, moved.position());
        return moved.putInt((int) checksum.getValue()).array();
    }
}
