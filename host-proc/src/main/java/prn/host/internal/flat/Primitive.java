package prn.host.internal.flat;

import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Java's primitive types, each of which is written and read as a fixed number of bytes. */
public enum Primitive {
    BOOLEAN(boolean.class, Boolean.class, 1),
    BYTE(byte.class, Byte.class, 1),
    SHORT(short.class, Short.class, 2),
    CHAR(char.class, Character.class, 2),
    INT(int.class, Integer.class, 4),
    LONG(long.class, Long.class, 8),
    FLOAT(float.class, Float.class, 4),
    DOUBLE(double.class, Double.class, 8);

    private static final Map<Class<?>, Primitive> BY_TYPE = new HashMap<>();

    static {
        for (Primitive each : values()) {
            BY_TYPE.put(each.plain, each);
            BY_TYPE.put(each.boxed, each);
        }
    }

    private final Class<?> plain;
    private final Class<?> boxed;
    private final int width;

    Primitive(Class<?> plain, Class<?> boxed, int width) {
        this.plain = plain;
        this.boxed = boxed;
        this.width = width;
    }

    /** Returns the primitive type that a class is or boxes, or null for any other class. */
    public static @Nullable Primitive of(Class<?> type) {
        return BY_TYPE.get(type);
    }

    public void write(Bytes out, Object value) {
        long bits = switch (this) {
            case BOOLEAN -> (Boolean) value ? 1 : 0;
            case CHAR -> (Character) value;
            case FLOAT -> Float.floatToIntBits((Float) value);
            case DOUBLE -> Double.doubleToLongBits((Double) value);
            case BYTE, SHORT, INT, LONG -> ((Number) value).longValue();
        };
        out.put(bits, width);
    }

    public Object read(Bytes in) {
        long bits = in.get(width);
        return switch (this) {
            case BOOLEAN -> bits != 0;
            case BYTE -> (byte) bits;
            case SHORT -> (short) bits;
            case CHAR -> (char) bits;
            case INT -> (int) bits;
            case LONG -> bits;
            case FLOAT -> Float.intBitsToFloat((int) bits);
            case DOUBLE -> Double.longBitsToDouble(bits);
        };
    }
}
