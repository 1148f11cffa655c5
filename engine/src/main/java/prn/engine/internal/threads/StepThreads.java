package prn.engine.internal.threads;

import java.time.Duration;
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
    private static final long PAUSE_POLL_NS = 200_000;

    /** How long to wait, after a failure, for a thread that is stuck in a speculative event. */
    private static final long WAIT_AFTER_FAILURE_MS = 2000;

    private final List<Thread> threads = new ArrayList<>();
    private final List<BooleanSupplier> tasks = new ArrayList<>();
    private final AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();
    private final AtomicInteger paused = new AtomicInteger();
    private final int processes;
    private volatile boolean running = true;
    private volatile boolean pausing;

    /**
     * Creates an empty set of threads. {@code processes} is the number of processes that share this computer's cores.
     */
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

    /** Makes every thread run {@code extra} after each step of its task. */
    void alsoDo(BooleanSupplier extra) {
        tasks.replaceAll(task -> () -> {
            boolean worked = task.getAsBoolean();
            return extra.getAsBoolean() || worked;
        });
    }

    /** Has the first thread do the last one's task too for a while, if the threads would leave the JIT compiler no core. */
    void startLastLate(Duration delay) {
        if (size() > 1 && processes * size() == Runtime.getRuntime().availableProcessors()) {
            long dueNs = System.nanoTime() + delay.toNanos();
            LateStart start = new LateStart(tasks.get(0), tasks.get(size() - 1), () -> System.nanoTime() - dueNs >= 0);
            tasks.set(0, start::stepEarly);
            tasks.set(size() - 1, start::stepLate);
        }
    }

    int size() {
        return threads.size();
    }

    void stop() {
        running = false;
    }

    /**
     * Starts the threads, and returns when all have ended. Whenever a checkpoint is due, the threads pause while it is
     * saved.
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
            while (thread.isAlive() && sinceFailureMs < WAIT_AFTER_FAILURE_MS) {

                if (interrupted || control.shouldStop()) {
                    stop();
                }
                try {
                    thread.join(pausing && running ? 1 : WATCH_MS);
                    if (saveDue.getAsBoolean()) {
                        saveIfAllPaused(save);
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

    private void saveIfAllPaused(Runnable save) {
        pausing = true;
        if (paused.get() == size() && running) {
            try {
                save.run();
            } catch (RuntimeException | Error thrown) {
                fail(thrown);
            }
            pausing = false;
        }
    }

    private void waitWhilePausing() {
        paused.incrementAndGet();
        while (pausing && running) {
            LockSupport.parkNanos(PAUSE_POLL_NS);
        }
        paused.decrementAndGet();
    }

    private void repeat(BooleanSupplier task) {
        Idler idler = new Idler(processes * size(), Runtime.getRuntime().availableProcessors());
        try {
            while (running) {
                if (pausing) {
                    waitWhilePausing();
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
