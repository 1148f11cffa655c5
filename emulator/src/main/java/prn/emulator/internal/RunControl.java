package prn.emulator.internal;

import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import prn.host.internal.Commons;
import prn.host.internal.Workload;

/** A run's link to the outside while it lasts. Any thread may ask it to stop, or how far it has got. */
public final class RunControl {

    private static final Progress NOTHING_YET = new Progress(0, 0);

    private final @Nullable Consumer<String> warnings;
    private volatile boolean stopping;
    private volatile Supplier<Progress> progress = () -> NOTHING_YET;
    private volatile @Nullable Watchdog watchdog;

    /** Makes the link for a run that nobody watches. */
    public RunControl() {
        warnings = null;
    }

    /** Makes the link for a run that warns, on another thread, when it does not get on. */
    public RunControl(Consumer<String> warnings) {
        this.warnings = warnings;
    }

    public void stop() {
        stopping = true;
    }

    /** Returns whether the run was asked to stop, or the calling thread has been interrupted. */
    public boolean shouldStop() {
        return stopping || Thread.currentThread().isInterrupted();
    }

    public Progress progress() {
        return progress.get();
    }

    /** Returns the events and commit actions that a watched run is in. */
    public List<ModelCall> calls() {
        Watchdog watching = watchdog;
        return watching == null ? List.of() : watching.calls(System.nanoTime());
    }

    void begin(Workload workload, Commons commons) {
        if (warnings == null) {
            return;
        }
        Watchdog watching = new Watchdog(workload, commons, warnings);
        watchdog = watching;
        watching.start();
    }

    void reportFrom(Supplier<Progress> source) {
        progress = source;
        Watchdog watching = watchdog;
        if (watching != null) {
            watching.follow(source);
        }
    }

    void hostsMoveTo(IntFunction<Thread> threads) {
        Watchdog watching = watchdog;
        if (watching != null) {
            watching.hostsMoveTo(threads);
        }
    }

    /** Lets go of the machine, which matters most when it has filled the heap. */
    void end() {
        progress = () -> NOTHING_YET;
        Watchdog watching = watchdog;
        if (watching != null) {
            watching.stop();
        }
        watchdog = null;
    }
}
