package prn.storage.internal.checkpoint;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import prn.host.internal.reflect.Layout;
import prn.host.internal.reflect.ObjectKind;

/** Which objects of a new state stand for which of the state that is being saved. */
@SuppressWarnings("ReferenceEquality")
final class Guides {
    private final IdentityHashMap<Object, Object> guided = new IdentityHashMap<>();

    /** What a new state's lambdas have captured, and what the saved state's have in its place. */
    private final List<Map.Entry<Object, Object>> captured = new ArrayList<>();

    /** Returns false if the guide already stands for another. */
    boolean take(Object guide, Object value) {
        return guided.putIfAbsent(guide, value) == null;
    }

    /** Returns whether a guide's lambda or comparator can take the place of another, provided that {@link #hold}. */
    boolean isSameFunction(@Nullable Object value, @Nullable Object guide) {
        if (value == guide || value == null || guide == null) {
            return value == guide;
        }
        if (value.getClass() != guide.getClass()) {
            return false;
        }
        if (!value.getClass().isHidden() && !(value instanceof Comparator)) {
            return ObjectKind.of(value).isValue() ? value.equals(guide) : captured.add(Map.entry(guide, value));
        }
        List<?> parts = partsOf(value);
        List<?> others = partsOf(guide);
        return parts != null
                && others != null
                && parts.size() == others.size()
                && IntStream.range(0, parts.size())
                        .allMatch(index -> isSameFunction(parts.get(index), others.get(index)));
    }

    /** Returns, once the whole state is written, whether all that was captured will come back as it is. */
    boolean hold() {
        return captured.stream()
                .allMatch(pair -> guided.get(pair.getKey()) == pair.getValue()
                        || (pair.getKey() instanceof Record && pair.getKey().equals(pair.getValue())));
    }

    private static @Nullable List<?> partsOf(Object function) {
        return Layout.isJdk(function.getClass())
                ? JdkParts.of(function).orElse(null)
                : StateClass.of(function.getClass()).saved().stream()
                        .map(field -> Layout.get(field, function))
                        .toList();
    }
}
