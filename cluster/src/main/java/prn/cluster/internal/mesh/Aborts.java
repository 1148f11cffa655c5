package prn.cluster.internal.mesh;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import prn.text.internal.Failure;

/** A failure on its way to another process, where it becomes one of the same kind, and so has the same exit code. */
public final class Aborts {
    private static final int MOST_CHARS = 4000;

    /** The letter before the message. It never changes, since a process of another build must be able to read why it is refused. */
    private static final Map<Failure.Kind, Character> LETTERS = Map.of(
            Failure.Kind.BAD_INPUT, 'A', Failure.Kind.MODEL, 'M', Failure.Kind.RUN, 'S', Failure.Kind.DEVICE, 'I');

    private Aborts() {}

    public static UncheckedIOException lost(String why) {
        return new UncheckedIOException(why, new IOException(why));
    }

    /** Takes the name of the node, which goes before any failure but the model's: that reads as it would in one process. */
    public static byte[] encode(Throwable thrown, String node) {
        Failure failure = Failure.of(thrown);
        String coded = LETTERS.get(failure.kind())
                + (failure.kind() == Failure.Kind.MODEL ? "" : node + " reports: ")
                + failure.message();
        return coded.substring(0, Math.min(coded.length(), MOST_CHARS)).getBytes(StandardCharsets.UTF_8);
    }

    public static RuntimeException decode(ByteBuffer body) {
        char letter = (char) body.get();
        Failure.Kind kind = Stream.of(Failure.Kind.values())
                .filter(each -> Objects.equals(LETTERS.get(each), letter))
                .findFirst()
                .orElse(Failure.Kind.RUN);
        return new Failure(kind, StandardCharsets.UTF_8.decode(body).toString()).toException();
    }
}
