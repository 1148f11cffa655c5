package prn.text.internal;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Typed access to a parsed object. A key that is missing or of another type is an {@link IllegalArgumentException}. */
public record JsonObject(Map<?, ?> map) {
    /** Refuses anything but a format's own files, up to the newest version that this release knows. */
    public void requireFormat(String format, int newestVersion) {
        if (!format.equals(map.get("format"))) {
            throw new IllegalArgumentException("its \"format\" is not \"" + format + "\"");
        }
        if (whole("version") < 1 || whole("version") > newestVersion) {
            throw new IllegalArgumentException("it is of version " + whole("version") + ", which needs a newer PRN");
        }
    }

    /** Refuses any other key, which may be a misspelling. */
    public void requireOnly(String... keys) {
        for (Object key : map.keySet()) {
            if (!List.of(keys).contains(String.valueOf(key))) {
                throw new IllegalArgumentException("\"" + key + "\" is not "
                        + (keys.length == 0 ? "expected" : "one of the keys " + String.join(", ", keys)));
            }
        }
    }

    public boolean has(String key) {
        return map.get(key) != null;
    }

    public String text(String key) {
        return get(key, String.class);
    }

    /** Returns a whole number. It may be written with a point, as long as a double holds it exactly. */
    public long whole(String key) {
        Object value = get(key, Object.class);
        if (value instanceof Long
                || (value instanceof Double real && real == Math.rint(real) && Math.abs(real) < 0x1p53)) {
            return ((Number) value).longValue();
        }
        throw new IllegalArgumentException(
                "\"" + key + "\" is of the wrong type: it must be a whole number of at most 64 bits");
    }

    /** Returns a whole number that must lie in a closed range. */
    public int whole(String key, int lowest, int highest) {
        return (int) whole(key, lowest, (long) highest);
    }

    public long whole(String key, long lowest, long highest) {
        Values.requireRange("\"" + key + "\"", whole(key), lowest, highest);
        return whole(key);
    }

    public double number(String key) {
        return get(key, Number.class).doubleValue();
    }

    public boolean flag(String key) {
        return get(key, Boolean.class);
    }

    public JsonObject object(String key) {
        return new JsonObject(get(key, Map.class));
    }

    /** Returns the members of an object whose values are all text. */
    public Map<String, String> texts(String key) {
        JsonObject object = object(key);
        Map<String, String> texts = new LinkedHashMap<>();
        object.map().keySet().stream().map(String::valueOf).forEach(name -> texts.put(name, object.text(name)));
        return texts;
    }

    public List<JsonObject> objects(String key) {
        return list(key, Map.class).stream().map(JsonObject::new).toList();
    }

    public <T> List<T> list(String key, Class<T> type) {
        List<?> items = get(key, List.class);
        return items.stream().map(item -> cast(key, item, type)).toList();
    }

    private <T> T get(String key, Class<T> type) {
        return cast(key, map.get(key), type);
    }

    private static <T> T cast(String key, @Nullable Object value, Class<T> type) {
        if (!type.isInstance(value)) {
            throw new IllegalArgumentException(
                    "\"" + key + "\" is " + (value == null ? "missing" : "of the wrong type"));
        }
        return type.cast(value);
    }
}
