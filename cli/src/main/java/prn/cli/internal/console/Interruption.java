package prn.cli.internal.console;

import java.time.Duration;
import java.util.Comparator;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import prn.engine.internal.watch.ModelCall;
import prn.text.internal.Stacks;

/**
 * The JVM's exit before a command is done. Ctrl-C asks the work in hand to stop, and waits until the command has
 * reported what it has. A user's call of {@code System.exit} is a failure, whatever code it gives.
 */
public final class Interruption {
    private static final Duration GRACE = Duration.ofSeconds(10);
    private static final CountDownLatch FINISHED = new CountDownLatch(1);
    private static final Set<Runnable> STOPPERS = ConcurrentHashMap.newKeySet();

    private static volatile boolean happened;
    private static volatile boolean worthWaiting;

    private Interruption() {}

    public static boolean happened() {
        return happened;
    }

    /** Does some work, during which Ctrl-C runs {@code stop} on another thread. */
    public static <T> T during(Runnable stop, Supplier<T> work) {
        try {
            stopWith(stop);
            return work.get();
        } finally {
            forget(stop);
        }
    }

    /** From now on, has Ctrl-C run this, and wait for the command to finish. */
    public static void stopWith(Runnable stop) {
        STOPPERS.add(stop);
        worthWaiting = true;
        if (happened) {
            stop.run();
        }
    }

    public static void forget(Runnable stop) {
        STOPPERS.remove(stop);
    }

    public static void install(Errors errors) {
        Thread main = Thread.currentThread();
        Runtime.getRuntime().addShutdownHook(new Thread(() -> onShutdown(errors, main), "prn-interruption"));
    }

    public static void finished() {
        FINISHED.countDown();
    }

    private static void onShutdown(Errors errors, Thread main) {
        if (FINISHED.getCount() == 0) {
            return;
        }
        try {
            Optional<String> exitCall = ModelCall.exitCall();
            if (exitCall.isPresent()) {
                refuseExit(errors, exitCall.get());
            }
            happened = true;
            STOPPERS.forEach(Runnable::run);
            if (worthWaiting) {
                awaitStop(errors, main);
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    /** Only a halt can change the exit code by now, and it would cut short the clearing up that other hooks do. */
    private static void refuseExit(Errors errors, String complaint) throws InterruptedException {
        errors.report(complaint, ExitCode.FAILED);
        for (Thread thread : Thread.getAllStackTraces().keySet()) {
            if (thread.getName().equals("prn-at-exit")) {
                thread.join(GRACE.toMillis());
            }
        }
        Runtime.getRuntime().halt(ExitCode.FAILED);
    }

    /** An event that has outlasted the grace already is not given it again. */
    private static void awaitStop(Errors errors, Thread main) throws InterruptedException {
        for (int second = 1; !FINISHED.await(1, TimeUnit.SECONDS); second++) {
            Optional<ModelCall> longest = ModelCall.running().stream().max(Comparator.comparing(ModelCall::age));
            if (second == GRACE.toSeconds()
                    || longest.filter(call -> call.age().compareTo(GRACE) >= 0).isPresent()) {
                errors.report(
                        "the run did not stop: "
                                + longest.map(ModelCall::describe)
                                        .orElse("some code may be in an endless loop"
                                                + Stacks.line(main.getStackTrace())),
                        ExitCode.INTERRUPTED);
                return;
            }
            if (second == 1) {
                longest.ifPresent(call -> errors.note("stopping, but " + call.describe()));
            }
        }
    }
}
