package prn.live.internal.steering;

import java.time.Duration;
import java.util.Objects;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Passes clients' requests to the threads that step the run, while the clients' threads wait. The two sides share
 * nothing but this queue.
 */
final class RequestQueue {
    private static final Duration TIMEOUT = Duration.ofSeconds(10);

    /**
     * How long a caller waits. A request expires well before this, so it never runs after its caller has reported a
     * failure.
     */
    private static final Duration LONGEST_WAIT = TIMEOUT.plusSeconds(2);

    private record Request<T>(Supplier<Optional<T>> attempt, long deadlineNs, CompletableFuture<T> result) {
        /** Makes one attempt, and returns whether the request has finished. */
        boolean tryOnce(long nowNs) {
            try {
                if (nowNs - deadlineNs >= 0) {
                    throw busy();
                }
                attempt.get().ifPresent(result::complete);
            } catch (Refusal refusal) {
                result.completeExceptionally(refusal);
            }
            return result.isDone();
        }
    }

    private final Queue<Request<?>> open = new ConcurrentLinkedQueue<>();
    private volatile @Nullable Thread sleeper;
    private volatile boolean ended;

    /** Queues an attempt that is repeated in every step until it gives a result, and waits for that result. */
    <T> T until(Supplier<Optional<T>> attempt) {
        Request<T> request = new Request<>(attempt, System.nanoTime() + TIMEOUT.toNanos(), new CompletableFuture<>());
        open.add(request);
        LockSupport.unpark(sleeper);
        if (ended) {
            end();
        }
        try {
            return request.result().get(LONGEST_WAIT.toNanos(), TimeUnit.NANOSECONDS);
        } catch (ExecutionException e) {
            throw (Refusal) Objects.requireNonNull(e.getCause());
        } catch (TimeoutException e) {
            throw busy();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw busy();
        }
    }

    <T> T call(Supplier<T> work) {
        return until(() -> Optional.of(work.get()));
    }

    void await(BooleanSupplier condition) {
        until(() -> condition.getAsBoolean() ? Optional.of(true) : Optional.empty());
    }

    /** Starts an asynchronous query within one step, and waits for its answer. */
    <T> T ask(Supplier<CompletableFuture<T>> question) {
        CompletableFuture<T> answer = call(question);
        await(answer::isDone);
        return answer.join();
    }

    /**
     * Attempts each request, oldest first, and returns whether any finished. Only one thread at a time may call this.
     */
    boolean tryAll(long nowNs) {
        return !open.isEmpty() && open.removeIf(request -> request.tryOnce(nowNs));
    }

    /** Puts the stepping thread to sleep for {@code ns}, unless a request is pending. A new request wakes it. */
    void sleep(long ns) {
        sleeper = Thread.currentThread();
        if (open.isEmpty()) {
            LockSupport.parkNanos(ns);
        }
    }

    void end() {
        ended = true;
        for (Request<?> request = open.poll(); request != null; request = open.poll()) {
            request.result().completeExceptionally(new Refusal(Refusal.Cause.GONE, "the run has ended"));
        }
    }

    private static Refusal busy() {
        return new Refusal(
                Refusal.Cause.BUSY,
                "the run did not get there within " + TIMEOUT.toSeconds()
                        + " s; it may be starting, saving, or in a long event");
    }
}
