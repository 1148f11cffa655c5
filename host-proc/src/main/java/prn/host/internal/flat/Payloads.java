package prn.host.internal.flat;

import java.lang.reflect.Array;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** Turns the records of one run into bytes and back. It knows the classes that it has met. Thread-safe. */
public final class Payloads {
    public static final int MAX_BYTES = 1 << 20;

    /** Records can lead back to themselves through an array. */
    private static final int MAX_DEPTH = 100;

    private final Map<Long, RecordType> types = new ConcurrentHashMap<>();

    /** A record that cannot travel. The message completes "LP 3 sent …". */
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

    /** Makes a class known, so that its records can be unpacked. */
    public RecordType admit(Class<?> type) {
        RecordType described = RecordType.of(type);
        if (!types.containsKey(described.id)) {
            types.put(described.id, described);
        }
        return described;
    }

    public List<Class<?>> classes() {
        return types.values().stream()
                .<Class<?>>map(RecordType::type)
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
                        + " cannot travel, as a " + type.typeAt(index).getSimpleName()
                        + "; use primitives, strings, enums, arrays and records");
            }
        }
    }

    /** Returns false if the value is of no kind that can travel. */
    private boolean write(@Nullable Object value, Class<?> declared, Bytes out, int depth) {
        if (!declared.isPrimitive()) {
            out.put(value == null ? 0 : 1, 1);
        }
        if (value == null) {
            return true;
        }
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

    private @Nullable Object read(Class<?> declared, Bytes in) {
        if (!declared.isPrimitive() && in.get(1) == 0) {
            return null;
        }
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
