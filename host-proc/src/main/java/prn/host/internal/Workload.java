package prn.host.internal;

import java.math.BigDecimal;
import java.util.List;
import prn.sim.Model;
import prn.sim.ModelException;
import prn.sim.RunContext;

/**
 * All that decides a run's committed results: the model, the seed, the end time, at and after which no event runs, and
 * the events that come from outside the model.
 */
public record Workload(Model model, long seed, long endTime, List<Input> inputs) {
    public static final int MAX_LPS = RunContext.MAX_LPS;
    public static final int MAX_STATE_WORDS = 1 << 16;

    public Workload {
        check(model.lps() >= 1 && model.lps() <= MAX_LPS, "lps() must be 1 to " + MAX_LPS + ", not " + model.lps());
        check(
                model.stateWords() >= 0 && model.stateWords() <= MAX_STATE_WORDS,
                "stateWords() must be 0 to " + MAX_STATE_WORDS + ", not " + model.stateWords());
        check(model.ticksPerUnit() >= 1, "ticksPerUnit() must be at least 1, not " + model.ticksPerUnit());
        check(model.lookahead() >= 0, "lookahead() must not be negative, but is " + model.lookahead());
        check(endTime >= 0, "the end time must not be negative, but is " + endTime);
    }

    public Workload(Model model, long seed, long endTime) {
        this(model, seed, endTime, List.of());
    }

    /** Returns a time in the model's unit, as users write it. */
    public BigDecimal inUnits(long ticks) {
        return BigDecimal.valueOf(ticks)
                .divide(BigDecimal.valueOf(model.ticksPerUnit()), java.math.MathContext.DECIMAL128);
    }

    /** Returns a time for a message: in the model's unit, or "infinity". */
    public String show(long ticks) {
        return ticks == Model.NEVER ? "infinity" : inUnits(ticks).toPlainString();
    }

    /** Returns how a message about an event begins, as in "LP 3, at time 7,". */
    public String place(int lp, long ticks) {
        return "LP " + lp + ", at time " + show(ticks) + ",";
    }

    private static void check(boolean holds, String problem) {
        if (!holds) {
            throw new ModelException(problem, null);
        }
    }
}
