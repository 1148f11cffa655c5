package prn.fpga.internal.cosim;

/** What a comparison has shown of a core's timing. */
public sealed interface SeenLatency {
    /** It is ours, with a pipeline so many minor cycles deeper. */
    record Fixed(int extraCycles) implements SeenLatency {}

    /**
     * Under {@link Latency#ANY}.
     *
     * @param worstCycles the most minor cycles from a commit to the first output that had it
     * @param outputs the takes that were read from
     * @param undecided those of them with so many vectors under way that the search neither explained nor refuted them
     */
    record Varying(long worstCycles, long outputs, long undecided) implements SeenLatency {}
}
