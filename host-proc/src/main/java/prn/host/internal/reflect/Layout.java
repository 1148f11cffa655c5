package prn.host.internal.reflect;

import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The instance fields of a class, less those that the JDK declares, which are closed to reflection, and padding. */
public final class Layout {
    private static final ClassValue<Layout> CACHE = new ClassValue<>() {
        @Override
        protected Layout computeValue(Class<?> type) {
            return new Layout(type);
        }
    };

    public final Field[] all;
    public final Field[] mutable;
    public final Field[] references;

    private Layout(Class<?> type) {
        List<Field> fields = new ArrayList<>();
        for (Class<?> owner = type; !isJdk(owner); owner = owner.getSuperclass()) {
            for (Field field : owner.getDeclaredFields()) {
                boolean padding =
                        field.getType() == byte.class && field.getName().matches("p\\d+");
                if (!Modifier.isStatic(field.getModifiers()) && !padding) {
                    field.setAccessible(true);
                    fields.add(field);
                }
            }
        }
        all = fields.toArray(Field[]::new);
        mutable = fields.stream()
                .filter(field -> !Modifier.isFinal(field.getModifiers()))
                .toArray(Field[]::new);
        references =
                fields.stream().filter(field -> !field.getType().isPrimitive()).toArray(Field[]::new);
    }

    public static Layout of(Class<?> type) {
        return CACHE.get(type);
    }

    public static boolean isJdk(Class<?> type) {
        return type.getModule().isNamed();
    }

    /** Returns whether an object has no state that can change. */
    public static boolean isValue(Object object) {
        Class<?> type = object.getClass();
        return object instanceof Enum
                || object instanceof String
                || type == Long.class
                || type == Integer.class
                || type == Double.class
                || type == Boolean.class
                || type == Object.class
                || (type.isHidden() && isJdk(type));
    }

    public static @Nullable Object get(Field field, Object owner) {
        try {
            return field.get(owner);
        } catch (IllegalAccessException e) {
            throw new IllegalStateException("cannot read " + field, e);
        }
    }

    public static void set(Field field, Object owner, @Nullable Object value) {
        try {
            field.set(owner, value);
        } catch (IllegalAccessException e) {
            throw new IllegalStateException("cannot restore " + field, e);
        }
    }
}
