package prn.host.internal.flat;

import java.lang.reflect.Array;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Serialises the records of one run to bytes, and back. It can unpack only the classes that it has packed or learnt.
 * Thread-safe.
 */
public final class Payloads {
    public static final int MAX_BYTES = 1 << 20;

    /** The deepest nesting of records. A limit is needed because a record can hold itself through an array. */
    private static final int MAX_DEPTH = 100;

    /**
     * The tags that precede a value that is not primitive. STRING, ENUM and those from FIRST_BOX on give the class of a
     * value whose component is declared with a wider type.
     */
    private static final int NULL = 0;

    private static final int AS_DECLARED = 1;
    private static final int STRING = 2;
    private static final int ENUM = 3;
    private static final int FIRST_BOX = 4;

    private final Map<Long, RecordType> types = new ConcurrentHashMap<>();
    private final Map<String, Class<?>> enums = new ConcurrentHashMap<>();

    /** Thrown for a record that cannot be packed. The message completes "LP 3 sent …". */
    public static final class Unfit extends RuntimeException {
        private static final long serialVersionUID = 1;

        Unfit(String what) {
            super(what);
        }
    }

    /** Returns a record's bytes. The scratch space is the calling thread's, and has room for {@link #MAX_BYTES}. */
    public byte[] pack(Record record, Bytes scratch) {
        scratch.rewind();
        try {
            writeRecord(record, scratch, 0);
        } catch (Bytes.Overrun e) {
            throw new Unfit(
                    "a " + record.getClass().getSimpleName() + " of over 1 MiB, which is the limit for a record");
        }
        return scratch.written();
    }

    public Record unpack(byte[] payload) {
        return readRecord(new Bytes(payload));
    }

    /** Makes one of another run's {@link #classes} known, so that its records can be unpacked. */
    public void learn(Class<?> type) {
        if (type.isEnum()) {
            enums.putIfAbsent(type.getName(), type);
        } else {
            admit(type);
        }
    }

    private RecordType admit(Class<?> type) {
        RecordType described = RecordType.of(type);
        if (!types.containsKey(described.id)) {
            types.put(described.id, described);
        }
        return described;
    }

    public int classCount() {
        return types.size() + enums.size();
    }

    public List<Class<?>> classes() {
        return Stream.concat(types.values().stream().<Class<?>>map(RecordType::type), enums.values().stream())
                .sorted(Comparator.comparing(Class::getName))
                .toList();
    }

    /** Returns the 64-bit FNV-1a hash. */
    public static long hash(byte[] bytes) {
        long hash = 0xcbf29ce484222325L;
        for (byte each : bytes) {
            hash = (hash ^ (each & 0xff)) * 0x100000001b3L;
        }
        return hash;
    }

    private void writeRecord(Record record, Bytes out, int depth) {
        RecordType type = admit(record.getClass());
        if (depth > MAX_DEPTH) {
            throw new Unfit("a " + type.type().getSimpleName() + " that is nested over " + MAX_DEPTH
                    + " deep, or holds itself");
        }
        out.put(type.id, Long.BYTES);
        for (int index = 0; index < type.size(); index++) {
            Object value = type.valueAt(index, record);
            Primitive primitive = type.primitives[index];
            if (primitive != null) {
                primitive.write(out, Objects.requireNonNull(value));
            } else if (!write(value, type.typeAt(index), out, depth + 1)) {
                throw new Unfit("a " + type.type().getSimpleName() + " whose " + type.nameAt(index)
                        + " cannot travel: it is of the class "
                        + Objects.requireNonNull(value).getClass().getSimpleName() + ", and declared as "
                        + type.typeAt(index).getSimpleName()
                        + "; use primitives, strings, enums, arrays and records");
            }
        }
    }

    /** Writes a value, and returns false if it is of a class that cannot be packed. */
    private boolean write(@Nullable Object value, Class<?> type, Bytes out, int depth) {
        if (value == null) {
            out.put(NULL, 1);
            return true;
        }
        Class<?> declared = type.isPrimitive() ? type : writeKind(value, type, out);
        Primitive primitive = Primitive.of(declared);
        if (primitive != null) {
            primitive.write(out, value);
        } else if (value instanceof Record record) {
            writeRecord(record, out, depth);
        } else if (declared == String.class) {
            out.putString((String) value);
        } else if (declared.isEnum()) {
            out.putString(((Enum<?>) value).name());
        } else if (declared == byte[].class) {
            out.putBytes((byte[]) value);
        } else {
            return declared.isArray() && writeArray(value, declared.getComponentType(), out, depth);
        }
        return true;
    }

    /**
     * Writes the tag that tells the reader a value's class where the declared type does not, and returns the type as
     * which the value is to be written and read.
     */
    @SuppressWarnings("EnumOrdinal") // Part of the format.
    private Class<?> writeKind(Object value, Class<?> declared, Bytes out) {
        Class<?> actual = value instanceof Enum<?> constant ? constant.getDeclaringClass() : value.getClass();
        if (actual == declared || value instanceof Record) {
            out.put(AS_DECLARED, 1);
            return declared;
        }
        Primitive box = Primitive.of(actual);
        out.put(
                box != null
                        ? FIRST_BOX + box.ordinal()
                        : actual.isEnum() ? ENUM : actual == String.class ? STRING : AS_DECLARED,
                1);
        if (actual.isEnum()) {
            learn(actual);
            out.putString(actual.getName());
        }
        return actual.isArray() ? declared : actual;
    }

    private boolean writeArray(Object array, Class<?> component, Bytes out, int depth) {
        int length = Array.getLength(array);
        out.putCount(length);
        for (int index = 0; index < length; index++) {
            if (!write(Array.get(array, index), component, out, depth)) {
                return false;
            }
        }
        return true;
    }

    private Record readRecord(Bytes in) {
        RecordType type = Objects.requireNonNull(types.get(in.get(Long.BYTES)), "a record of an unknown class");
        @Nullable Object[] values = new Object[type.size()];
        for (int index = 0; index < values.length; index++) {
            Primitive primitive = type.primitives[index];
            values[index] = primitive != null ? primitive.read(in) : read(type.typeAt(index), in);
        }
        return type.make(values);
    }

    @SuppressWarnings("EnumOrdinal") // Part of the format.
    private @Nullable Object read(Class<?> declared, Bytes in) {
        int kind = declared.isPrimitive() ? AS_DECLARED : (int) in.get(1);
        return switch (kind) {
            case NULL -> null;
            case AS_DECLARED -> readAs(declared, in);
            case STRING -> in.getString();
            case ENUM -> readAs(Objects.requireNonNull(enums.get(in.getString()), "an enum of an unknown class"), in);
            default -> Primitive.values()[kind - FIRST_BOX].read(in);
        };
    }

    private Object readAs(Class<?> declared, Bytes in) {
        Primitive primitive = Primitive.of(declared);
        if (primitive != null) {
            return primitive.read(in);
        }
        if (declared == String.class || declared.isEnum()) {
            return declared.isEnum() ? constant(declared, in.getString()) : in.getString();
        }
        if (!declared.isArray() || declared == byte[].class) {
            return declared.isArray() ? in.getBytes() : readRecord(in);
        }
        Object array = Array.newInstance(declared.getComponentType(), in.getCount());
        for (int index = 0; index < Array.getLength(array); index++) {
            Array.set(array, index, read(declared.getComponentType(), in));
        }
        return array;
    }

    @SuppressWarnings({"unchecked", "rawtypes"})
    public static Object constant(Class<?> type, String name) {
        return Enum.valueOf((Class) type, name);
    }
}
