package prn.host.internal;

import java.util.Arrays;

/**
 * The buckets of a {@link PendingSet}: unsorted collections of entries, each a time and an event. A bucket is a chain
 * of chunks from one shared store, so that one that was once large does not keep the memory.
 */
final class Buckets {
    /** The most entries in a chunk. Following a chain costs a cache miss for each. */
    static final int CHUNK = 32;

    /** Per bucket: its newest chunk, and its number of entries. */
    private final int[] buckets;

    /** The chunks, one after another. Each entry is two words: its time, and its event. */
    private long[] entries = {};

    private int[] nextChunk = {};
    private int chunks;
    private int freeChunk = -1;

    Buckets(int count) {
        buckets = new int[2 * count];
    }

    int size(int bucket) {
        return buckets[2 * bucket + 1];
    }

    void add(int bucket, long time, int event) {
        int fill = buckets[2 * bucket + 1] & (CHUNK - 1);
        if (fill == 0) {
            addChunk(bucket);
        }
        buckets[2 * bucket + 1]++;
        int index = 2 * (buckets[2 * bucket] * CHUNK + fill);
        entries[index] = time;
        entries[index + 1] = event;
    }

    /**
     * Moves the entries of a bucket's newest chunk to an array, each as its time and its event, and returns the index
     * after them.
     */
    int takeChunk(int bucket, long[] target, int index) {
        int chunk = buckets[2 * bucket];
        int count = ((size(bucket) - 1) & (CHUNK - 1)) + 1;
        System.arraycopy(entries, 2 * chunk * CHUNK, target, index, 2 * count);
        buckets[2 * bucket] = nextChunk[chunk];
        buckets[2 * bucket + 1] -= count;
        nextChunk[chunk] = freeChunk;
        freeChunk = chunk;
        return index + 2 * count;
    }

    private void addChunk(int bucket) {
        int chunk = freeChunk;
        if (chunk >= 0) {
            freeChunk = nextChunk[chunk];
        } else {
            chunk = newChunk();
        }
        nextChunk[chunk] = buckets[2 * bucket];
        buckets[2 * bucket] = chunk;
    }

    private int newChunk() {
        // The array whose length is tested grows last, since the run may go on after an OutOfMemoryError here.
        if (chunks == nextChunk.length) {
            int more = chunks + chunks / 2 + 1;
            entries = Arrays.copyOf(entries, 2 * more * CHUNK);
            nextChunk = Arrays.copyOf(nextChunk, more);
        }
        return chunks++;
    }
}
