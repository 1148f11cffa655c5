package prn.models.internal.trace;

/**
 * Watches a column of times for the signs that it holds gaps, as {@code tshark -t d} writes them under the same header.
 * Times mostly rise, or fall if they were sorted that way. Gaps do both, or keep one value after a first of zero.
 */
final class GapSigns {
    /** No gap is longer, and no time since 1970 is shorter. */
    private static final long LONGEST_GAP_NS = 1_000_000 * 1_000_000_000L;

    private static final int FEWEST_EVEN_GAPS = 3;

    private long rows;
    private long rises;
    private long falls;
    private long previousNs;
    private boolean plausible = true;
    private boolean even = true;

    void add(long ns) {
        if (rows > 0) {
            rises += ns > previousNs ? 1 : 0;
            falls += ns < previousNs ? 1 : 0;
        }
        even &= rows == 0 ? ns == 0 : rows == 1 ? ns > 0 : ns == previousNs;
        plausible &= Math.abs(ns) < LONGEST_GAP_NS;
        previousNs = ns;
        rows++;
    }

    boolean areStrong() {
        boolean upAndDown = Math.min(rises, falls) > 0 && 5 * Math.min(rises, falls) >= rises + falls;
        return plausible && (upAndDown || (even && rows > FEWEST_EVEN_GAPS));
    }
}
