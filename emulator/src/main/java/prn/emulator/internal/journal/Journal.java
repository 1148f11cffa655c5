package prn.emulator.internal.journal;

import static prn.emulator.internal.describe.Flags.ENGINE;

import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;
import prn.emulator.internal.machine.Instrument;
import prn.emulator.internal.machine.Plan;
import prn.emulator.internal.result.RunResult;
import prn.host.internal.HostProbe;
import prn.network.Port;
import prn.reduction.internal.channel.AuxProbe;

/**
 * Records one run. A thread whose {@link Track} is full writes out all of them, and a timer does so for a run that is
 * slow or stuck, so that its journal is up to date when it is killed.
 */
public final class Journal implements Instrument {
    private static final long FLUSH_MS = 100;

    private final FrameWriter frames;
    private final boolean emulated;
    private final List<PairRecorder> recorders = new ArrayList<>();
    private @Nullable Merger merger;
    private boolean ended;

    /** Where a journal goes, and the command line that its header shall give. */
    public record Order(Path folder, List<String> arguments) {}

    private Journal(FrameWriter frames, boolean emulated) {
        this.frames = frames;
        this.emulated = emulated;
    }

    /**
     * Carries out a plan with a journal among its instruments, and ends the journal however the run does.
     *
     * @throws IllegalArgumentException if the folder holds anything, or the engine has no GVT to record
     * @throws UncheckedIOException if the journal cannot be written, which stops the run
     */
    public static RunResult record(Order order, Plan plan, Function<Plan, RunResult> run) {
        if (!plan.get(ENGINE).isParallel()) {
            throw new IllegalArgumentException("--journal records messages and GVT, and the sequential engine has"
                    + " neither; use --engine threads or cycle");
        }
        requireJvmFlags();
        try (QueueWriter queue = new QueueWriter(order.folder())) {
            FrameWriter frames = new FrameWriter(queue);
            frames.writeJson(Frames.HEADER, Header.describe(plan, order.arguments()));
            return new Journal(frames, plan.get(ENGINE).isEmulated()).watch(plan, run);
        } catch (InternalError e) {
            // The fault of a write to the mapped file can reach a thread after it has left the queue's code.
            throw QueueWriter.failure(order.folder(), e);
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
        Merger shared = new Merger(frames, Source.PER_PAIR * pairs, clockNs, emulated);
        for (int pair = 0; pair < pairs; pair++) {
            recorders.add(new PairRecorder(pair, shared));
        }
        merger = shared;
    }

    @Override
    public HostProbe hostProbe(int pair) {
        return recorders.get(pair);
    }

    @Override
    public AuxProbe auxProbe(int pair) {
        return recorders.get(pair);
    }

    @Override
    public Port watchPort(int pair, Port port) {
        return recorders.get(pair).watch(port);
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
        end(Ending.describe(result, recorders.stream().allMatch(PairRecorder::isDone)));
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
        frames.writeJson(Frames.END, ending);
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
            frames.fail(e);
        }
    }
}
