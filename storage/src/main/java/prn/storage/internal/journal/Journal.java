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
 * Records one run. A thread whose {@link Track} is full writes out all of them, and a timer does so for a run that is
 * slow or stuck, so that its journal is up to date when it is killed.
 */
public final class Journal implements Instrument {
    private static final long FLUSH_MS = 100;

    private final @Nullable FrameWriter frames;
    private final @Nullable Relay relay;
    private final RunDescription description;
    private final Map<Integer, PairRecorder> recorders = new HashMap<>();
    private @Nullable Merger merger;
    private boolean ended;

    /** Where a journal goes, and the command line that its header shall give. */
    public record Destination(Path folder, List<String> arguments) {}

    /** Joins the records of several processes in the file of the first. */
    public interface Relay {
        /**
         * Returns where this process's turns go.
         *
         * @param file null but in the first process
         * @param counter that of the turns, to be raised above another process's whenever something comes from that
         * @param drain hands over the turns so far
         */
        Turns connect(@Nullable Turns file, AtomicLong counter, Runnable drain);

        boolean areAllHostsDone();
    }

    private Journal(@Nullable FrameWriter frames, @Nullable Relay relay, Plan plan) {
        this.frames = frames;
        this.relay = relay;
        description = plan.description();
    }

    /** Carries out a plan in a process whose records go to another's file. */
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

    /** Does the same, in the first process of several if there is a relay. */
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
            // The fault of a write to the mapped file can reach a thread after it has left the queue's code.
            throw QueueWriter.failure(destination.folder(), e);
        }
    }

    /** Without these, Chronicle Queue fails obscurely, and after it has made its files. */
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

    /** The run's own failure is the one to report, even if the journal cannot take it. */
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
            // The run meets the failure at its next drain.
            Stream.ofNullable(frames).forEach(file -> file.fail(e));
        }
    }
}
