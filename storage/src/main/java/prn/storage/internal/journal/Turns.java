package prn.storage.internal.journal;

/** Where a {@link Merger} puts the turns that it has ordered. One thread at a time writes. */
public interface Turns {
    /** Begins a turn, whose records {@link #add} then brings. */
    void beginTurn(long number, int source, long ns, int length);

    void add(byte[] bytes, int offset, int length);

    /** Ends a drain. What comes later has caused nothing that is numbered below this. */
    void drained(long below);
}
