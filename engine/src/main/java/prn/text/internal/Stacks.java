package prn.text.internal;

import java.util.Arrays;

/** What a message says in place of a stack trace. */
public final class Stacks {
    private Stacks() {}

    /** Returns the innermost line of a stack that is not Java's or the kernel's, as in " (Net.java:12)", if any. */
    public static String line(StackTraceElement[] stack) {
        return Arrays.stream(stack)
                .filter(frame -> frame.getModuleName() == null && frame.getFileName() != null)
                .filter(frame -> !frame.getClassName()
                        .matches("(org\\.agrona|prn\\.(sim|host|network|emulator|models\\.internal\\.common))\\..*"))
                .findFirst()
                .filter(frame -> !frame.getClassName().matches("(picocli|prn\\.(cli|study|text))\\..*"))
                .map(frame -> " (" + frame.getFileName() + ":" + frame.getLineNumber() + ")")
                .orElse("");
    }

    /** Returns whether the innermost line that is not Java's is outside PRN. */
    public static boolean isFromUser(Throwable thrown) {
        return Arrays.stream(thrown.getStackTrace())
                .filter(frame -> frame.getModuleName() == null)
                .limit(1)
                .anyMatch(frame -> !frame.getClassName().startsWith("prn."));
    }
}
