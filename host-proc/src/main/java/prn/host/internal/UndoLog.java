package prn.host.internal;

import java.util.Arrays;

/**
 * The words that each uncommitted event overwrote, as a chain. An entry for a negative word is one of its {@link
 * Notes}.
 */
final class UndoLog {
    static final int EMPTY = 0;

    private int[] next = new int[2];
    private int[] words = new int[2];
    private long[] oldValues = new long[2];
    private int entries = 1;
    private int free = EMPTY;

    /** Puts an overwritten word in front of a chain, and returns the longer chain. */
    int add(int chain, int word, long oldValue) {
        int entry = allocate();
        next[entry] = chain;
        words[entry] = word;
        oldValues[entry] = oldValue;
        return entry;
    }

    /** Restores a chain's words, newest first. */
    void undo(int chain, LpTable lps, int slot) {
        for (int entry = chain; entry != EMPTY; entry = release(entry)) {
            if (words[entry] >= 0) {
                lps.setWord(slot, words[entry], oldValues[entry]);
            }
        }
    }

    /** Takes an entry. */
    @FunctionalInterface
    interface Visitor {
        void visit(int word, long value);
    }

    /** Shows a chain's entries, newest first. */
    void visit(int chain, Visitor visitor) {
        for (int entry = chain; entry != EMPTY; entry = next[entry]) {
            visitor.visit(words[entry], oldValues[entry]);
        }
    }

    /** Turns a chain round, and returns it. */
    int reverse(int chain) {
        int reversed = EMPTY;
        for (int entry = chain; entry != EMPTY; ) {
            int following = next[entry];
            next[entry] = reversed;
            reversed = entry;
            entry = following;
        }
        return reversed;
    }

    void forget(int chain) {
        int entry = chain;
        while (entry != EMPTY) {
            entry = release(entry);
        }
    }

    private int allocate() {
        int entry = free;
        if (entry != EMPTY) {
            free = next[entry];
            return entry;
        }
        // The array that is tested grows last, since the run may go on after an OutOfMemoryError here.
        if (entries == next.length) {
            oldValues = Arrays.copyOf(oldValues, 2 * entries);
            words = Arrays.copyOf(words, 2 * entries);
            next = Arrays.copyOf(next, 2 * entries);
        }
        return entries++;
    }

    private int release(int entry) {
        int following = next[entry];
        next[entry] = free;
        free = entry;
        return following;
    }
}
