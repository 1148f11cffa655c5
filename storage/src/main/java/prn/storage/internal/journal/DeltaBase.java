package prn.storage.internal.journal;

/** One source's last record of each kind. A record is stored as its differences from that, which are small. */
final class DeltaBase {
    /** The fields of the last records, indexed by kind and then by field. */
    final long[] fields = new long[Kind.CODES * Kind.MAX_FIELDS];

    private final long[][] vectors = {{}, {}};

    static int firstField(Kind kind) {
        return kind.code * Kind.MAX_FIELDS;
    }

    /** Returns the words of the last vector, or zeros if that had another size. */
    long[] vector(Kind kind, int elements) {
        int which = kind == Kind.VECTOR_WRITTEN ? 0 : 1;
        if (vectors[which].length != 2 * elements) {
            vectors[which] = new long[2 * elements];
        }
        return vectors[which];
    }
}
