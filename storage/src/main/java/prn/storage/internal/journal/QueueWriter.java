package prn.storage.internal.journal;

import java.io.File;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.io.UncheckedIOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.stream.Stream;
import net.openhft.chronicle.bytes.Bytes;
import net.openhft.chronicle.queue.ChronicleQueue;
import net.openhft.chronicle.queue.ExcerptAppender;
import net.openhft.chronicle.queue.RollCycles;
import net.openhft.chronicle.queue.impl.single.SingleChronicleQueueBuilder;
import net.openhft.chronicle.wire.DocumentContext;
import net.openhft.posix.PosixAPI;
import prn.text.internal.Texts;

/** A new Chronicle Queue of one file. This is the only class that loads Chronicle. One thread at a time may use it. */
final class QueueWriter implements AutoCloseable {
    private static final int BLOCK_BYTES = 16 << 20;

    /**
     * The free disk space at which writing stops. In a mapped file, a full disk would only show as an error at some
     * later instruction.
     */
    private static final long RESERVE_BYTES = 2L * Frames.MAX_BYTES;

    static {
        System.setProperty("chronicle.analytics.disable", "true");
        System.setProperty("chronicle.announcer.disable", "true");
        System.setProperty("chronicle.disk.monitor.disable", "true");
        // Otherwise Chronicle takes settings from a file named system.properties in the current folder.
        System.setProperty("system.properties", "prn-has-no-chronicle.properties");
        // The build leaves out the libraries for native calls, which the journal does not need.
        PosixAPI.useNoOpPosixApi();
    }

    private final Path folder;
    private final File disk;
    private final ChronicleQueue queue;
    private final ExcerptAppender appender;
    private long usedBytes;

    /** Creates the queue. The folder must be new or empty. */
    QueueWriter(Path folder) {
        this.folder = folder;
        disk = folder.toFile();
        claim(folder);
        try {
            requireRoom();
            // With its clock held at 0 the queue never rolls over to a second file. Nothing seeks, so indexes are few.
            queue = SingleChronicleQueueBuilder.binary(folder)
                    .rollCycle(RollCycles.FAST_DAILY)
                    .timeProvider(() -> 0)
                    .blockSize(BLOCK_BYTES)
                    .indexCount(128)
                    .indexSpacing(1 << 14)
                    .checkInterrupts(false)
                    .build();
            appender = queue.createAppender();
            appender.singleThreadedCheckDisabled(true);
        } catch (IOException | RuntimeException | InternalError e) {
            throw failure(folder, e);
        }
    }

    /** Says why a journal could not be written. The JVM reports a fault in a mapped file as an InternalError. */
    static UncheckedIOException failure(Path folder, Throwable cause) {
        IOException io = new IOException(
                cause instanceof InternalError ? "the disk is full or failing" : cause.toString(), cause);
        for (Throwable wrapped = cause; wrapped != null; wrapped = wrapped.getCause()) {
            if (wrapped instanceof IOException deeper) {
                io = deeper;
            }
        }
        return new UncheckedIOException("cannot write the journal in " + folder + ": " + Texts.reason(io), io);
    }

    UncheckedIOException failure(Throwable cause) {
        return failure(folder, cause);
    }

    void append(byte[] document, int length) throws IOException {
        // An interrupt, which only asks the run to stop, would close the queue's file channel.
        boolean interrupted = Thread.interrupted();
        try {
            requireRoom();
            write(document, length);
        } finally {
            if (interrupted) {
                Thread.currentThread().interrupt();
            }
        }
    }

    /** Closes the queue, gives back the part of its last block that it has not used, and waits for the disk. */
    @Override
    public void close() {
        try {
            appender.close();
            queue.close();
            if (usedBytes > 0) {
                try (RandomAccessFile file = new RandomAccessFile(new File(disk, QueueReader.QUEUE_FILE), "rw")) {
                    file.setLength(usedBytes + QueueReader.PREFIX_BYTES);
                    file.getFD().sync();
                }
            }
        } catch (IOException | RuntimeException | InternalError e) {
            throw failure(folder, e);
        }
    }

    private void write(byte[] document, int length) {
        DocumentContext context = appender.writingDocument();
        try {
            Bytes<?> bytes = Objects.requireNonNull(context.wire()).bytes();
            bytes.write(document, 0, length);
            usedBytes = bytes.writePosition();
        } catch (RuntimeException | InternalError e) {
            context.rollbackOnClose();
            throw e;
        } finally {
            context.close();
        }
    }

    private void requireRoom() throws IOException {
        // A file system that does not tell its size has 0 for both.
        if (disk.getUsableSpace() < RESERVE_BYTES && disk.getTotalSpace() > 0) {
            throw new IOException("the disk is full");
        }
    }

    /** Claims an empty folder by creating the marker file. If two runs are given the same folder, only one succeeds. */
    private static void claim(Path folder) {
        try {
            if (!Files.isDirectory(folder)) {
                Files.createDirectories(folder);
            }
            try (Stream<Path> entries = Files.list(folder)) {
                if (entries.findAny().isPresent()) {
                    throw new FileAlreadyExistsException(folder.toString());
                }
            }
            Files.createFile(folder.resolve(QueueReader.MARKER_FILE));
        } catch (FileAlreadyExistsException e) {
            throw new IllegalArgumentException(
                    "--journal needs a new or empty folder, and never overwrites: " + e.getFile() + " already exists",
                    e);
        } catch (IOException e) {
            throw failure(folder, e);
        }
    }
}
