package prn.storage.internal.checkpoint;

import java.lang.reflect.Array;
import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.objenesis.Objenesis;
import org.objenesis.ObjenesisStd;
import prn.host.internal.flat.Bytes;
import prn.host.internal.flat.Payloads;
import prn.host.internal.flat.Primitive;
import prn.host.internal.flat.RecordType;
import prn.host.internal.reflect.Layout;
import prn.host.internal.reflect.ObjectKind;
import prn.sim.Model;
import prn.sim.State;

/**
 * Reads what {@link StateWriter} wrote. It makes an object only of a class that is the model's own or among the {@link
 * JdkTypes}, and only where the field or array that will hold it is declared to take one.
 */
final class StateReader {
    private static final Tag[] TAGS = Tag.values();

    private final KnownObjects known;
    private final Model model;
    private final Objenesis allocator = new ObjenesisStd();
    private final List<Class<?>> classes = new ArrayList<>();
    private final List<@Nullable Object> objects = new ArrayList<>();
    private final List<Runnable> refills = new ArrayList<>();
    private Bytes in = new Bytes(0);

    StateReader(KnownObjects known, Model model) {
        this.known = known;
        this.model = model;
    }

    /** Learns the class that has the next number. */
    void define(String name, String outline) {
        Class<?> type = known.find(name);
        if (!type.isArray() && !type.isEnum() && !known.isOwn(type)) {
            throw new IllegalArgumentException("it names the class " + name + ", which is not the model's own");
        }
        if (!StateClass.outline(type).equals(outline)) {
            throw new IllegalArgumentException("the fields of " + name + " have changed");
        }
        classes.add(type);
    }

    @Nullable
    State read(int lp, byte[] bytes) {
        in = new Bytes(bytes);
        objects.clear();
        boolean guided = (Boolean) Primitive.BOOLEAN.read(in);
        State state = (State) read(State.class, guided ? model.newState(lp) : null);
        refills.forEach(Runnable::run);
        refills.clear();
        return state;
    }

    @SuppressWarnings("EnumOrdinal") // Part of the format.
    private @Nullable Object read(Class<?> declared, @Nullable Object counterpart) {
        if (declared.isPrimitive()) {
            return Objects.requireNonNull(Primitive.of(declared)).read(in);
        }
        int code = (int) in.get(1);
        Object guide = code >= Tag.GUIDED ? Objects.requireNonNull(counterpart, "what newState() made before") : null;
        Object value = switch (TAGS[code % Tag.GUIDED]) {
            case NULL -> null;
            case BOX -> Primitive.values()[(int) in.get(1)].read(in);
            case STRING -> in.getString();
            case ENUM -> Payloads.constant(nextClass(declared), in.getString());
            case KNOWN -> known.get(nextNumber());
            case STATIC -> readStatic(classes.get(nextNumber()), in.getString());
            case AGAIN -> objects.get(nextNumber());
            case AS_NEW -> remember(Objects.requireNonNull(counterpart, "what newState() made before"));
            case ARRAY -> readArray(nextClass(declared), guide);
            case RECORD -> readRecord(nextClass(declared), guide);
            case OBJECT -> readObject(nextClass(declared), guide);
            case JDK -> guide != null ? fill(remember(guide), readAll(guide)) : readJdk(JdkTypes.named(in.getString()));
        };
        return declared.cast(value);
    }

    private int nextNumber() {
        return (int) in.get(Integer.BYTES);
    }

    private Class<?> nextClass(Class<?> declared) {
        Class<?> type = classes.get(nextNumber());
        if (!declared.isAssignableFrom(type)) {
            throw new IllegalArgumentException(
                    "it has a " + type.getName() + " where a " + declared.getName() + " belongs");
        }
        return type;
    }

    private static @Nullable Object readStatic(Class<?> owner, String name) {
        return Layout.get(
                Layout.staticsOf(owner).stream()
                        .filter(field -> field.getName().equals(name))
                        .findFirst()
                        .orElseThrow(),
                owner);
    }

    private Object readArray(Class<?> type, @Nullable Object guide) {
        int length = in.getCount();
        Object array = remember(guide != null ? guide : Array.newInstance(type.getComponentType(), length));
        if (array instanceof long[] words) {
            Arrays.setAll(words, index -> in.get(Long.BYTES));
            return array;
        }
        for (int index = 0; index < length; index++) {
            Array.set(array, index, read(type.getComponentType(), Array.get(array, index)));
        }
        return array;
    }

    private Object readRecord(Class<?> type, @Nullable Object guide) {
        int number = reserve();
        RecordType record = RecordType.of(type);
        @Nullable Object[] values = new Object[record.size()];
        for (int index = 0; index < values.length; index++) {
            values[index] = read(record.typeAt(index), guide == null ? null : record.valueAt(index, guide));
        }
        return made(number, record.make(values));
    }

    private Object readObject(Class<?> type, @Nullable Object guide) {
        if (!known.isOwn(type) || type.isEnum() || type.isArray()) {
            throw new IllegalArgumentException("it has a " + type.getName() + ", which no state may hold");
        }
        Object object = remember(guide != null ? guide : allocator.newInstance(type));
        for (Field field : StateClass.of(type).saved()) {
            Layout.set(field, object, read(field.getType(), Layout.get(field, object)));
        }
        return StateClass.of(type).extendsJdk() ? fill(object, readAll(object)) : object;
    }

    private Object readJdk(JdkTypes.Type type) {
        Object object = made(reserve(), type.maker().apply(readAll(null)));
        return type.isContainer() ? fill(object, readAll(null)) : object;
    }

    /**
     * Where an element goes may depend on fields that have not been read yet, so a set, a map or a heap is filled again at
     * the end. It is filled now too, for a record's constructor.
     */
    private Object fill(Object container, List<?> contents) {
        if (container instanceof List || container instanceof Deque) {
            return ObjectKind.refill(container, contents);
        }
        refills.add(() -> ObjectKind.refill(container, contents));
        try {
            return ObjectKind.refill(container, contents);
        } catch (RuntimeException tooSoon) {
            return container;
        }
    }

    private List<@Nullable Object> readAll(@Nullable Object guide) {
        List<?> guides = guide instanceof List<?> list ? list : List.of();
        List<@Nullable Object> values = new ArrayList<>();
        for (int count = in.getCount(); values.size() < count; ) {
            values.add(read(Object.class, values.size() < guides.size() ? guides.get(values.size()) : null));
        }
        return values;
    }

    private Object remember(Object object) {
        return made(reserve(), object);
    }

    /** Objects are numbered as they begin, though some can be made only after their parts. */
    private int reserve() {
        objects.add(null);
        return objects.size() - 1;
    }

    private Object made(int number, Object object) {
        objects.set(number, object);
        return object;
    }
}
