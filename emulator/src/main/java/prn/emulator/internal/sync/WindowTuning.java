package prn.emulator.internal.sync;

import java.math.BigDecimal;
import java.util.List;
import prn.engine.internal.describe.Condition;
import prn.engine.internal.describe.Flags;
import prn.engine.internal.describe.RunDescription;
import prn.engine.internal.describe.Setting;
import prn.sim.Model;
import prn.text.internal.Values;

/**
 * The knobs of Kodukula, <i>An Adaptive Time Window Algorithm for Large Scale Network Emulation</i>.
 *
 * @param unit the shortest window, in ticks; all are multiples of it
 * @param maxUnits the longest
 * @param alpha the weight of the newest sample
 * @param rollbackRatio the synchronisation-to-rollback ratio: the unit windows that pay for one rollback on a host
 */
public record WindowTuning(long unit, int maxUnits, double alpha, double rollbackRatio) {
    public static final Setting<BigDecimal> UNIT = Setting.optional(
                    "unit-window",
                    BigDecimal.class,
                    "The shortest adaptive window (default: the lookahead, or else a tenth of the unit)")
            .labelled("T")
            .needing(Condition.overriddenBy("window"));
    private static final Setting<BigDecimal> MAX = Setting.optional(
                    "max-window", BigDecimal.class, "The longest (default 256 unit windows)")
            .labelled("T");
    private static final Setting<Double> ALPHA = Setting.of("alpha", 0.5, "The weight of the newest rollback count");
    private static final Setting<Double> RATIO =
            Setting.of("rollback-ratio", 1.0, "Unit windows that pay for one rollback on a host");

    static final List<Setting<?>> FLAGS = List.of(UNIT, MAX, ALPHA, RATIO);

    /** An oracle counts rollbacks exactly, so it has no samples to weigh. */
    static final List<Setting<?>> ORACLE_FLAGS = List.of(UNIT, MAX, RATIO);

    private static final int USUAL_UNITS = 256;
    private static final int MAX_UNITS = 1 << 16;

    static WindowTuning of(RunDescription run, Model model) {
        long unit = unit(run, model);
        long maxUnits =
                run.find(MAX).map(units -> length(MAX, units, model) / unit).orElse((long) USUAL_UNITS);
        Values.requireRange("--max-window, in unit windows,", maxUnits, 1, Math.min(MAX_UNITS, Long.MAX_VALUE / unit));
        if (!(run.get(ALPHA) > 0 && run.get(ALPHA) <= 1)) {
            throw new IllegalArgumentException("--alpha must be above 0 and at most 1");
        }
        if (!(run.get(RATIO) > 0)) {
            throw new IllegalArgumentException("--rollback-ratio must be above 0");
        }
        return new WindowTuning(unit, (int) maxUnits, run.get(ALPHA), run.get(RATIO));
    }

    /** Returns a run's unit window, in ticks. */
    public static long unit(RunDescription run, Model model) {
        long usual = model.lookahead() > 0 ? model.lookahead() : Math.max(1, model.ticksPerUnit() / 10);
        return run.find(UNIT).map(units -> length(UNIT, units, model)).orElse(usual);
    }

    static long length(Setting<BigDecimal> flag, BigDecimal units, Model model) {
        if (units.signum() <= 0) {
            throw new IllegalArgumentException(flag.flag() + " must be above 0");
        }
        return Flags.ticks(flag, units, model);
    }

    boolean affords(int units, double rollbacks) {
        return rollbacks * rollbackRatio <= units;
    }
}
