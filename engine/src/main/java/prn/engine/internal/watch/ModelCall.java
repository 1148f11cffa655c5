package prn.engine.internal.watch;

import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import prn.text.internal.Stacks;

/**
 * An event or a commit action that is running.
 *
 * @param place as in "LP 3, at time 7,"
 */
public record ModelCall(String place, String what, Thread thread, Duration age) {
    /** Returns the calls that are under way in all watched runs, for a process that must say why it cannot exit. */
    public static List<ModelCall> running() {
        return Watchdog.allCalls();
    }

    /** Says where it is by now. */
    public String describe() {
        return place + " has been in one " + what + " for " + age.toSeconds() + " s"
                + Stacks.line(thread.getStackTrace());
    }

    /** During the JVM's exit, returns the complaint if a call of {@code System.exit} began it, and not a signal. */
    public static Optional<String> exitCall() {
        return Thread.getAllStackTraces().keySet().stream()
                .filter(ModelCall::isExiting)
                .findFirst()
                .map(exiting -> running().stream()
                                .filter(call -> call.thread().equals(exiting))
                                .map(ModelCall::place)
                                .findFirst()
                                .orElse("your code")
                        + " called System.exit" + Stacks.line(exiting.getStackTrace())
                        + ", which cannot be undone; to fail, throw an exception, and to finish, send no more events");
    }

    private static boolean isExiting(Thread thread) {
        return Arrays.stream(thread.getStackTrace())
                .anyMatch(frame -> frame.getClassName().equals("java.lang.Runtime")
                        && frame.getMethodName().equals("exit"));
    }
}
