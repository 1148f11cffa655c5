package prn.emulator.internal.sync;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import prn.engine.internal.describe.Flags;
import prn.engine.internal.describe.RunDescription;
import prn.engine.internal.describe.Scope;
import prn.engine.internal.describe.Setting;
import prn.engine.internal.describe.Timing;
import prn.engine.internal.machine.Algorithm;
import prn.engine.internal.machine.Plan;
import prn.engine.internal.machine.Policy;
import prn.engine.internal.machine.SyncScheme;
import prn.sim.Model;

/**
 * The policies that run in windows, on the PRN or the host network. They differ in how they choose a window's length.
 */
public record WindowPolicy(String name, List<Setting<?>> flags, Ruling ruling) implements Policy {
    public static final Setting<BigDecimal> WINDOW = Setting.optional(
                    "window", BigDecimal.class, "window: its length, in the model's unit (default 4 unit windows)")
            .labelled("T")
            .scoped(Scope.PROTOCOL);

    public static final Policy LOCKSTEP = new WindowPolicy("lockstep", List.of(), (run, model) -> fixed(1));
    public static final Policy FIXED = new WindowPolicy(
            "window",
            List.of(WINDOW, WindowTuning.UNIT),
            (run, model) -> fixed(run.find(WINDOW)
                    .map(units -> WindowTuning.length(WINDOW, units, model))
                    .orElseGet(() -> 4 * WindowTuning.unit(run, model))));
    public static final Policy ADAPTIVE = new WindowPolicy(
            "adaptive-window", WindowTuning.FLAGS, (run, model) -> adaptive(WindowTuning.of(run, model)));
    public static final Policy FIRST_FIT = new WindowPolicy(
            "first-fit", WindowTuning.ORACLE_FLAGS, (run, model) -> oracle(WindowTuning.of(run, model), false));
    public static final Policy BEST_FIT = new WindowPolicy(
            "best-fit", WindowTuning.ORACLE_FLAGS, (run, model) -> oracle(WindowTuning.of(run, model), true));

    /** Reads and checks a policy's flags. */
    @FunctionalInterface
    interface Ruling {
        Rules read(RunDescription run, Model model);
    }

    /** Does what comes before a run, and returns the maker of each host's rule. */
    @FunctionalInterface
    interface Rules {
        Supplier<WindowRule> prepare(Plan plan, BooleanSupplier stopping);
    }

    @Override
    public Map<Algorithm.Trait, String> needs() {
        return Map.of(
                Algorithm.Trait.ENDS_WINDOWS,
                "ends each window with a barrier, and under %s that would also wait for a GVT period");
    }

    @Override
    public void check(RunDescription run, Model model) {
        ruling.read(run, model);
    }

    @Override
    public boolean pacesRounds(Algorithm algorithm) {
        return algorithm.has(Algorithm.Trait.ON_DEMAND);
    }

    @Override
    public SyncScheme scheme(Plan plan, BooleanSupplier stopping) {
        Supplier<WindowRule> rules =
                ruling.read(plan.description(), plan.model()).prepare(plan, stopping);
        if (pacesRounds(plan.algorithm())) {
            return (pair, probe) -> new HostWindow(rules.get(), probe);
        }
        Timing timing = Timing.of(plan.description());
        boolean emulated = plan.get(Flags.ENGINE).isEmulated();
        return new TimeWindows(plan.pairs(), rules, emulated ? timing.fifoWriteNs() + timing.fifoLatencyNs() : 0);
    }

    private static Rules fixed(long ticks) {
        return (plan, stopping) -> () -> start -> ticks;
    }

    private static Rules adaptive(WindowTuning tuning) {
        return (plan, stopping) -> () -> new AdaptiveWindow(tuning);
    }

    private static Rules oracle(WindowTuning tuning, boolean bestFit) {
        return (plan, stopping) -> {
            long[] ends = new WindowOracle(plan, tuning).ends(bestFit, stopping);
            return () -> start -> {
                int found = Arrays.binarySearch(ends, start);
                int next = found >= 0 ? found + 1 : -found - 1;
                return next < ends.length ? ends[next] - start : tuning.unit();
            };
        };
    }
}
