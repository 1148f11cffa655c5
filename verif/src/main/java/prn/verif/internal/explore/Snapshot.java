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
            if (object != null && !Layout.isValue(object) && !boundary.test(object) && visited.add(object)) {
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
        Class<?> type = object.getClass();
        if (type.isArray()) {
            int length = Array.getLength(object);
            Object copy = Array.newInstance(type.getComponentType(), length);
            System.arraycopy(object, 0, copy, 0, length);
            restorers.add(() -> System.arraycopy(copy, 0, object, 0, length));
            if (object instanceof Object[] elements) {
                Arrays.asList(elements).forEach(reach);
            }
        } else if (Layout.isJdk(type)) {
            @Nullable Object[] contents = Containers.contents(object);
            restorers.add(() -> Containers.restore(object, contents));
            Arrays.asList(contents).forEach(reach);
        } else {
            saveFields(object, Layout.of(type));
            for (Field field : Layout.of(type).references) {
                reach.accept(Layout.get(field, object));
            }
        }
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
