package prn.engine.internal.threads;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import prn.engine.internal.watch.RunControl;

/** Threads that each repeat one task until told to stop. When one fails, all stop, and its exception is the run's. */
final class StepThreads {
    private static final long WATCH_MS = 20;
    private static final long REST_NS = 200_000;

    /** After a failure, a thread that is caught in a speculative event is not waited for beyond this. */
    private static final long PATIENCE_MS = 2000;

    private final List<Thread> threads = new ArrayList<>();
    private final List<BooleanSupplier> tasks = new ArrayList<>();
    private final AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();
    private final AtomicInteger resting = new AtomicInteger();
    private final int processes;
    private volatile boolean running = true;
    private volatile boolean pausing;

    /** Takes how many processes share the machine's cores. */
    StepThreads(int processes) {
        this.processes = processes;
    }

    /** Adds a thread for a task, which does one step and returns whether it found work. */
    void add(String name, BooleanSupplier task) {
        int index = tasks.size();
        tasks.add(task);
        Thread thread = new Thread(() -> repeat(tasks.get(index)), "prn-" + name);
        thread.setDaemon(true);
        threads.add(thread);
    }

    /** Has every thread do one more thing after each step of its task. */
    void alsoDo(BooleanSupplier extra) {
        tasks.replaceAll(task -> () -> {
            boolean worked = task.getAsBoolean();
            return extra.getAsBoolean() || worked;
        });
    }

    int size() {
        return threads.size();
    }

    void stop() {
        running = false;
    }

    /**
     * Starts the threads, and returns when all have ended. Whenever a checkpoint is due they rest, while it is saved.
     */
    void work(RunControl control, BooleanSupplier saveDue, Runnable save) {
        try {
            threads.forEach(Thread::start);
        } catch (OutOfMemoryError e) {
            fail(e);
        }
        join(control, saveDue, save);
        Throwable thrown = failure.get();
        if (thrown instanceof Error error) {
            throw error;
        }
        if (thrown != null) {
            throw thrown instanceof RuntimeException unchecked ? unchecked : new IllegalStateException(thrown);
        }
    }

    private void join(RunControl control, BooleanSupplier saveDue, Runnable save) {
        boolean interrupted = false;
        long sinceFailureMs = 0;
        for (Thread thread : threads) {
            while (thread.isAlive() && sinceFailureMs < PATIENCE_MS) {

                if (interrupted || control.shouldStop()) {
                    stop();
                }
                try {
                    thread.join(pausing && running ? 1 : WATCH_MS);
                    if (saveDue.getAsBoolean()) {
                        saveIfAllRest(save);
                    }
                    sinceFailureMs += thread.isAlive() && failure.get() != null ? WATCH_MS : 0;
                } catch (InterruptedException e) {
                    interrupted = true;
                }
            }
        }
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
    }

    private void saveIfAllRest(Runnable save) {
        pausing = true;
        if (resting.get() == size() && running) {
            try {
                save.run();
            } catch (RuntimeException | Error thrown) {
                fail(thrown);
            }
            pausing = false;
        }
    }

    private void rest() {
        resting.incrementAndGet();
        while (pausing && running) {
            LockSupport.parkNanos(REST_NS);
        }
        resting.decrementAndGet();
    }

    private void repeat(BooleanSupplier task) {
        Idler idler = new Idler(processes * size(), Runtime.getRuntime().availableProcessors());
        try {
            while (running) {
                if (pausing) {
                    rest();
                } else {
                    idler.after(task.getAsBoolean());
                }
            }
        } catch (Throwable thrown) {
            fail(thrown);
        }
    }

    private void fail(Throwable thrown) {
        stop();
        failure.compareAndSet(null, thrown);
    }
}
