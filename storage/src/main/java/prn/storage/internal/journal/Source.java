package prn.storage.internal.journal;

import prn.network.StateVector;

/** Encodes the records of one host, or of one auxiliary processor, on its thread. It allocates nothing. */
final class Source {
    /** Source 2p is the host of pair p, and 2p + 1 its auxiliary processor and port. */
    static final int PER_PAIR = 2;

    private final int id;
    private final Track track;
    private final DeltaBase previous = new DeltaBase();

    Source(int id, Merger merger) {
        this.id = id;
        track = merger.trackOf(id);
    }

    void record(Kind kind) {
        int start = begin(kind);
        track.publish(start, start + 1);
    }

    void record(Kind kind, long value) {
        int start = begin(kind);
        track.publish(start, put(start + 1, previous.fields, DeltaBase.firstField(kind), value));
    }

    void record(Kind kind, long first, long second, long third) {
        int start = begin(kind);
        track.publish(start, put(start + 1, kind, first, second, third));
    }

    void record(Kind kind, long first, long second, long third, long fourth, long fifth) {
        int start = begin(kind);
        int next = put(start + 1, kind, first, second, third);
        next = put(next, previous.fields, DeltaBase.firstField(kind) + 3, fourth);
        track.publish(start, put(next, previous.fields, DeltaBase.firstField(kind) + 4, fifth));
    }

    void record(Kind kind, StateVector vector) {
        int elements = vector.elements();
        if (elements > Track.MAX_ELEMENTS) {
            throw new IllegalArgumentException(
                    "--journal records state vectors of at most " + Track.MAX_ELEMENTS + " elements, not " + elements);
        }
        long[] words = previous.vector(kind, elements);
        int start = begin(kind);
        int next = Varints.put(track.bytes, start + 1, elements);
        for (int element = 0; element < elements; element++) {
            next = put(next, words, 2 * element, vector.value(element));
            next = put(next, words, 2 * element + 1, vector.tag(element));
        }
        track.publish(start, next);
    }

    private int begin(Kind kind) {
        int start = track.begin(id);
        track.bytes[start] = (byte) kind.code;
        return start;
    }

    private int put(int offset, Kind kind, long first, long second, long third) {
        int field = DeltaBase.firstField(kind);
        int next = put(offset, previous.fields, field, first);
        next = put(next, previous.fields, field + 1, second);
        return put(next, previous.fields, field + 2, third);
    }

    private int put(int offset, long[] last, int index, long value) {
        long difference = value - last[index];
        last[index] = value;
        return Varints.put(track.bytes, offset, difference);
    }
}
