package prn.live.internal.server;

import java.time.Duration;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executor;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;

/**
 * The bounded pool of threads that read requests and write responses. A thread that misses its deadline is interrupted,
 * which closes its connection, so a client that neither sends nor reads cannot tie it up.
 */
final class Workers implements Executor, AutoCloseable {
    private static final int MOST = 64;
    private static final Duration TO_READ_OR_WRITE = Duration.ofSeconds(5);

    private final Map<Thread, Long> deadlinesNs = new ConcurrentHashMap<>();
    private final ExecutorService pool =
            new ThreadPoolExecutor(MOST, MOST, 0, TimeUnit.SECONDS, new LinkedBlockingQueue<>(256), Workers::daemon);
    private final ScheduledExecutorService timer = Executors.newSingleThreadScheduledExecutor(Workers::daemon);

    Workers() {
        Future<?> unused = timer.scheduleWithFixedDelay(this::interruptLate, 1, 1, TimeUnit.SECONDS);
    }

    private static Thread daemon(Runnable work) {
        Thread thread = new Thread(work, "prn-serve");
        thread.setDaemon(true);
        return thread;
    }

    @Override
    public void execute(Runnable exchange) {
        pool.execute(() -> {
            allowToReadOrWrite();
            try {
                exchange.run();
            } finally {
                deadlinesNs.remove(Thread.currentThread());
            }
        });
    }

    void allowToReadOrWrite() {
        deadlinesNs.put(Thread.currentThread(), System.nanoTime() + TO_READ_OR_WRITE.toNanos());
    }

    /** Lifts the calling thread's deadline while it waits for the run, which has its own time-outs. */
    <T> T whileWaiting(Supplier<T> work) {
        deadlinesNs.remove(Thread.currentThread());
        try {
            return work.get();
        } finally {
            allowToReadOrWrite();
        }
    }

    private void interruptLate() {
        // Interrupt under the map's lock, so that the thread cannot have moved on to other work.
        deadlinesNs
                .keySet()
                .forEach(each -> deadlinesNs.computeIfPresent(each, (thread, deadlineNs) -> {
                    if (System.nanoTime() - deadlineNs > 0) {
                        thread.interrupt();
                    }
                    return deadlineNs;
                }));
    }

    @Override
    public void close() {
        timer.shutdownNow();
        pool.shutdownNow();
    }
}
