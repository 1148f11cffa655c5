package prn.storage.internal.audit;

import org.agrona.collections.Long2LongHashMap;

/** The times of a set of messages, each known by its sender, its receiver and its sequence number. */
final class MessageTimes {
    static final long ABSENT = Long.MIN_VALUE;

    private final Long2LongHashMap times = new Long2LongHashMap(ABSENT);

    /**
     * Packs a message's identity into a key: 12 bits for each host, and the low 39 bits of its sequence number, which
     * covers more messages than are ever in flight.
     */
    static long key(int sender, int receiver, long sequence) {
        return (sender & 0xfffL) << 51 | (receiver & 0xfffL) << 39 | (sequence & ((1L << 39) - 1));
    }

    /** Adds a message, and returns false, adding nothing, if it is there already or has no valid time. */
    boolean add(long key, long time) {
        return time >= 0 && times.putIfAbsent(key, time) == ABSENT;
    }

    /** Returns the message's time, or {@link #ABSENT}. */
    long remove(long key) {
        return times.remove(key);
    }

    int size() {
        return times.size();
    }
}
