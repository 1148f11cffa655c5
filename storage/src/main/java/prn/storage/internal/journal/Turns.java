package prn.storage.internal.journal;

/**
 * Where a {@link Merger} puts the turns that it has ordered. A turn is a run of consecutive records from one source.
 * One thread at a time writes.
 */
public interface Turns {
    /** Begins a turn, whose records follow through {@link #add}. */
    void beginTurn(long number, int source, long ns, int length);

    void add(byte[] bytes, int offset, int length);

    /** Ends a drain. No later record is the cause of a turn whose number is below {@code below}. */
    void drained(long below);
}
