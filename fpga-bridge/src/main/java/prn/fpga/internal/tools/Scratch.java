package prn.fpga.internal.tools;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/**
 * A temporary folder that only this user can enter. The tools work in one under plain relative names, because make
 * cannot cope with spaces.
 */
public final class Scratch implements AutoCloseable {
    private final Path path;
    private final AtExit atExit;

    Scratch() throws IOException {
        this(Path.of(System.getProperty("java.io.tmpdir")));
    }

    public Scratch(Path parent) throws IOException {
        path = Files.createTempDirectory(parent, "prn-");
        atExit = new AtExit(() -> delete(path.toFile()));
    }

    public Path path() {
        return path;
    }

    @Override
    public void close() {
        delete(path.toFile());
        atExit.close();
    }

    /** Deletes a file or folder as far as possible. A dying tool may still be deleting files here itself. */
    private static void delete(File file) {
        File[] children = Files.isSymbolicLink(file.toPath()) ? null : file.listFiles();
        for (File child : children == null ? new File[0] : children) {
            delete(child);
        }
        file.delete();
    }
}
