package prn.storage.internal.journal;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import prn.network.StateVector;

/** The current record of a {@link JournalReader}, which reuses this object. */
public final class JournalRecord {
    private static final @Nullable Kind[] BY_CODE = new Kind[Kind.CODES];

    static {
        Arrays.stream(Kind.values()).forEach(kind -> BY_CODE[kind.code] = kind);
    }

    private final long[] fields = new long[Kind.MAX_FIELDS];
    private StateVector vector = new StateVector(0);
    private Kind kind = Kind.HOLDING;
    private long number;
    private long ns;
    private int pair;

    JournalRecord() {}

    /** Returns the record's position in the journal, counted from 1. */
    public long number() {
        return number;
    }

    /** Returns the engine's time. On the threads engine that is only a guide, and says nothing of order. */
    public long ns() {
        return ns;
    }

    public int pair() {
        return pair;
    }

    public Kind kind() {
        return kind;
    }

    public boolean has(Field field) {
        return kind.fields().contains(field);
    }

    /** Returns a field that this kind of record has. */
    public long get(Field field) {
        return fields[kind.fields().indexOf(field)];
    }

    public long time() {
        return get(Field.TIME);
    }

    public int peer() {
        return (int) get(Field.PEER);
    }

    public long sequence() {
        return get(Field.SEQUENCE);
    }

    /** Returns the state vector, if this kind of record has one. */
    public StateVector vector() {
        return vector;
    }

    void beginTurn(int turnPair, long elapsedNs) {
        pair = turnPair;
        ns += elapsedNs;
    }

    /**
     * Decodes the next record of a turn into this object. Throws IllegalArgumentException or BufferUnderflowException
     * if the bytes are malformed.
     */
    void decode(ByteBuffer bytes, DeltaBase previous) {
        int code = bytes.get() & 0xff;
        Kind coded = code < Kind.CODES ? BY_CODE[code] : null;
        if (coded == null) {
            throw new IllegalArgumentException("no record is of kind " + code);
        }
        kind = coded;
        if (kind.isVector()) {
            decodeVector(bytes, previous);
        }
        List<Field> stored = kind.fields();
        for (int index = 0; index < stored.size(); index++) {
            int last = DeltaBase.firstField(kind) + index;
            previous.fields[last] += Varints.get(bytes);
            fields[index] = previous.fields[last];
        }
        number++;
    }

    private void decodeVector(ByteBuffer bytes, DeltaBase previous) {
        long elements = Varints.get(bytes);
        if (elements < 0 || elements > Track.MAX_ELEMENTS) {
            throw new IllegalArgumentException("a vector has " + elements + " elements");
        }
        long[] words = previous.vector(kind, (int) elements);
        for (int word = 0; word < words.length; word++) {
            words[word] += Varints.get(bytes);
        }
        if (vector.elements() != elements) {
            vector = new StateVector((int) elements);
        }
        vector.load(words, 0);
    }
}
