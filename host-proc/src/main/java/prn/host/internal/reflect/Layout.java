package prn.host.internal.reflect;

import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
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

    /** Returns the static fields of a class that can be read, by name. One that cannot be initialised has none. */
    public static List<Field> staticsOf(Class<?> type) {
        try {
            List<Field> statics = Stream.of(type.getDeclaredFields())
                    .filter(field ->
                            Modifier.isStatic(field.getModifiers()) && !field.isSynthetic() && field.trySetAccessible())
                    .sorted(Comparator.comparing(Field::getName))
                    .toList();
            statics.forEach(field -> get(field, type));
            return statics;
        } catch (LinkageError unusable) {
            return List.of();
        }
    }

    /** Returns the static fields of a class, and of every class that is nested in the same outermost class. */
    public static List<Field> staticsAround(Class<?> type) {
        return Stream.of(type.getNestMembers())
                .sorted(Comparator.comparing(Class::getName))
                .flatMap(each -> staticsOf(each).stream())
                .toList();
    }

    /** Returns the first two words of a class's package, which one project's classes have in common. */
    public static String projectOf(String className) {
        return className.replaceFirst("[^.]*$", "").replaceFirst("^((?:[^.]*\\.){2}).*", "$1");
    }

    public static boolean isJdk(Class<?> type) {
        return type.getModule().isNamed();
    }

    /** Returns whether a class that is not the JDK's inherits state from one that is, which its layout therefore lacks. */
    public static boolean extendsJdkClass(Class<?> type) {
        Class<?> above = type;
        while (!isJdk(above)) {
            above = above.getSuperclass();
        }
        return above != Object.class && !Modifier.isAbstract(above.getModifiers());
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
