package prn.storage.internal.inputs;

import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import prn.host.internal.Input;
import prn.sim.Model;
import prn.text.internal.Json;
import prn.text.internal.Texts;

/**
 * Writes an {@link InputFile}. Each line reaches the operating system before its event runs, so a run that is killed
 * loses no line.
 */
public final class InputRecorder implements AutoCloseable {
    private final Path path;
    private final OutputStream out;
    private int events;

    /** Creates the file, and writes a header with the run's arguments. */
    public InputRecorder(Path path, List<String> arguments) {
        this.path = path;
        try {
            Files.createDirectories(path.toAbsolutePath().getParent());
            out = new FileOutputStream(path.toFile());
        } catch (IOException e) {
            throw failure(e);
        }
        write(Json.object("format", InputFile.FORMAT, "version", InputFile.VERSION, "run", arguments));
    }

    /** Returns whether one more event would make the file too long to be read. */
    public boolean isFull() {
        return events >= InputFile.MOST_EVENTS;
    }

    public void add(Input input) {
        events++;
        write(Json.object(
                "time",
                input.time(),
                "lp",
                input.lp(),
                "kind",
                input.kind(),
                "value",
                input.value(),
                "extra",
                input.extra()));
    }

    public void end(InputFile.Ending ending) {
        write(Json.object("end", ending.time() == Model.NEVER ? null : ending.time(), "digest", ending.digest()));
    }

    @Override
    public void close() {
        try {
            out.close();
        } catch (IOException e) {
            throw failure(e);
        }
    }

    private void write(Map<String, @Nullable Object> line) {
        try {
            out.write((Json.line(line) + "\n").getBytes(StandardCharsets.UTF_8));
        } catch (IOException e) {
            throw failure(e);
        }
    }

    private UncheckedIOException failure(IOException e) {
        return new UncheckedIOException("cannot write " + path + ": " + Texts.reason(e), e);
    }
}
