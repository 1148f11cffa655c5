package prn.fpga.internal.cosim;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The state of a co-simulation under one stimulus: how many cycles are wanted, how far it has got, and what it has
 * found.
 */
public final class Comparison {
    private final long wantedCycles;
    private final boolean checksNodes;
    private final Latency allowed;
    private volatile Runnable stopStimulus = () -> {};
    private volatile long cycles;
    private volatile boolean over;
    private @Nullable Mismatch mismatch;
    private long edges;
    private Supplier<SeenLatency> seen = () -> new SeenLatency.Fixed(0);
    private @Nullable Coverage coverage;

    /** Creates a comparison. The tree's nodes can be compared only at the latency of our own core. */
    public Comparison(long wantedCycles, boolean checksNodes, Latency allowed) {
        this.wantedCycles = wantedCycles;
        this.checksNodes = checksNodes;
        this.allowed = allowed;
    }

    public SeenLatency latency() {
        return seen.get();
    }

    /** Returns the minor cycles compared so far. Any thread. */
    public long cycles() {
        return cycles;
    }

    public @Nullable Mismatch mismatch() {
        return mismatch;
    }

    /** Returns the clock edges compared. */
    public long edges() {
        return edges;
    }

    /** Returns what the compared edges reached, if the stimulus set out to overlap operations. */
    public @Nullable Coverage coverage() {
        return coverage;
    }

    /** Returns whether the run was long enough to reach every combination, and yet missed one. */
    public boolean isIncomplete() {
        return coverage != null
                && mismatch == null
                && cycles >= Coverage.ENOUGH_CYCLES
                && !coverage.missed().isEmpty();
    }

    /** Ends the comparison early. Any thread. */
    public void stop() {
        over = true;
        stopStimulus.run();
    }

    /** Sets the action that stops the simulation which provides the stimulus. It runs once the comparison is over. */
    public void whenOver(Runnable stop) {
        stopStimulus = stop;
        if (over) {
            stop.run();
        }
    }

    boolean isOver() {
        return over;
    }

    boolean checksNodes() {
        return checksNodes;
    }

    long wantedCycles() {
        return wantedCycles;
    }

    Latency allowed() {
        return allowed;
    }

    void judgedBy(Judge judge) {
        seen = judge::latency;
    }

    void measure(Coverage wanted) {
        coverage = wanted;
    }

    /** Counts an edge that has been compared. */
    void record(Sample sample) {
        edges = sample.edge();
        if (sample.pins().isMinorCycle()) {
            cycles = sample.cycle();
        }
        if (coverage != null) {
            coverage.record(sample.pins());
        }
    }

    void fail(Mismatch found) {
        mismatch = found;
        stop();
    }
}
