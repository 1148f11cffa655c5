package prn.text.internal;

import java.util.Comparator;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Guesses what a mistyped word was meant to be. */
public final class Spelling {
    private static final int LONGEST = 100;

    private Spelling() {}

    /** Returns the first of the known words that are fewest slips away, unless that is too many to be a slip. */
    public static Optional<String> nearest(String word, Stream<String> known) {
        return known.filter(other -> word.length() <= LONGEST && slips(word, other) <= 1 + word.length() / 5)
                .min(Comparator.comparingInt(other -> slips(word, other)));
    }

    /** Levenshtein's distance. */
    private static int slips(String one, String other) {
        int[] row = IntStream.rangeClosed(0, other.length()).toArray();
        for (int down = 0; down < one.length(); down++) {
            int diagonal = row[0]++;
            for (int across = 0; across < other.length(); across++) {
                int replacing = diagonal + (one.charAt(down) == other.charAt(across) ? 0 : 1);
                diagonal = row[across + 1];
                row[across + 1] = Math.min(replacing, 1 + Math.min(diagonal, row[across]));
            }
        }
        return row[other.length()];
    }
}
