package prn.text.internal;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.FileSystemException;
import java.nio.file.InvalidPathException;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import prn.sim.ModelException;

/**
 * Whatever ended a run or a command, in words, and whose fault it was. Every engine, process and command asks here, so one
 * failure reads the same wherever it happens.
 *
 * <p>The type of an exception does not tell whose it is: {@code Integer.parseInt} throws the same in a user's model as PRN does
 * to refuse a flag. So the stack decides. An {@link IllegalArgumentException} is a refusal only if PRN or the user's own
 * code threw it on purpose. Anything else that passed through the user's code is that code's failure, and is given with its
 * method, its file and its line.
 */
public record Failure(Kind kind, String message) {
    /** Whose fault a failure is. */
    public enum Kind {
        /** A flag or a file was refused, or the run is too large. */
        BAD_INPUT,

        /** The model threw, or broke a rule. */
        MODEL,

        /** The GVT algorithm or other code of the user's failed, or a check did, or PRN itself. */
        RUN,

        /** A file, a board or another process failed. */
        DEVICE
    }

    public static Failure of(Throwable thrown) {
        if (thrown instanceof OutOfMemoryError) {
            return new Failure(
                    Kind.BAD_INPUT,
                    "the run is too large for the heap of "
                            + (Runtime.getRuntime().maxMemory() >> 20) + " MB (" + thrown.getMessage()
                            + "); make it smaller, or give Java more, as in PRN_JAVA_OPTS=-Xmx16g");
        }
        if (thrown instanceof ExceptionInInitializerError && thrown.getCause() != null && isUsers(thrown.getCause())) {
            return new Failure(Kind.RUN, usersWords(thrown.getCause()));
        }
        if (thrown instanceof ModelException) {
            return new Failure(Kind.MODEL, withPlace(thrown));
        }
        Kind kind = thrown instanceof IOException || thrown instanceof UncheckedIOException ? Kind.DEVICE : Kind.RUN;
        if (isRefusal(thrown)) {
            return new Failure(Kind.BAD_INPUT, withPlace(thrown));
        }
        if (isUsers(thrown)) {
            return new Failure(kind, usersWords(thrown));
        }
        if (Stacks.isUsersClass(thrown.getClass())) {
            return new Failure(kind, "your code threw " + thrown + ", which has no stack trace to say where");
        }
        if (thrown instanceof FileSystemException file) {
            return new Failure(kind, file.getFile() + ": " + Texts.reason(file));
        }
        if (thrown.getMessage() != null
                && (kind == Kind.DEVICE || (thrown instanceof IllegalStateException && isOnPurpose(thrown)))) {
            return new Failure(kind, withPlace(thrown));
        }
        String place = Stream.of(thrown.getStackTrace())
                .filter(Stacks::isOwn)
                .findFirst()
                .map(Stacks::place)
                .orElse("");
        return new Failure(kind, "a fault in PRN itself: " + thrown + place + "; PRN_STACK_TRACE=1 shows the details");
    }

    /** Returns what to throw for something that {@code Model.prepare} threw. A refusal of its parameters stays as it is. */
    public static RuntimeException ofPreparing(Throwable thrown) {
        if (thrown instanceof RuntimeException plain
                && (isRefusal(thrown) || thrown instanceof UncheckedIOException || thrown instanceof ModelException)) {
            return plain;
        }
        Throwable slip =
                thrown instanceof ExceptionInInitializerError && thrown.getCause() != null ? thrown.getCause() : thrown;
        return new ModelException("prepare() threw " + slip, slip);
    }

    /** Returns what to throw for an exception from a run that has begun. By then, the user's code has nothing left to refuse. */
    public static RuntimeException ofRunning(IllegalArgumentException thrown) {
        return isUsers(thrown) ? new IllegalStateException(usersWords(thrown), thrown) : thrown;
    }

    /** Returns an exception that {@link #of} reads as this same failure, as a process needs for the failure of another. */
    public RuntimeException toException() {
        return switch (kind) {
            case BAD_INPUT -> new IllegalArgumentException(message);
            case MODEL -> new ModelException(message, null);
            case RUN -> new IllegalStateException(message);
            case DEVICE -> new UncheckedIOException(message, new IOException(message));
        };
    }

    private static boolean isRefusal(Throwable thrown) {
        return thrown instanceof IllegalArgumentException
                && thrown.getMessage() != null
                && (isOnPurpose(thrown) || (thrown instanceof InvalidPathException && !isUsers(thrown)));
    }

    /** Returns whether PRN's code or the user's made the exception, and not the JDK or a library on their behalf. */
    private static boolean isOnPurpose(Throwable thrown) {
        List<StackTraceElement> users = Stacks.usersFrames(thrown);
        return Stream.of(thrown.getStackTrace())
                .findFirst()
                .filter(maker -> Stacks.isOwn(maker) || users.contains(maker))
                .isPresent();
    }

    private static boolean isUsers(Throwable thrown) {
        return !Stacks.usersFrames(thrown).isEmpty();
    }

    /** Names the method of the user's that PRN called, and the innermost line of the user's. */
    private static String usersWords(Throwable thrown) {
        List<StackTraceElement> frames = Stacks.usersFrames(thrown);
        String method = frames.get(frames.size() - 1).getMethodName();
        String called = method.startsWith("<")
                ? "an initialiser"
                : method.replaceFirst("^lambda\\$(.*)\\$\\d+$", "a lambda in $1") + "()";
        return called + " threw " + thrown + Stacks.place(frames.get(0));
    }

    /** Returns the message, with the line of the user's code in which it or one of its causes arose. */
    private static String withPlace(Throwable thrown) {
        String message = String.valueOf(thrown.getMessage());
        Set<Throwable> seen = Collections.newSetFromMap(new IdentityHashMap<>());
        for (Throwable cause = thrown; cause != null && seen.add(cause); cause = cause.getCause()) {
            String place = isUsers(cause)
                    ? Stacks.place(Stacks.usersFrames(cause).get(0))
                    : thrown instanceof ModelException && cause.equals(thrown.getCause())
                            ? Stacks.line(cause.getStackTrace())
                            : "";
            if (!place.isEmpty()) {
                return message.contains(place) ? message : message + place;
            }
        }
        return message;
    }
}
