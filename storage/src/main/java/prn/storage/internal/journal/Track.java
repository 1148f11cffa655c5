package prn.storage.internal.journal;

import com.lmax.disruptor.Sequence;
import prn.network.Shape;

/**
 * The records of one thread that are not yet in the file: a ring of their bytes, and a ring that says where each of
 * the thread's turns begins. One thread writes, and publishes with release stores; the {@link Merger} reads.
 */
final class Track {
    static final int MAX_ELEMENTS = Shape.MAX_ELEMENTS;
    static final int MAX_RECORD_BYTES = (2 * MAX_ELEMENTS + 2) * Varints.MAX_BYTES;
    static final int BYTES = 1 << 17;

    private static final int TURNS = 1 << 11;
    private static final int NUMBER = 0;
    private static final int SOURCE = 1;
    private static final int NS = 2;
    private static final int START = 3;
    private static final int TURN_WORDS = 4;

    /**
     * The ring of bytes. A record may run on past the ring's end, and {@link #publish} then moves that part to the
     * start.
     */
    final byte[] bytes = new byte[BYTES + MAX_RECORD_BYTES];

    private final long[] turns = new long[TURNS * TURN_WORDS];
    private final Merger merger;

    private final Sequence bytesPublished = new Sequence(0);
    private final Sequence turnsPublished = new Sequence(0);
    private volatile long bytesReleased;
    private volatile long turnsReleased;

    // Owned by the writer: how far it has got, and its current turn.
    private long bytesWritten;
    private long turn = -1;
    private int turnSource;
    private long turnNs;

    // Owned by the merger: how far the writer had got at the last look, and how far the merger has got.
    private long bytesSeen;
    private long turnsSeen;
    private long bytesTaken;
    private long turnsTaken;

    Track(Merger merger) {
        this.merger = merger;
    }

    /** Gives a record its place in the order, and returns the offset in {@link #bytes} at which to write it. */
    int begin(int source) {
        if (isFull() || merger.turn() != turn || source != turnSource || merger.hasMovedOnFrom(turnNs)) {
            beginTurn(source);
        }
        return (int) bytesWritten & (BYTES - 1);
    }

    /** Ends the record that {@link #begin} began. */
    void publish(int start, int end) {
        if (end > BYTES) {
            System.arraycopy(bytes, BYTES, bytes, 0, end - BYTES);
        }
        bytesWritten += end - start;
        bytesPublished.set(bytesWritten);
    }

    private boolean isFull() {
        return bytesWritten - bytesReleased > BYTES - MAX_RECORD_BYTES;
    }

    private void beginTurn(int source) {
        long begun = turnsPublished.get();
        if (begun - turnsReleased == TURNS || isFull()) {
            merger.drain();
        }
        turnSource = source;
        turnNs = merger.nowNs();
        turn = merger.takeTurn();
        int slot = slot(begun);
        turns[slot + NUMBER] = turn;
        turns[slot + SOURCE] = source;
        turns[slot + NS] = turnNs;
        turns[slot + START] = bytesWritten;
        turnsPublished.set(begun + 1);
    }

    /**
     * Notes how much the writer has published. The byte count is read first, so that every byte seen belongs to a turn
     * that is seen.
     */
    void look() {
        bytesSeen = bytesPublished.get();
        turnsSeen = turnsPublished.get();
    }

    /** Returns the number of the turn to which the next byte belongs, or {@link Long#MAX_VALUE} if none was seen. */
    long nextTurn() {
        if (bytesTaken == bytesSeen) {
            return Long.MAX_VALUE;
        }
        if (turnEnd() == bytesTaken) {
            turnsTaken++;
        }
        return turns[slot(turnsTaken) + NUMBER];
    }

    /** Moves what was seen of {@link #nextTurn} into a frame. */
    void moveTurn(Turns frames) {
        int slot = slot(turnsTaken);
        int offset = (int) bytesTaken & (BYTES - 1);
        int length = (int) (turnEnd() - bytesTaken);
        int beforeWrap = Math.min(length, BYTES - offset);
        frames.beginTurn(turns[slot + NUMBER], (int) turns[slot + SOURCE], turns[slot + NS], length);
        frames.add(bytes, offset, beforeWrap);
        if (beforeWrap < length) {
            frames.add(bytes, 0, length - beforeWrap);
        }
        bytesTaken += length;
    }

    /** Gives the writer back the room that has been emptied. */
    void release() {
        bytesReleased = bytesTaken;
        turnsReleased = turnsTaken;
    }

    private long turnEnd() {
        return turnsTaken + 1 < turnsSeen ? Math.min(bytesSeen, turns[slot(turnsTaken + 1) + START]) : bytesSeen;
    }

    private static int slot(long index) {
        return ((int) index & (TURNS - 1)) * TURN_WORDS;
    }
}
