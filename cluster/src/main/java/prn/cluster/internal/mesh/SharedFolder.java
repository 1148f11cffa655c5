package prn.cluster.internal.mesh;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Comparator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import prn.fpga.internal.tools.AtExit;
import prn.text.internal.Texts;

/**
 * The folder in shared memory where Aeron keeps its buffers. It is deleted as soon as all buffers are mapped, so that
 * the memory is freed however the processes end.
 */
public final class SharedFolder implements AutoCloseable {
    private static final String PREFIX = "prn-aeron-";
    private static final Pattern OWNER = Pattern.compile(PREFIX + "(\\d{1,18})-.*");

    /**
     * The age at which a folder whose process is gone counts as abandoned. A younger folder may belong to a run in
     * another container.
     */
    private static final Duration ABANDONED = Duration.ofHours(1);

    private final Path path;
    private final AtExit atExit;

    private SharedFolder(Path path) {
        this.path = path;
        atExit = new AtExit(() -> delete(path));
    }

    /** Creates a folder that only this user can read, provided that there is room for {@code bytes}. */
    public static SharedFolder create(long bytes) {
        return create(
                Path.of(new File("/dev/shm").isDirectory() ? "/dev/shm" : System.getProperty("java.io.tmpdir")), bytes);
    }

    static SharedFolder create(Path parent, long bytes) {
        try {
            sweep(parent);
            long free = Files.getFileStore(parent).getUsableSpace();
            if (free < bytes) {
                throw new IOException("the run needs " + (bytes >> 20) + " MB there, and " + (free >> 20)
                        + " MB are free; a container gets more with --shm-size");
            }
            return new SharedFolder(Files.createTempDirectory(
                    parent, PREFIX + ProcessHandle.current().pid() + "-"));
        } catch (IOException e) {
            throw new UncheckedIOException("cannot have shared memory in " + parent + ": " + Texts.reason(e), e);
        }
    }

    /** Clears up after processes that were killed while they waited for the others. */
    private static void sweep(Path parent) throws IOException {
        try (DirectoryStream<Path> folders = Files.newDirectoryStream(parent, PREFIX + "*")) {
            for (Path folder : folders) {
                Matcher owner = OWNER.matcher(folder.getFileName().toString());
                if (owner.matches()
                        && ProcessHandle.of(Long.parseLong(owner.group(1))).isEmpty()
                        && System.currentTimeMillis() - folder.toFile().lastModified() > ABANDONED.toMillis()) {
                    delete(folder);
                }
            }
        }
    }

    public Path path() {
        return path;
    }

    public static void delete(Path folder) {
        try (Stream<Path> files = Files.walk(folder)) {
            files.sorted(Comparator.reverseOrder())
                    .forEach(file -> file.toFile().delete());
        } catch (IOException | UncheckedIOException e) {
            // The folder is gone already, or belongs to another user.
        }
    }

    @Override
    public void close() {
        delete(path);
        atExit.close();
    }
}
