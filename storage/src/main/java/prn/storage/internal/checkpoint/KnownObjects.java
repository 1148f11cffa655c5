package prn.storage.internal.checkpoint;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import prn.host.internal.reflect.Layout;
import prn.host.internal.reflect.ObjectKind;
import prn.net.Protocol;
import prn.sim.Model;

/**
 * What a checkpoint may refer to instead of holding it: the classes that are the model's own, and the objects that the
 * prepared model leads to. A state that points to its model, or to one of its tables, does so again when it is read.
 */
final class KnownObjects {
    private final Class<?> model;
    private final List<Object> objects = new ArrayList<>();
    private final IdentityHashMap<Object, Integer> numbers = new IdentityHashMap<>();

    /** Numbers the objects, which must be before the run. Those of a built-in model change between releases. */
    KnownObjects(ModelCode code) {
        Model prepared = code.prepared();
        model = prepared.getClass();
        Stream.of(Collections.reverseOrder(), String.CASE_INSENSITIVE_ORDER).forEach(this::add);
        if (!code.isBuiltIn()) {
            add(prepared);
            code.statics().forEach(field -> add(Layout.get(field, model)));
        }
        for (int next = 0; next < objects.size(); next++) {
            addParts(objects.get(next));
        }
    }

    /** Looks only where the order is the same in every JVM. */
    private void addParts(Object object) {
        if (object instanceof Object[] elements) {
            Arrays.asList(elements).forEach(this::add);
        } else if (!object.getClass().isArray() && !Layout.isJdk(object.getClass())) {
            StateClass.of(object.getClass()).saved().forEach(field -> add(Layout.get(field, object)));
        } else if (object instanceof List<?> list) {
            list.forEach(this::add);
        } else if (object instanceof SortedMap || object instanceof LinkedHashMap || object instanceof EnumMap) {
            ((Map<?, ?>) object).values().forEach(this::add);
        } else if (object instanceof Map<?, ?> map && map.keySet().stream().allMatch(KnownObjects::isScalar)) {
            map.entrySet().stream()
                    .sorted(Comparator.comparing(entry -> String.valueOf(entry.getKey())))
                    .forEach(entry -> add(entry.getValue()));
        }
    }

    private static boolean isScalar(@Nullable Object object) {
        return ObjectKind.of(object) == ObjectKind.SCALAR;
    }

    private void add(@Nullable Object object) {
        if (!isScalar(object) && numbers.putIfAbsent(object, objects.size()) == null) {
            objects.add(Objects.requireNonNull(object));
        }
    }

    int count() {
        return objects.size();
    }

    @Nullable
    Integer numberOf(Object object) {
        return numbers.get(object);
    }

    Object get(int number) {
        return objects.get(number);
    }

    /** Returns whether objects of a class may be made: it was loaded for the user, or is of the model's project. */
    boolean isOwn(Class<?> type) {
        String root = Layout.projectOf(type.getName());
        return !Layout.isJdk(type)
                && (type.getClassLoader() != KnownObjects.class.getClassLoader()
                        || root.equals(Layout.projectOf(model.getName()))
                        || root.equals(Layout.projectOf(Protocol.class.getName())));
    }

    /** Finds a class, and runs none of its code. */
    Class<?> find(String name) {
        try {
            return Class.forName(name, false, model.getClassLoader());
        } catch (ClassNotFoundException | LinkageError e) {
            throw new IllegalArgumentException("it needs the class " + name + ", which the model does not have", e);
        }
    }
}
