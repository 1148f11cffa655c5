package prn.verif.internal.explore;

import java.lang.reflect.Array;
import java.lang.reflect.Field;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import prn.host.internal.reflect.Layout;
import prn.host.internal.reflect.ObjectKind;

/**
 * The mutable state of every object that can be reached from a root, to be written back into those same objects. This
 * lets the search backtrack on the shipped classes, and on a user's, none of which knows how to copy itself.
 */
final class Snapshot {
    private final List<Runnable> restorers = new ArrayList<>();

    Snapshot(Object root, Predicate<Object> boundary) {
        Set<Object> visited = Collections.newSetFromMap(new IdentityHashMap<>(128));
        ArrayDeque<Object> waiting = new ArrayDeque<>(List.of(root));
        visited.add(root);
        Consumer<@Nullable Object> reach = object -> {
            if (object != null && !ObjectKind.of(object).isValue() && !boundary.test(object) && visited.add(object)) {
                waiting.add(object);
            }
        };
        while (!waiting.isEmpty()) {
            save(waiting.remove(), reach);
        }
    }

    void restore() {
        restorers.forEach(Runnable::run);
    }

    private void save(Object object, Consumer<@Nullable Object> reach) {
        ObjectKind kind = kindOf(object);
        if (kind == ObjectKind.ARRAY) {
            saveArray(object, reach);
            return;
        }
        if (kind.hasContents()) {
            List<@Nullable Object> contents = ObjectKind.contents(object);
            restorers.add(() -> {
                // A collection that cannot be changed cannot be refilled either.
                if (kind == ObjectKind.ATOMIC || !areSame(ObjectKind.contents(object), contents)) {
                    ObjectKind.refill(object, contents);
                }
            });
            contents.forEach(reach);
        }
        Layout layout = Layout.of(object.getClass());
        saveFields(object, layout);
        for (Field field : layout.references) {
            reach.accept(Layout.get(field, object));
        }
    }

    /** Returns an object's kind, or refuses one whose state a search can neither read nor put back. */
    static ObjectKind kindOf(Object object) {
        ObjectKind kind = ObjectKind.of(object);
        if (kind == ObjectKind.CLOSED) {
            throw new IllegalArgumentException("--exhaustive cannot save and restore a "
                    + object.getClass().getName()
                    + "; keep an algorithm's state in fields, arrays, collections and atomics");
        }
        return kind;
    }

    private void saveArray(Object array, Consumer<@Nullable Object> reach) {
        int length = Array.getLength(array);
        Object copy = Array.newInstance(array.getClass().getComponentType(), length);
        System.arraycopy(array, 0, copy, 0, length);
        restorers.add(() -> System.arraycopy(copy, 0, array, 0, length));
        if (array instanceof Object[] elements) {
            Arrays.asList(elements).forEach(reach);
        }
    }

    @SuppressWarnings("ReferenceEquality")
    private static boolean areSame(List<@Nullable Object> now, List<@Nullable Object> saved) {
        boolean same = now.size() == saved.size();
        for (int index = 0; same && index < now.size(); index++) {
            same = now.get(index) == saved.get(index);
        }
        return same;
    }

    private void saveFields(Object object, Layout layout) {
        if (layout.mutable.length == 0) {
            return;
        }
        @Nullable Object[] values = new Object[layout.mutable.length];
        Arrays.setAll(values, index -> Layout.get(layout.mutable[index], object));
        restorers.add(() -> {
            for (int index = 0; index < values.length; index++) {
                Layout.set(layout.mutable[index], object, values[index]);
            }
        });
    }
}
