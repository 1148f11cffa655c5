package prn.host.internal.flat;

import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.RecordComponent;
import java.nio.charset.StandardCharsets;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import prn.host.internal.reflect.Layout;

/** Reflective access to one record class: it reads a record's components, and creates a record from them. */
public final class RecordType {
    private static final ClassValue<RecordType> CACHE = new ClassValue<>() {
        @Override
        protected RecordType computeValue(Class<?> type) {
            return new RecordType(type);
        }
    };

    /** A hash of the class's name, which identifies the class in a payload. */
    final long id;

    final @Nullable Primitive[] primitives;
    private final Field[] fields;
    private final Constructor<?> constructor;

    private RecordType(Class<?> type) {
        RecordComponent[] components = type.getRecordComponents();
        fields = new Field[components.length];
        primitives = new Primitive[fields.length];
        try {
            for (int index = 0; index < fields.length; index++) {
                fields[index] = type.getDeclaredField(components[index].getName());
                fields[index].setAccessible(true);
                primitives[index] = typeAt(index).isPrimitive() ? Primitive.of(typeAt(index)) : null;
            }
            constructor = type.getDeclaredConstructor(
                    Stream.of(fields).map(Field::getType).toArray(Class<?>[]::new));
            constructor.setAccessible(true);
        } catch (ReflectiveOperationException e) {
            throw new LinkageError("a record lacks its own parts", e);
        }
        id = Payloads.hash(type.getName().getBytes(StandardCharsets.UTF_8));
    }

    public static RecordType of(Class<?> type) {
        return CACHE.get(type);
    }

    public Class<?> type() {
        return constructor.getDeclaringClass();
    }

    public int size() {
        return fields.length;
    }

    public String nameAt(int index) {
        return fields[index].getName();
    }

    public Class<?> typeAt(int index) {
        return fields[index].getType();
    }

    public @Nullable Object valueAt(int index, Object record) {
        return Layout.get(fields[index], record);
    }

    public Record make(@Nullable Object[] values) {
        try {
            return (Record) constructor.newInstance(values);
        } catch (InvocationTargetException e) {
            throw e.getCause() instanceof RuntimeException thrown ? thrown : new IllegalStateException(e.getCause());
        } catch (ReflectiveOperationException e) {
            throw new LinkageError("a record's constructor cannot be called", e);
        }
    }
}
