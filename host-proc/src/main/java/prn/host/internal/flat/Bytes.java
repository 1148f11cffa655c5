package prn.host.internal.flat;

import java.util.Arrays;

/** A growing array of bytes with a position, to write or to read. Numbers are little-endian. */
public final class Bytes {
    private final int limit;
    private byte[] array;
    private int position;

    /** Thrown by a write beyond the limit, or a read beyond the end. */
    public static final class Overrun extends RuntimeException {
        private static final long serialVersionUID = 1;
    }

    /** Creates an empty buffer, to which at most so many bytes can be written. */
    public Bytes(int limit) {
        this.limit = limit;
        array = new byte[0];
    }

    /** Creates a buffer from which these bytes can be read. */
    public Bytes(byte[] array) {
        this.array = array;
        limit = array.length;
    }

    public void rewind() {
        position = 0;
    }

    /** Returns a copy of what has been written. */
    public byte[] written() {
        return Arrays.copyOf(array, position);
    }

    public void put(long bits, int width) {
        int at = advance(width);
        for (int index = 0; index < width; index++) {
            array[at + index] = (byte) (bits >>> (8 * index));
        }
    }

    /** Reads a signed number. */
    public long get(int width) {
        int at = advance(width);
        long bits = array[at + width - 1];
        for (int index = width - 2; index >= 0; index--) {
            bits = bits << 8 | (array[at + index] & 0xff);
        }
        return bits;
    }

    public void putCount(int count) {
        put(count, Integer.BYTES);
    }

    /**
     * Reads the number of items that follow. Each takes at least a byte, so a count beyond the bytes left is refused.
     */
    public int getCount() {
        long count = get(Integer.BYTES);
        if (count < 0 || count > limit - position) {
            throw new Overrun();
        }
        return (int) count;
    }

    public void putBytes(byte[] bytes) {
        putCount(bytes.length);
        int at = advance(bytes.length);
        System.arraycopy(bytes, 0, array, at, bytes.length);
    }

    public byte[] getBytes() {
        int at = advance(getCount());
        return Arrays.copyOfRange(array, at, position);
    }

    /** Writes UTF-16, which can hold any string. */
    public void putString(String text) {
        putCount(text.length());
        for (int index = 0; index < text.length(); index++) {
            put(text.charAt(index), Character.BYTES);
        }
    }

    public String getString() {
        char[] text = new char[getCount()];
        for (int index = 0; index < text.length; index++) {
            text[index] = (char) get(Character.BYTES);
        }
        return new String(text);
    }

    private int advance(int count) {
        if (count > limit - position) {
            throw new Overrun();
        }
        if (count > array.length - position) {
            array = Arrays.copyOf(array, (int) Math.min(limit, 2L * (position + count)));
        }
        position += count;
        return position - count;
    }
}
