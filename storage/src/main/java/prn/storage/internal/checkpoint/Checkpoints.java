package prn.storage.internal.checkpoint;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.io.UncheckedIOException;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import prn.engine.internal.watch.RunControl;
import prn.host.internal.Cut;
import prn.storage.internal.output.Output;
import prn.text.internal.Json;
import prn.text.internal.JsonObject;
import prn.text.internal.Texts;
import prn.text.internal.Values;

/** Saves one run's checkpoints in a folder. No two runs share a folder. */
public final class Checkpoints implements RunControl.Saver, AutoCloseable {
    private final CheckpointFile file;
    private final CutFormat format;
    private final Map<String, @Nullable Object> header;

    private final long everyNs;
    private final RandomAccessFile lock;
    private @Nullable Output output;
    private volatile long dueNs;

    /**
     * The folder and interval of checkpoints, and whether the run resumes from the checkpoint that is in the folder.
     */
    public record Options(Path folder, Duration every, boolean resumes) {
        public Options {
            if (every.compareTo(Duration.ofMillis(1)) < 0 || every.compareTo(Values.LONGEST) > 0) {
                throw new IllegalArgumentException("--checkpoint-every must be from 1ms to a day");
            }
        }
    }

    /** The cut and output position from which a run begins. The cut is null if the run begins at time 0. */
    public record Start(@Nullable Cut cut, Output.Mark output) {
        public static final Start FRESH = new Start(null, Output.Mark.START);
    }

    /**
     * Locks the folder for a run that has not started.
     *
     * @param header the description of the run, which every checkpoint begins with
     */
    public Checkpoints(Options options, CutFormat format, Map<String, @Nullable Object> header) {
        file = new CheckpointFile(options.folder());
        if (!options.resumes() && file.exists()) {
            throw new IllegalArgumentException(options.folder()
                    + " already holds a checkpoint; go on from it with prn resume, or name another folder");
        }
        format.tryNewStates();
        this.format = format;
        this.header = header;
        everyNs = options.every().toNanos();
        lock = lock(options.folder());
    }

    private static RandomAccessFile lock(Path folder) {
        try {
            Files.createDirectories(folder);
            RandomAccessFile lock = new RandomAccessFile(folder.resolve("lock").toFile(), "rw");
            if (!tryLock(lock)) {
                lock.close();
                throw new IllegalArgumentException("another run is saving its checkpoints in " + folder);
            }
            return lock;
        } catch (IOException e) {
            throw new UncheckedIOException("cannot write checkpoints in " + folder + ": " + Texts.reason(e), e);
        }
    }

    private static boolean tryLock(RandomAccessFile lock) throws IOException {
        try {
            return lock.getChannel().tryLock() != null;
        } catch (OverlappingFileLockException inThisJvm) {
            return false;
        }
    }

    /** Reads what a run needs to go on from a checkpoint, whose header has been checked. */
    public static Start load(CheckpointFile file, JsonObject header, CutFormat format) {
        JsonObject mark = header.object("output");
        return new Start(
                header.whole("time") == 0 ? null : file.readBody(format::read),
                new Output.Mark(mark.whole("length"), mark.whole("checksum"), mark.text("heading")));
    }

    /** Starts the checkpoint timer. A new run is saved at once, so that there is always something to resume. */
    public void begin(@Nullable Output runOutput) {
        output = runOutput;
        if (!file.exists()) {
            write(null);
        }
        dueNs = System.nanoTime() + everyNs;
    }

    @Override
    public boolean isDue() {
        return System.nanoTime() - dueNs >= 0;
    }

    @Override
    public void save(Optional<Cut> cut) {
        cut.ifPresent(this::write);
        dueNs = System.nanoTime() + everyNs;
    }

    private void write(@Nullable Cut cut) {
        Output.Mark mark = output == null || cut == null ? Output.Mark.START : output.mark();
        header.put("time", cut == null ? 0 : cut.counts.time());
        header.put(
                "output", Json.object("length", mark.length(), "checksum", mark.checksum(), "heading", mark.heading()));
        file.write(header, out -> {
            if (cut != null) {
                format.write(cut, out);
            }
            return out;
        });
    }

    @Override
    public void close() {
        try {
            lock.close();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
