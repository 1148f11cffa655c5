package prn.storage.internal.journal;

import java.nio.ByteBuffer;

/**
 * Signed integers in 1 to 10 bytes: zigzag, then 7 bits a byte from the lowest, the top bit meaning that more follow.
 */
final class Varints {
    static final int MAX_BYTES = 10;

    private Varints() {}

    /** Writes a value, and returns the offset after it. */
    static int put(byte[] bytes, int offset, long value) {
        long rest = (value << 1) ^ (value >> 63);
        int next = offset;
        for (; (rest & ~0x7fL) != 0; rest >>>= 7) {
            bytes[next++] = (byte) (rest | 0x80);
        }
        bytes[next] = (byte) rest;
        return next + 1;
    }

    static long get(ByteBuffer bytes) {
        long zigzag = 0;
        for (int shift = 0; shift < Long.SIZE; shift += 7) {
            byte next = bytes.get();
            zigzag |= (next & 0x7fL) << shift;
            if (next >= 0) {
                return (zigzag >>> 1) ^ -(zigzag & 1);
            }
        }
        throw new IllegalArgumentException("a number is too long");
    }
}
