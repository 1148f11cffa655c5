package prn.live.internal.steering;

import java.lang.reflect.Array;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import prn.host.internal.reflect.Layout;
import prn.host.internal.reflect.ObjectKind;
import prn.sim.Model;
import prn.sim.State;
import prn.text.internal.Json;

/**
 * Turns an LP's object state into maps, lists, numbers and text, field by field. Whatever is too large or too deep is
 * replaced by an ellipsis.
 */
final class StateText {
    private static final int MOST_VALUES = 10_000;
    private static final int DEEPEST = 32;
    private static final int CHARS_PER_VALUE = 32;
    private static final String MORE = "...";

    private final Set<Object> ancestors = Collections.newSetFromMap(new IdentityHashMap<>());
    private int valuesLeft = MOST_VALUES;

    private StateText() {}

    static @Nullable Object of(@Nullable State state) {
        try {
            return new StateText().plain(state);
        } catch (RuntimeException | StackOverflowError e) {
            // A model's own collection or toString() may fail, and a query must not end the run.
            return "it cannot be shown: " + e;
        }
    }

    private @Nullable Object plain(@Nullable Object value) {
        valuesLeft--;
        if (value == null || value instanceof Boolean || (value instanceof Number && Layout.isJdk(value.getClass()))) {
            return value;
        }
        if (value instanceof Enum<?> constant) {
            return constant.name();
        }
        if (value instanceof Model) {
            return "(the model)";
        }
        if (ancestors.size() == DEEPEST || !ancestors.add(value)) {
            return MORE;
        }
        Object inside = inside(value);
        ancestors.remove(value);
        return inside;
    }

    private @Nullable Object inside(Object value) {
        return switch (ObjectKind.byInterface(value)) {
            case MAP -> entries(((Map<?, ?>) value).entrySet());
            // A collection may be long, and only its beginning is read.
            case SEQUENCE, SET -> items(((Collection<?>) value).iterator());
            case ARRAY ->
                items(IntStream.range(0, Array.getLength(value))
                        .mapToObj(index -> Array.get(value, index))
                        .iterator());
            case REFERENCE -> plain(ObjectKind.contents(value).get(0));
            case SCALAR, IMMUTABLE, ATOMIC, CLOSED -> text(value.toString());
            case FIELDS -> entries(fieldsOf(value).entrySet());
        };
    }

    private static Map<String, @Nullable Object> fieldsOf(Object value) {
        Map<String, @Nullable Object> fields = Json.object();
        Stream.of(Layout.of(value.getClass()).all)
                .filter(field -> !field.isSynthetic() && !Modifier.isTransient(field.getModifiers()))
                .forEach(field -> fields.putIfAbsent(field.getName(), Layout.get(field, value)));
        return fields;
    }

    private Map<String, @Nullable Object> entries(Set<? extends Map.Entry<?, ?>> entries) {
        Map<String, @Nullable Object> shown = Json.object();
        for (Map.Entry<?, ?> entry : entries) {
            if (valuesLeft <= 0) {
                shown.put(MORE, MORE);
                break;
            }
            Object key = plain(entry.getKey());
            shown.put(key instanceof String name ? name : Json.line(key), plain(entry.getValue()));
        }
        return shown;
    }

    private List<@Nullable Object> items(Iterator<?> items) {
        List<@Nullable Object> shown = new ArrayList<>();
        while (items.hasNext() && valuesLeft > 0) {
            shown.add(plain(items.next()));
        }
        if (items.hasNext()) {
            shown.add(MORE);
        }
        return shown;
    }

    private String text(String text) {
        int room = CHARS_PER_VALUE * Math.max(1, valuesLeft);
        valuesLeft -= Math.min(room, text.length()) / CHARS_PER_VALUE;
        return text.length() <= room ? text : text.substring(0, room) + MORE;
    }
}
