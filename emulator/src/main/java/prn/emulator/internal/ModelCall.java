package prn.emulator.internal;

import java.time.Duration;
import java.util.Arrays;

/**
 * An event or a commit action that is running.
 *
 * @param place as in "LP 3, at time 7,"
 */
public record ModelCall(String place, String what, Thread thread, Duration age) {
    /** Says where it is by now. */
    public String describe() {
        return place + " has been in one " + what + " for " + age.toSeconds() + " s" + line(thread.getStackTrace());
    }

    /** Returns the innermost line of a stack that is not Java's or the kernel's, as in " (Net.java:12)", if any. */
    public static String line(StackTraceElement[] stack) {
        return Arrays.stream(stack)
                .filter(frame -> frame.getModuleName() == null && frame.getFileName() != null)
                .filter(frame -> !frame.getClassName()
                        .matches("(org\\.agrona|prn\\.(sim|host|emulator|models\\.internal\\.common))\\..*"))
                .findFirst()
                .filter(frame -> !frame.getClassName().matches("(picocli|prn\\.cli)\\..*"))
                .map(frame -> " (" + frame.getFileName() + ":" + frame.getLineNumber() + ")")
                .orElse("");
    }
}
