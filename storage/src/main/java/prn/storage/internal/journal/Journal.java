package prn.storage.internal.journal;

import static prn.engine.internal.describe.Flags.ENGINE;

import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;
import java.util.function.LongSupplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import prn.engine.internal.describe.Placement;
import prn.engine.internal.describe.RunDescription;
import prn.engine.internal.machine.Instrument;
import prn.engine.internal.machine.Plan;
import prn.engine.internal.result.RunResult;
import prn.host.internal.HostProbe;
import prn.network.Port;
import prn.reduction.internal.channel.AuxProbe;

/**
 * Records the journal of one run. A thread whose {@link Track} is full writes out all tracks. A timer does the same, so
 * that the journal of a slow or stuck run is up to date if the run is killed.
 */
public final class Journal implements Instrument {
    private static final long FLUSH_MS = 100;

    private final @Nullable FrameWriter frames;
    private final @Nullable Relay relay;
    private final RunDescription description;
    private final Map<Integer, PairRecorder> recorders = new HashMap<>();
    private @Nullable Merger merger;
    private boolean ended;

    /** The folder of a journal, and the command line to put in its header. */
    public record Destination(Path folder, List<String> arguments) {}

    /** Merges the records of several processes into node 0's file. */
    public interface Relay {
        /**
         * Returns where this process's turns go.
         *
         * @param file the journal's file on node 0, and null elsewhere
         * @param counter the turn counter, which must be raised above another process's whenever something arrives from
         *     that process
         * @param drain hands over the turns recorded so far
         */
        Turns connect(@Nullable Turns file, AtomicLong counter, Runnable drain);

        boolean areAllHostsDone();
    }

    private Journal(@Nullable FrameWriter frames, @Nullable Relay relay, Plan plan) {
        this.frames = frames;
        this.relay = relay;
        description = plan.description();
    }

    /** Carries out a plan in a process whose records go to node 0's file. */
    public static RunResult contribute(Relay relay, Plan plan, Function<Plan, RunResult> run) {
        return new Journal(null, relay, plan).watch(plan, run);
    }

    /**
     * Carries out a plan with a journal among its instruments, and ends the journal however the run does.
     *
     * @throws IllegalArgumentException if the folder holds anything, or the engine has no GVT to record
     * @throws UncheckedIOException if the journal cannot be written, which stops the run
     */
    public static RunResult record(Destination destination, Plan plan, Function<Plan, RunResult> run) {
        return record(destination, null, plan, run);
    }

    /**
     * Carries out a plan with a journal. If there is a relay, this process is node 0, and the file also gets the other
     * nodes' records.
     */
    public static RunResult record(
            Destination destination, @Nullable Relay relay, Plan plan, Function<Plan, RunResult> run) {
        if (!plan.get(ENGINE).isParallel()) {
            throw new IllegalArgumentException("--journal records messages and GVT, and the sequential engine has"
                    + " neither; use --engine threads or cycle");
        }
        requireJvmFlags();
        try (QueueWriter queue = new QueueWriter(destination.folder())) {
            FrameWriter frames = new FrameWriter(queue);
            frames.writeJson(Frames.HEADER, Header.describe(plan, destination.arguments()));
            return new Journal(frames, relay, plan).watch(plan, run);
        } catch (InternalError e) {
            // A fault in a write to the mapped file can reach a thread after it has left the queue's code.
            throw QueueWriter.failure(destination.folder(), e);
        }
    }

    /**
     * Checks for the JVM flags that Chronicle Queue needs. Without them it fails obscurely, and only after it has made
     * its files.
     */
    private static void requireJvmFlags() {
        Module base = Object.class.getModule();
        Module own = Journal.class.getModule();
        if (!base.isOpen("java.lang.reflect", own)
                || !base.isExported("sun.nio.ch", own)
                || !base.isExported("jdk.internal.ref", own)) {
            throw new IllegalArgumentException("a journal needs these flags for the JVM:"
                    + " --add-opens java.base/java.lang.reflect=ALL-UNNAMED"
                    + " --add-exports java.base/sun.nio.ch=ALL-UNNAMED"
                    + " --add-exports java.base/jdk.internal.ref=ALL-UNNAMED");
        }
    }

    @Override
    public synchronized void attach(int pairs, LongSupplier clockNs) {
        AtomicLong counter = new AtomicLong();
        Turns out = relay == null ? Objects.requireNonNull(frames) : relay.connect(frames, counter, this::flush);
        int first = Placement.firstPairHere(description);
        int here = Placement.pairsHere(description);
        Merger shared = new Merger(
                frames,
                out,
                counter,
                Source.PER_PAIR * first,
                Source.PER_PAIR * here,
                clockNs,
                description.get(ENGINE).isEmulated());
        for (int pair = first; pair < first + here; pair++) {
            recorders.put(pair, new PairRecorder(pair, shared));
        }
        merger = shared;
    }

    @Override
    public HostProbe hostProbe(int pair) {
        return recorder(pair);
    }

    @Override
    public AuxProbe auxProbe(int pair) {
        return recorder(pair);
    }

    @Override
    public Port watchPort(int pair, Port port) {
        return recorder(pair).watch(port);
    }

    private PairRecorder recorder(int pair) {
        return Objects.requireNonNull(recorders.get(pair));
    }

    private RunResult watch(Plan plan, Function<Plan, RunResult> run) {
        Thread timer = new Thread(this::flushUntilEnded, "prn-journal");
        timer.setDaemon(true);
        timer.start();

        RunResult result;
        try {
            result = run.apply(plan.watchedBy(this));
        } catch (RuntimeException | Error failure) {
            endAfter(failure);
            throw failure;
        }
        end(Ending.describe(
                result,
                relay == null ? recorders.values().stream().allMatch(PairRecorder::isDone) : relay.areAllHostsDone()));
        return result;
    }

    /**
     * Ends the journal of a failed run. The run's own failure is the one to report, even if the journal cannot be
     * written.
     */
    private void endAfter(Throwable failure) {
        try {
            end(Ending.describe(failure));
        } catch (UncheckedIOException e) {
            if (!e.equals(failure)) {
                failure.addSuppressed(e);
            }
        }
    }

    private synchronized void end(Map<String, @Nullable Object> ending) {
        try {
            flush();
        } finally {
            ended = true;
            notifyAll();
        }
        if (frames != null) {
            frames.writeJson(Frames.END, ending);
        }
    }

    private synchronized void flush() {
        if (merger != null && !ended) {
            merger.drain();
        }
    }

    private synchronized void flushUntilEnded() {
        try {
            while (!ended) {
                wait(FLUSH_MS);
                flush();
            }
        } catch (UncheckedIOException | InternalError | InterruptedException e) {
            // Keep the failure, so that the run's next drain throws it.
            Stream.ofNullable(frames).forEach(file -> file.fail(e));
        }
    }
}
