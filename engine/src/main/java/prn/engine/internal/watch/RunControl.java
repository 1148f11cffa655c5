package prn.engine.internal.watch;

import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import prn.engine.internal.machine.RunProgress;
import prn.host.internal.Cut;
import prn.host.internal.RunState;
import prn.host.internal.Workload;

/** A run's link to the outside while it lasts. Any thread may ask it to stop, or how far it has got. */
public final class RunControl {

    private static final RunProgress NOTHING_YET = new RunProgress(0, 0);

    private Watchdog.@Nullable Audience audience;
    private @Nullable Saver saver;
    private volatile @Nullable Steering steering;
    private volatile boolean stopping;
    private volatile boolean stoppedByClient;
    private volatile Supplier<RunProgress> progress = () -> NOTHING_YET;
    private volatile @Nullable Watchdog watchdog;
    private volatile @Nullable RuntimeException audienceFailure;

    /** Has another thread report on the runs to come, and warn when one does not get on. */
    public void watchedBy(Consumer<String> warnings, Consumer<RunProgress> follower) {
        audience = new Watchdog.Audience(warnings, follower, failure -> {
            audienceFailure = failure;
            stop();
        });
    }

    /** Saves the committed cuts of a run. */
    public interface Saver {
        boolean isDue();

        /** Takes a cut, or learns that there is none to take just now. */
        void save(Optional<Cut> cut);
    }

    public void savingTo(Saver taker) {
        saver = taker;
    }

    /** Returns whether the engine should stand still for a moment, and {@link #save}. */
    public boolean isSaveDue() {
        return saver != null && saver.isDue();
    }

    /** Saves a cut, if anybody takes them. Nothing may step the machine meanwhile. */
    public void save(Supplier<Optional<Cut>> cut) {
        if (saver != null) {
            saver.save(cut.get());
        }
    }

    /** Makes the run a live one. */
    public void steeredBy(Steering clients) {
        steering = clients;
    }

    /** Returns what the engine must serve beside the machine, if the run is live. */
    public @Nullable Steering steering() {
        return steering;
    }

    /** Stops the run as its proper end, which a served one may have no other way to reach. */
    public void stopForClient() {
        stoppedByClient = true;
        stop();
    }

    public boolean isStoppedByClient() {
        return stoppedByClient;
    }

    public void stop() {
        stopping = true;
    }

    /** Returns whether the run was asked to stop, or the calling thread has been interrupted. */
    public boolean shouldStop() {
        return stopping || Thread.currentThread().isInterrupted();
    }

    public RunProgress progress() {
        return progress.get();
    }

    /** Begins to watch a run that the calling thread is about to carry out. */
    public void begin(Workload workload, RunState runState) {
        if (audience == null) {
            return;
        }
        Watchdog watching = new Watchdog(workload, runState, audience, () -> steering != null && steering.isAtRest());
        watchdog = watching;
        watching.start();
    }

    public void reportFrom(Supplier<RunProgress> source) {
        progress = source;
        Watchdog watching = watchdog;
        if (watching != null) {
            watching.follow(source);
        }
    }

    public void hostsMoveTo(IntFunction<Thread> threads) {
        Watchdog watching = watchdog;
        if (watching != null) {
            watching.hostsMoveTo(threads);
        }
    }

    /** Lets go of the machine, which matters most when it has filled the heap. Throws what a watcher threw. */
    public void end() {
        progress = () -> NOTHING_YET;
        Watchdog watching = watchdog;
        if (watching != null) {
            watching.stop();
        }
        watchdog = null;
        if (audienceFailure != null) {
            throw audienceFailure;
        }
    }
}
