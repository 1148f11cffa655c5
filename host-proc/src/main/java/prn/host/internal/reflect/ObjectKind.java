package prn.host.internal.reflect;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectOutputStream;
import java.io.UncheckedIOException;
import java.lang.invoke.MethodType;
import java.lang.reflect.Array;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.Buffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.Date;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicLongArray;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.atomic.AtomicReferenceArray;
import org.jspecify.annotations.Nullable;

/**
 * What an object is, to code that walks through a user's objects: to hash them, show them, save them or put them back. The
 * JDK's classes are closed to reflection, so what they hold must be read through their methods. This is the one place that
 * knows how, and {@link Layout} has the fields of every other class.
 */
public enum ObjectKind {
    /** Null, a boxed primitive, a string or an enum's constant. Its value is all that matters of it. */
    SCALAR,

    /** Another object of the JDK's that never changes and holds none of the user's, such as a BigDecimal or a Duration. */
    IMMUTABLE,

    ARRAY,

    /** A collection other than a set. Here and below, a user's class that extends one of the JDK's has fields as well. */
    SEQUENCE,

    SET,
    MAP,

    /** An {@link Optional} or an {@link AtomicReference}. */
    REFERENCE,

    /** Any other atomic variable or array. */
    ATOMIC,

    /** Any other object of the JDK's. At most {@link #digestOf a digest} can be had of what it holds. */
    CLOSED,

    /** An object that keeps all that it holds in fields which reflection can reach. */
    FIELDS;

    private static final Set<Class<?>> ATOMICS = Set.of(
            AtomicBoolean.class,
            AtomicInteger.class,
            AtomicLong.class,
            AtomicIntegerArray.class,
            AtomicLongArray.class,
            AtomicReferenceArray.class);

    private static final Set<Class<?>> IMMUTABLES =
            Set.of(Object.class, BigInteger.class, BigDecimal.class, UUID.class, Class.class);

    /** The packages in which a class's text shows what it holds, as that of a BitSet, a StringJoiner or a statistic does. */
    private static final Set<String> SELF_DESCRIBING = Set.of("java.util", "java.util.concurrent.atomic", "java.io");

    private static final ClassValue<ObjectKind> BY_CLASS = new ClassValue<>() {
        @Override
        protected ObjectKind computeValue(Class<?> type) {
            return classify(type);
        }
    };

    public static ObjectKind of(@Nullable Object object) {
        return object == null ? SCALAR : BY_CLASS.get(object.getClass());
    }

    /** Returns the kind as its user thinks of it, to whom a collection or a map is one however it is built. */
    public static ObjectKind byInterface(@Nullable Object object) {
        return object instanceof Map || object instanceof Collection ? ofContainer(object.getClass()) : of(object);
    }

    private static ObjectKind classify(Class<?> type) {
        if (type.isArray()) {
            return ARRAY;
        }
        if (type == String.class
                || Enum.class.isAssignableFrom(type)
                || MethodType.methodType(type).unwrap().returnType().isPrimitive()) {
            return SCALAR;
        }
        boolean isContainer = Map.class.isAssignableFrom(type) || Collection.class.isAssignableFrom(type);
        if (!Layout.isJdk(type)) {
            // A subclass of AbstractList and its kin keeps its elements in its own fields.
            return isContainer && Layout.extendsJdkClass(type) ? ofContainer(type) : FIELDS;
        }
        if (isContainer) {
            return ofContainer(type);
        }
        if (type == Optional.class || AtomicReference.class.isAssignableFrom(type)) {
            return REFERENCE;
        }
        if (ATOMICS.contains(type)) {
            return ATOMIC;
        }
        return IMMUTABLES.contains(type)
                        || type.isHidden()
                        || type.getPackageName().equals("java.time")
                ? IMMUTABLE
                : CLOSED;
    }

    private static ObjectKind ofContainer(Class<?> type) {
        return Map.class.isAssignableFrom(type) ? MAP : Set.class.isAssignableFrom(type) ? SET : SEQUENCE;
    }

    /** Returns whether an object of this kind has no state that can change. */
    public boolean isValue() {
        return this == SCALAR || this == IMMUTABLE;
    }

    /** Returns whether {@link #contents} and {@link #refill} take an object of this kind. */
    public boolean hasContents() {
        return !isValue() && this != CLOSED && this != FIELDS;
    }

