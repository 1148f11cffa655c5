package prn.network;

import java.util.Arrays;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A mutable row of elements, each a 64-bit value with a 64-bit tag. It starts as all zeros. Not thread-safe. */
public final class StateVector {
    private final long[] words;

    public StateVector(int elements) {
        words = new long[2 * elements];
    }

    public int elements() {
        return words.length / 2;
    }

    public long value(int element) {
        return words[2 * element];
    }

    public long tag(int element) {
        return words[2 * element + 1];
    }

    /** Sets an element, and returns whether that changed it. */
    public boolean set(int element, long value, long tag) {
        boolean changed = value != words[2 * element] || tag != words[2 * element + 1];
        words[2 * element] = value;
        words[2 * element + 1] = tag;
        return changed;
    }

    /** Overwrites this vector with the contents of another of the same size. */
    public void copyFrom(StateVector other) {
        load(other.words, 0);
    }

    /** Reads each element's value, then its tag, from an array. */
    public void load(long[] source, int offset) {
        System.arraycopy(source, offset, words, 0, words.length);
    }

    /** Writes each element's value, then its tag, to an array. */
    public void store(long[] target, int offset) {
        System.arraycopy(words, 0, target, offset, words.length);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof StateVector vector && Arrays.equals(words, vector.words);
    }

    @Override
    public int hashCode() {
        return Arrays.hashCode(words);
    }

    @Override
    public String toString() {
        return IntStream.range(0, elements())
                .mapToObj(element -> value(element) + "#" + Long.toHexString(tag(element)))
                .collect(Collectors.joining(", ", "(", ")"));
    }
}
