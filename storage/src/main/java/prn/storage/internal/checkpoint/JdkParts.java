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
 * What a comparator, a view or an empty {@code EnumMap} of the JDK's holds. Their fields are closed to reflection, but
 * they show them to a stream that serializes them. This one writes nowhere.
 */
final class JdkParts extends ObjectOutputStream {
    private final List<Object> parts = new ArrayList<>();
    private boolean begun;

    private JdkParts() throws IOException {
        super(OutputStream.nullOutputStream());
        enableReplaceObject(true);
    }

    /** Returns the objects, in the order of their fields, with a constant in place of an enum's class. */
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
