package prn.storage.internal.checkpoint;

import java.lang.reflect.Array;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import prn.host.internal.ModelCalls;
import prn.host.internal.flat.Bytes;
import prn.host.internal.flat.Primitive;
import prn.host.internal.flat.RecordType;
import prn.host.internal.reflect.Layout;
import prn.host.internal.reflect.ObjectKind;
import prn.sim.Model;
import prn.sim.State;

/**
 * Turns LPs' object states into bytes, with no code from the model.
 *
 * <p>A lambda cannot be saved, and a queue with one for its order is common. So where a state has such a thing, a new
 * state of the same LP serves as a guide: the reader makes one too, keeps its lambdas, and fills in the rest.
 */
final class StateWriter {
    private final KnownObjects known;
    private final Model model;
    private final Map<Class<?>, Integer> classes = new HashMap<>();
    private final List<Class<?>> newClasses = new ArrayList<>();
    private final IdentityHashMap<Object, Field> statics = new IdentityHashMap<>();
    private final Set<Class<?>> searched = new HashSet<>();
    private final Bytes out = new Bytes(Integer.MAX_VALUE - 8);

    /** By object of this state, its number; or -1 while it is one that cannot be made before its parts. */
    private IdentityHashMap<Object, Integer> numbers = new IdentityHashMap<>();

    private Guides guides = new Guides();
    private boolean guided;

    /** A state has something that cannot be saved by itself. */
    private static final class Unsaveable extends RuntimeException {
        private static final long serialVersionUID = 1;

        Unsaveable(String what) {
            super(what, null, false, false);
        }
    }

    StateWriter(KnownObjects known, Model model) {
        this.known = known;
        this.model = model;
    }

    byte[] write(int lp, @Nullable State state) {
        try {
            return attempt(state, null);
        } catch (Unsaveable alone) {
            try {
                return attempt(state, ModelCalls.guard("newState()", () -> model.newState(lp)));
            } catch (Unsaveable e) {
                throw new IllegalArgumentException(
                        "a checkpoint cannot hold the state of LP " + lp + ", which has " + e.getMessage(), e);
            }
        }
    }

    /** Returns the classes that have got a number since the last call, in order. */
    List<Class<?>> takeNewClasses() {
        List<Class<?>> taken = List.copyOf(newClasses);
        newClasses.clear();
        return taken;
    }

    private byte[] attempt(@Nullable State state, @Nullable State guide) {
        out.rewind();
        Primitive.BOOLEAN.write(out, guide != null);
        numbers = new IdentityHashMap<>(4);
        guided = guide != null;
        guides = guided ? new Guides() : guides;
        write(state, guide);
        if (guided && !guides.hold()) {
            throw new Unsaveable(
                    "a lambda that has captured another object than it does in a new state, such as an earlier copy of this one");
        }
        return out.written();
    }

    @SuppressWarnings("EnumOrdinal") // Part of the format.
    private void write(@Nullable Object value, @Nullable Object counterpart) {
        Primitive box = value == null ? null : Primitive.of(value.getClass());
        if (value == null) {
            tag(Tag.NULL, null);
        } else if (box != null) {
            tag(Tag.BOX, null).put(box.ordinal(), 1);
            box.write(out, value);
        } else if (value instanceof String text) {
            tag(Tag.STRING, null).putString(text);
        } else if (value instanceof Enum<?> constant) {
            tag(Tag.ENUM, null).putCount(numberOf(constant.getDeclaringClass()));
            out.putString(constant.name());
        } else if (!writeReference(value)) {
            boolean fits = counterpart != null
                    && counterpart.getClass() == value.getClass()
                    && !isShared(counterpart)
                    && (!value.getClass().isArray() || Array.getLength(value) == Array.getLength(counterpart))
                    && (!JdkTypes.isSorted(value)
                            || guides.isSameFunction(JdkTypes.comparatorOf(value), JdkTypes.comparatorOf(counterpart)))
                    && guides.take(counterpart, value);
            writeNew(value, fits ? counterpart : null);
        }
    }

    private boolean writeReference(Object value) {
        Integer number = numbers.get(value);
        if (number != null && number < 0) {
            throw new Unsaveable("a " + value.getClass().getName()
                    + " that leads back to itself, and cannot be made before its parts");
        }
        if (number != null || known.numberOf(value) != null) {
            tag(number != null ? Tag.AGAIN : Tag.KNOWN, null)
                    .putCount(number != null ? number : Objects.requireNonNull(known.numberOf(value)));
            return true;
        }
        Field field = staticOf(value);
        if (field != null) {
            tag(Tag.STATIC, null).putCount(numberOf(field.getDeclaringClass()));
            out.putString(field.getName());
        }
        return field != null;
    }

    private boolean isShared(Object object) {
        return known.numberOf(object) != null || staticOf(object) != null;
    }

    /** Finds a constant, such as a comparator or a sentinel, in the classes met so far and those around them. */
    private @Nullable Field staticOf(Object value) {
        Class<?> home = value.getClass().getNestHost();
        if (searched.add(home) && !home.isArray() && known.isOwn(home)) {
            Layout.staticsAround(home).stream()
                    .filter(field -> Modifier.isFinal(field.getModifiers()))
                    .forEach(field -> Stream.ofNullable(Layout.get(field, home))
                            .forEach(held -> statics.putIfAbsent(held, field)));
        }
        return statics.get(value);
    }

