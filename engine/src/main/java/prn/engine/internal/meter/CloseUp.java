package prn.engine.internal.meter;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/**
 * Records every change of true and computed GVT for a short while after the warm-up. The {@link Timeline} is too coarse
 * to show a lag.
 */
public final class CloseUp {
    private static final int COMPUTED_CHANGES = 5;
    private static final int MAX_STEPS = 600;

    /** True and computed GVT, in ticks, from this instant on. */
    public record Step(long atNs, long trueGvt, long computedGvt) {}

    private final List<Step> steps = new ArrayList<>();
    private int computedChanges;

    CloseUp() {}

    public List<Step> steps() {
        return Collections.unmodifiableList(steps);
    }

    void add(long nowNs, long trueGvt, long computedGvt) {
        if (computedChanges < COMPUTED_CHANGES && steps.size() < MAX_STEPS) {
            if (!steps.isEmpty() && steps.get(steps.size() - 1).computedGvt() != computedGvt) {
                computedChanges++;
            }
            steps.add(new Step(nowNs, trueGvt, computedGvt));
        }
    }
}
