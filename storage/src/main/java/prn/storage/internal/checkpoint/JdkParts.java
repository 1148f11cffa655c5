package prn.storage.internal.checkpoint;

import java.io.IOException;
import java.io.ObjectOutputStream;
import java.io.OutputStream;
import java.lang.invoke.SerializedLambda;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import prn.host.internal.reflect.Layout;

/**
 * Finds the objects inside a JDK comparator, view or empty {@code EnumMap}. The fields of these classes are closed to
 * reflection, but serialization reveals them. So this class is an object stream that discards its output.
 */
final class JdkParts extends ObjectOutputStream {
    private final List<Object> parts = new ArrayList<>();
    private boolean begun;

    private JdkParts() throws IOException {
        super(OutputStream.nullOutputStream());
        enableReplaceObject(true);
    }

    /**
     * Returns the objects that {@code object} holds, in field order, or nothing if it is not serializable. An enum's
     * class is represented by one of its constants.
     */
    static Optional<List<Object>> of(Object object) {
        try (JdkParts stream = new JdkParts()) {
            stream.writeObject(object);
            return Optional.of(stream.parts);
        } catch (IOException notSerializable) {
            return Optional.empty();
        }
    }

    @Override
    protected @Nullable Object replaceObject(Object object) {
        boolean isWrapping = !begun
                || object instanceof SerializedLambda
                || object.getClass() == Object[].class
                || (object instanceof Comparator && Layout.isJdk(object.getClass()));
        begun = true;
        if (!isWrapping) {
            parts.add(object);
        }
        return isWrapping ? object : null;
    }

    @Override
    protected void annotateClass(Class<?> type) {
        if (type.isEnum()) {
            Stream.of(type.getEnumConstants()).limit(1).forEach(parts::add);
        }
    }
}