    /** Returns a copy of what an object holds, in order and boxed. Of a map it gives each key and then its value. */
    public static List<@Nullable Object> contents(Object holder) {
        List<@Nullable Object> contents = new ArrayList<>();
        if (holder instanceof Map<?, ?> map) {
            map.forEach((key, value) -> Collections.addAll(contents, key, value));
        } else if (holder instanceof Collection<?> collection) {
            collection.forEach(contents::add);
        } else if (holder instanceof Optional<?> optional) {
            contents.add(optional.orElse(null));
        } else {
            for (int index = 0; index < cellsOf(holder); index++) {
                contents.add(cell(holder, index));
            }
        }
        return contents;
    }

    /** Makes an object hold what {@link #contents} once gave for it or its like, and returns it. An Optional stays as it is. */
    @SuppressWarnings("unchecked")
    public static Object refill(Object holder, List<?> contents) {
        if (holder instanceof Map<?, ?> map) {
            map.clear();
            for (int index = 0; index < contents.size(); index += 2) {
                ((Map<Object, Object>) map).put(contents.get(index), contents.get(index + 1));
            }
        } else if (holder instanceof Collection<?> collection) {
            collection.clear();
            contents.forEach(((Collection<Object>) collection)::add);
        } else if (!(holder instanceof Optional)) {
            for (int index = 0; index < contents.size(); index++) {
                setCell(holder, index, contents.get(index));
            }
        }
        return holder;
    }

    private static int cellsOf(Object holder) {
        if (holder instanceof AtomicIntegerArray array) {
            return array.length();
        } else if (holder instanceof AtomicLongArray array) {
            return array.length();
        } else if (holder instanceof AtomicReferenceArray<?> array) {
            return array.length();
        }
        return holder.getClass().isArray() ? Array.getLength(holder) : 1;
    }

    private static @Nullable Object cell(Object holder, int index) {
        if (holder instanceof AtomicBoolean atomic) {
            return atomic.get();
        } else if (holder instanceof AtomicInteger atomic) {
            return atomic.get();
        } else if (holder instanceof AtomicLong atomic) {
            return atomic.get();
        } else if (holder instanceof AtomicReference<?> atomic) {
            return atomic.get();
        } else if (holder instanceof AtomicIntegerArray array) {
            return array.get(index);
        } else if (holder instanceof AtomicLongArray array) {
            return array.get(index);
        } else if (holder instanceof AtomicReferenceArray<?> array) {
            return array.get(index);
        }
        return Array.get(holder, index);
    }

    @SuppressWarnings("unchecked")
    private static void setCell(Object holder, int index, Object value) {
        if (holder instanceof AtomicBoolean atomic) {
            atomic.setPlain((Boolean) value);
        } else if (holder instanceof AtomicInteger atomic) {
            atomic.setPlain((Integer) value);
        } else if (holder instanceof AtomicLong atomic) {
            atomic.setPlain((Long) value);
        } else if (holder instanceof AtomicReference<?> atomic) {
            ((AtomicReference<Object>) atomic).setPlain(value);
        } else if (holder instanceof AtomicIntegerArray array) {
            array.setPlain(index, (Integer) value);
        } else if (holder instanceof AtomicLongArray array) {
            array.setPlain(index, (Long) value);
        } else if (holder instanceof AtomicReferenceArray<?> array) {
            ((AtomicReferenceArray<Object>) array).setPlain(index, value);
        } else {
            Array.set(holder, index, value);
        }
    }

    /**
     * A hash of what one of the JDK's objects holds, which is the same in every JVM. Checkpoints store these, so they never change.
     *
     * @param words about how much was read for it
     */
    record Digest(long hash, int words) {}

    /** Returns the digest of an object that is no collection, if its methods show what it holds. */
    static Optional<Digest> digestOf(Object object) {
        if (object instanceof Date || object instanceof Buffer) {
            return Optional.of(new Digest(object.hashCode(), 0));
        }
        if (object.getClass() == Random.class) {
            return Optional.of(new Digest(Arrays.hashCode(serialised(object)), 0));
        }
        if (object instanceof Number
                || object instanceof CharSequence
                || SELF_DESCRIBING.contains(object.getClass().getPackageName())) {
            String text = object.toString();
            // Object's own text tells only which object it is.
            return Optional.of(new Digest(
                    text.contains(object.getClass().getName() + "@") ? 0 : text.hashCode(), text.length() / 8));
        }
        return Optional.empty();
    }

    private static byte[] serialised(Object object) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
            out.writeObject(object);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }
}