    private void writeNew(Object value, @Nullable Object guide) {
        Class<?> type = value.getClass();
        int number = numbers.size();
        numbers.put(value, number);
        if (type.isArray()) {
            writeArray(value, guide);
        } else if (type.isHidden() || Layout.isJdk(type)) {
            writeJdk(value, guide);
        } else if (!known.isOwn(type)) {
            throw new Unsaveable(
                    "a " + type.getName() + ", which is neither the model's own class nor a usual one of the JDK's");
        } else if (value instanceof Record) {
            numbers.put(value, -1);
            tag(Tag.RECORD, guide).putCount(numberOf(type));
            RecordType record = RecordType.of(type);
            for (int index = 0; index < record.size(); index++) {
                writeAs(
                        record.typeAt(index),
                        record.valueAt(index, value),
                        guide == null ? null : record.valueAt(index, guide));
            }
        } else {
            writeObject(value, guide);
        }
        numbers.put(value, number);
    }

    private void writeArray(Object array, @Nullable Object guide) {
        tag(Tag.ARRAY, guide).putCount(numberOf(array.getClass()));
        out.putCount(Array.getLength(array));
        if (array instanceof long[] words) {
            Arrays.stream(words).forEach(word -> out.put(word, Long.BYTES));
            return;
        }
        for (int index = 0; index < Array.getLength(array); index++) {
            writeAs(
                    array.getClass().getComponentType(),
                    Array.get(array, index),
                    guide == null ? null : Array.get(guide, index));
        }
    }

    private void writeObject(Object value, @Nullable Object guide) {
        StateClass type = StateClass.of(value.getClass());
        if (type.extendsJdk() && (guide == null || !JdkTypes.canBeFilled(value))) {
            throw new Unsaveable("a " + value.getClass().getName()
                    + ", which extends a class of the JDK's; only a collection that newState() makes may");
        }
        if (type.extendsJdk() && type.changesFilling()) {
            throw new Unsaveable("a " + value.getClass().getName()
                    + ", which overrides how a collection is filled; have it hold the collection in a field");
        }
        if (!guided
                && type.transients().stream()
                        .anyMatch(field -> !field.getType().isPrimitive() && Layout.get(field, value) != null)) {
            throw new Unsaveable("a transient field, which a new state has ready");
        }
        tag(Tag.OBJECT, guide).putCount(numberOf(value.getClass()));
        for (Field field : type.saved()) {
            writeAs(field.getType(), Layout.get(field, value), guide == null ? null : Layout.get(field, guide));
        }
        if (type.extendsJdk()) {
            writeAll(ObjectKind.contents(value), guide);
        }
    }

    private void writeJdk(Object value, @Nullable Object guide) {
        JdkTypes.Type type = JdkTypes.of(value).orElse(null);
        if (guide != null && JdkTypes.canBeFilled(value)) {
            tag(Tag.JDK, guide);
            writeAll(ObjectKind.contents(value), guide);
        } else if (type != null) {
            Integer number = numbers.put(value, -1);
            tag(Tag.JDK, null).putString(type.name());
            writeAll(type.values().apply(value), null);
            numbers.put(value, number);
            if (type.isContainer()) {
                writeAll(ObjectKind.contents(value), null);
            }
        } else if (guide != null
                && (value.getClass().isHidden() || value instanceof Comparator)
                && guides.isSameFunction(value, guide)) {
            tag(Tag.AS_NEW, null);
        } else {
            throw new Unsaveable(
                    value.getClass().isHidden() || value instanceof Comparator
                            ? "a lambda that newState() does not put there; keep it in a static final field, or use a record or an enum"
                            : "a " + value.getClass().getName() + "; docs/checkpoints.md lists what a state may hold");
        }
    }

    /** In a list, each element has the guide's at the same index for its own. */
    private void writeAll(List<?> values, @Nullable Object guide) {
        List<?> counterparts = guide instanceof List<?> list ? list : List.of();
        out.putCount(values.size());
        for (int index = 0; index < values.size(); index++) {
            write(values.get(index), index < counterparts.size() ? counterparts.get(index) : null);
        }
    }

    private void writeAs(Class<?> declared, @Nullable Object value, @Nullable Object counterpart) {
        if (declared.isPrimitive()) {
            Objects.requireNonNull(Primitive.of(declared)).write(out, Objects.requireNonNull(value));
        } else {
            write(value, counterpart);
        }
    }

    @SuppressWarnings("EnumOrdinal") // Part of the format.
    private Bytes tag(Tag tag, @Nullable Object guide) {
        out.put(tag.ordinal() + (guide == null ? 0 : Tag.GUIDED), 1);
        return out;
    }

    private int numberOf(Class<?> type) {
        if (classes.putIfAbsent(type, classes.size()) == null) {
            newClasses.add(type);
        }
        return Objects.requireNonNull(classes.get(type));
    }
}
