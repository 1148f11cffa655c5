package prn.fpga.internal.cosim;

/** What a comparison has shown of a core's timing. */
public sealed interface SeenLatency {
    /** The core has our timing, with a pipeline that is {@code extraCycles} minor cycles deeper. */
    record Fixed(int extraCycles) implements SeenLatency {}

    /**
     * The timing seen under {@link Latency#ANY}.
     *
     * @param worstCycles the most minor cycles from a commit to the first output that had it
     * @param outputs how many takes were read from
     * @param undecided how many outputs had so many vectors under way that the search neither explained nor refuted
     *     them
     */
    record Varying(long worstCycles, long outputs, long undecided) implements SeenLatency {}
}
