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

/** Has the threads that step a run do things for other threads, which wait. So nothing but this is shared between the two. */
final class RequestQueue {
    private static final Duration PATIENCE = Duration.ofSeconds(10);

    /** An request is dropped well before its thread gives up, so it is never done after that has said that it failed. */
    private static final Duration LONGEST_WAIT = PATIENCE.plusSeconds(2);

    private record Request<T>(Supplier<Optional<T>> attempt, long deadlineNs, CompletableFuture<T> result) {
        /** Returns whether it is over. */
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

    /** Has something be tried in every step until it gives a result, and returns that. */
    <T> T until(Supplier<Optional<T>> attempt) {
        Request<T> request = new Request<>(attempt, System.nanoTime() + PATIENCE.toNanos(), new CompletableFuture<>());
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

    /** Asks a question in one step, and waits for its answer. */
    <T> T ask(Supplier<CompletableFuture<T>> question) {
        CompletableFuture<T> answer = call(question);
        await(answer::isDone);
        return answer.join();
    }

    /** Tries each, oldest first, and returns whether any is over. One thread at a time. */
    boolean tryAll(long nowNs) {
        return !open.isEmpty() && open.removeIf(request -> request.tryOnce(nowNs));
    }

    /** Has the stepping thread sleep for so long, but not while there is an request. */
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
                "the run did not get there within " + PATIENCE.toSeconds()
                        + " s; it may be starting, saving, or in a long event");
    }
}
