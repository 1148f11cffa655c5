package prn.host.internal.reflect;

import java.lang.reflect.Array;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;

/**
 * Hashes of all that can be reached from an object, one for each of its fields, to tell later which has changed. Fields
 * marked {@code transient} are left out. Of the JDK's classes, those whose contents {@link ObjectKind} cannot read count as constant.
 */
public final class Fingerprint {

    /** What one field leads to. Contents ignore which object is which, and the order of sets and maps. */
    private static final class Part {
        long contents;
        long identity;
    }

    private final Predicate<Object> boundary;
    private final Map<String, Part> parts = new LinkedHashMap<>();
    private final Set<Object> reached = Collections.newSetFromMap(new IdentityHashMap<>(4));
    private final ArrayDeque<Object> waiting = new ArrayDeque<>(4);
    private final List<Object> onBoundary = new ArrayList<>(0);
    private long size;
    private boolean canChange;
    private long contents;
    private long identity;

    /** Takes in an object, and some static fields. It does not look inside the objects that are on the boundary. */
    public Fingerprint(Object root, List<Field> statics, Predicate<Object> boundary) {
        this.boundary = boundary;
        reached.add(root);
        for (Field field : Layout.of(root.getClass()).all) {
            addPart(field.getName(), () -> takeField(field, root));
        }
        addPart("elements", () -> takeElements(root));
        for (Field field : statics) {
            addPart(field.getDeclaringClass().getSimpleName() + "." + field.getName(), () -> takeField(field, root));
        }
    }

    /** Returns the first field that has changed since an earlier fingerprint of the same object. */
    public Optional<String> changedSince(Fingerprint earlier) {
        return firstDifference(earlier, part -> part.identity);
    }

    /** Returns the first field that does not hold the same as in another object. */
    public Optional<String> differenceFrom(Fingerprint other) {
        return firstDifference(other, part -> part.contents);
    }

    /** Returns a hash of what each field holds, which is the same in another JVM. */
    public Map<String, Long> contents() {
        Map<String, Long> hashes = new LinkedHashMap<>();
        parts.forEach((field, part) -> hashes.put(field, part.contents));
        return hashes;
    }

    /** Returns the objects that were looked into, as a set that goes by identity. */
    public Set<Object> reached() {
        return reached;
    }

    /** Returns the objects that were met, and not looked into. */
    public List<Object> onBoundary() {
        return onBoundary;
    }

    /** Returns about how many fields and elements were read. */
    public long size() {
        return size;
    }

    /** Returns false if there was nothing but final fields and values. */
    public boolean canChange() {
        return canChange;
    }

    private Optional<String> firstDifference(Fingerprint other, ToLongFunction<Part> hash) {
        for (Map.Entry<String, Part> own : parts.entrySet()) {
            Part theirs = other.parts.get(own.getKey());
            if (theirs == null || hash.applyAsLong(theirs) != hash.applyAsLong(own.getValue())) {
                return Optional.of(own.getKey());
            }
        }
        return Optional.empty();
    }

    /** Sums over the objects, so the order in which they are met does not matter, and a long chain needs no stack. */
    private void addPart(String name, Runnable takeFirst) {
        Part part = parts.computeIfAbsent(name, unused -> new Part());
        contents = 0;
        identity = 0;
        takeFirst.run();
        while (true) {
            part.contents += contents;
            part.identity += identity;
            Object next = waiting.poll();
            if (next == null) {
                return;
            }
            contents = 0;
            identity = System.identityHashCode(next);
            takeElements(next);
            for (Field field : Layout.of(next.getClass()).all) {
                takeField(field, next);
            }
        }
    }

    private void takeField(Field field, Object owner) {
        if (!Modifier.isTransient(field.getModifiers())) {
            canChange |= !Modifier.isFinal(field.getModifiers());
            take(Layout.get(field, owner));
        }
    }

    /** Takes what an object holds outside the fields of its {@link Layout}. */
    private void takeElements(Object object) {
        switch (ObjectKind.of(object)) {
            case ARRAY -> takeArray(object);
            case MAP -> ((Map<?, ?>) object).forEach(this::takeUnordered);
            case SET -> ((Set<?>) object).forEach(element -> takeUnordered(element, null));
            case SEQUENCE -> ((Collection<?>) object).forEach(this::take);
            case REFERENCE -> ObjectKind.contents(object).forEach(this::take);
            case IMMUTABLE, ATOMIC, CLOSED ->
                ObjectKind.digestOf(object).ifPresent(digest -> {
                    takeWord(digest.hash());
                    size += digest.words();
                });
            case SCALAR, FIELDS -> {
                return;
            }
        }
        canChange = true;
    }

    private void takeArray(Object array) {
        if (array instanceof Object[] elements) {
            Arrays.asList(elements).forEach(this::take);
        } else if (array instanceof long[] words) {
            Arrays.stream(words).forEach(this::takeWord);
        } else {
            takeWord(Arrays.deepHashCode(new Object[] {array}));
            size += Array.getLength(array) / 8;
        }
    }

    private void takeUnordered(@Nullable Object key, @Nullable Object value) {
        long others = contents;
        contents = 0;
        take(key);
        take(value);
        contents += others;
    }

    private void take(@Nullable Object value) {
        if (value instanceof Long || value instanceof Integer || value instanceof Short || value instanceof Byte) {
            takeWord(((Number) value).longValue());
        } else if (value instanceof Double || value instanceof Float) {
            takeWord(Double.doubleToLongBits(((Number) value).doubleValue()));
        } else if (value == null
                || value instanceof String
                || value instanceof Boolean
                || value instanceof Character
                || (value instanceof Enum && Layout.of(value.getClass()).all.length == 0)) {
            takeWord(value instanceof Enum<?> constant ? constant.name().hashCode() : Objects.hashCode(value));
        } else if (boundary.test(value)) {
            takeWord(System.identityHashCode(value));
            onBoundary.add(value);
        } else {
            takeWord(value instanceof Enum<?> constant ? constant.name().hashCode() : 1);
            identity = fold(identity, System.identityHashCode(value));
            if (reached.add(value)) {
                waiting.add(value);
            }
        }
    }

    private void takeWord(long word) {
        contents = fold(contents, word);
        identity = fold(identity, word);
        size++;
    }

    private static long fold(long hash, long word) {
        long product = (hash ^ word) * 0x9e3779b97f4a7c15L + 1;
        return (product ^ product >>> 32) * 0x9e3779b97f4a7c15L;
    }
}
