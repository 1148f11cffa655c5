package prn.text.internal;

import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Reads from a stack whose code was running, so that a message can name a file and a line in place of a stack trace. */
public final class Stacks {
    private static final Pattern OWN = Pattern.compile(
            "prn\\.(network|sim|gvt|host|reduction|fpga|models|net|engine|text|storage|live|emulator|cluster|verif|study|bench|cli)\\..*");

    /** The libraries that PRN's jar carries. */
    private static final Pattern LIBRARY =
            Pattern.compile("(picocli|org\\.(agrona|HdrHistogram|objenesis|openjdk\\.jmh|slf4j)"
                    + "|io\\.aeron|com\\.(fasterxml|lmax|fazecast)|net\\.openhft|de\\.siegmar)\\..*");

    /** A built-in model stands where a user's would, so its line is named if no user's code is on the stack. */
    private static final Pattern BUILT_IN_MODEL = Pattern.compile("prn\\.models\\.internal\\.(?!common\\.).*");

    private Stacks() {}

    /** Returns the innermost line of the user's code or else of a built-in model, as in " (Net.java:12)"; or "" for none. */
    public static String line(StackTraceElement[] stack) {
        return Stream.concat(
                        usersFrames(List.of(stack)).stream(),
                        Stream.of(stack)
                                .filter(frame -> BUILT_IN_MODEL
                                        .matcher(frame.getClassName())
                                        .matches()))
                .findFirst()
                .map(Stacks::place)
                .orElse("");
    }

    /** Returns a frame's place, as in " (Net.java:12)". A class that was compiled without debug information has only its name. */
    static String place(StackTraceElement frame) {
        return frame.getFileName() == null || frame.getLineNumber() < 0
                ? " (in " + frame.getClassName() + ")"
                : " (" + frame.getFileName() + ":" + frame.getLineNumber() + ")";
    }

    /** Returns the frames of users' code between where an exception was thrown and the caller of this method, innermost first. */
    static List<StackTraceElement> usersFrames(Throwable thrown) {
        StackTraceElement[] stack = thrown.getStackTrace();
        StackTraceElement[] callers = new Throwable().getStackTrace();
        int common = 0;
        while (common < Math.min(stack.length, callers.length)
                && stack[stack.length - 1 - common].equals(callers[callers.length - 1 - common])) {
            common++;
        }
        return usersFrames(List.of(stack).subList(0, stack.length - common));
    }

    /** Code below PRN's outermost frame has called PRN, and was not called by it. A stack that has overflowed is cut off above that frame. */
    private static List<StackTraceElement> usersFrames(List<StackTraceElement> stack) {
        int end = stack.size();
        while (end > 0 && !isOwn(stack.get(end - 1))) {
            end--;
        }
        return stack.subList(0, end == 0 ? stack.size() : end).stream()
                .filter(frame -> !isJdk(frame)
                        && !isOwn(frame)
                        && !LIBRARY.matcher(frame.getClassName()).matches())
                .toList();
    }

    static boolean isUsersClass(Class<?> type) {
        return !type.getModule().isNamed()
                && !OWN.matcher(type.getName()).matches()
                && !LIBRARY.matcher(type.getName()).matches();
    }

    static boolean isOwn(StackTraceElement frame) {
        return OWN.matcher(frame.getClassName()).matches();
    }

    static boolean isJdk(StackTraceElement frame) {
        return frame.getModuleName() != null && frame.getModuleName().matches("(java|jdk)\\..*");
    }
}
