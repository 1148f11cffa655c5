package prn.storage.internal.checkpoint;

import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import prn.host.internal.reflect.Layout;

/**
 * A class whose objects are saved field by field. Primitive fields come first, so that they are already set when an
 * object is hashed as a key.
 */
record StateClass(List<Field> saved, List<Field> transients, boolean extendsJdk, boolean changesFilling) {
    private static final ClassValue<StateClass> CACHE = new ClassValue<>() {
        @Override
        protected StateClass computeValue(Class<?> type) {
            List<Field> fields = new ArrayList<>();
            Class<?> owner = type;
            boolean changesFilling = false;
            for (; !Layout.isJdk(owner); owner = owner.getSuperclass()) {
                Stream.of(owner.getDeclaredFields())
                        .filter(field -> !Modifier.isStatic(field.getModifiers()))
                        .forEach(fields::add);
                changesFilling |= Stream.of(owner.getDeclaredMethods())
                        .anyMatch(method ->
                                method.getName().matches("add|addLast|offer|put|clear") && isInherited(method));
            }
            fields.forEach(field -> field.setAccessible(true));
            fields.sort(Comparator.<Field, Boolean>comparing(
                            field -> !field.getType().isPrimitive())
                    .thenComparing(Field::getName));
            return new StateClass(
                    fields.stream()
                            .filter(field -> !Modifier.isTransient(field.getModifiers()))
                            .toList(),
                    fields.stream()
                            .filter(field -> Modifier.isTransient(field.getModifiers()))
                            .toList(),
                    Layout.extendsJdkClass(type),
                    changesFilling);
        }
    };

    private static boolean isInherited(Method method) {
        return Stream.of(method.getDeclaringClass().getSuperclass().getMethods())
                .anyMatch(other -> other.getName().equals(method.getName())
                        && Arrays.equals(other.getParameterTypes(), method.getParameterTypes()));
    }

    static StateClass of(Class<?> type) {
        return CACHE.get(type);
    }

    /** Returns the names and types of a class's fields, by which a reader knows that it has the same class. */
    static String outline(Class<?> type) {
        return type.isArray() || type.isEnum() || Layout.isJdk(type)
                ? ""
                : of(type).saved.stream()
                        .map(field -> field.getName() + " " + field.getType().getName())
                        .collect(Collectors.joining(","));
    }
}
