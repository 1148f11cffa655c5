package prn.study.internal.compare;

import static prn.emulator.internal.describe.Flags.END;
import static prn.emulator.internal.describe.Flags.ENGINE;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import prn.emulator.internal.describe.EngineKind;
import prn.emulator.internal.describe.Flags;
import prn.emulator.internal.gvt.Algorithms;
import prn.emulator.internal.gvt.Rounds;
import prn.emulator.internal.machine.Plan;
import prn.emulator.internal.sync.Policies;
import prn.emulator.internal.sync.WindowPolicy;
import prn.emulator.internal.sync.WindowTuning;
import prn.study.internal.sweep.Study;
import prn.study.internal.sweep.Sweep;
import prn.study.internal.sweep.Variant;

/** Who takes part in a comparison, and the periods or windows with which each is tried. */
final class Entrants {
    static final String GVT = Flags.GVT.name();
    static final String SYNC = Flags.SYNC.name();
    static final String PERIOD = Rounds.PERIOD.name();
    static final String WINDOW = WindowPolicy.WINDOW.name();
    static final String PAIRS = Flags.PAIRS.name();

    private static final List<String> ALL = List.of("all");
    private static final List<String> PERIODS = List.of("10us", "100us", "300us", "1ms", "3ms", "10ms");
    private static final int WINDOWS = 9;

    private final Sweep given;
    private final Sweep workload;
    private final Study study;

    Entrants(Sweep given, Study study) {
        List<EngineKind> engines =
                given.valuesOf(ENGINE.name()).stream().map(ENGINE::read).toList();
        if (!engines.stream().allMatch(EngineKind::isParallel)) {
            throw new IllegalArgumentException("the sequential engine has no GVT to compare; use cycle or threads");
        }
        this.given = given;
        this.study = study;
        boolean emulated = engines.equals(List.of(EngineKind.CYCLE));
        Sweep common = given.without(GVT)
                .without(SYNC)
                .without(PERIOD)
                .without(WINDOW)
                .with(PAIRS, valuesOr(PAIRS, emulated ? List.of("4", "16", "64") : List.of("2")));
        workload = given.model().equals("phold") ? common.withDefault(END.name(), "20") : common;
    }

    boolean arePolicies() {
        return given.valuesOf(SYNC).size() > 1 || given.valuesOf(SYNC).equals(ALL);
    }

    /** A combination that makes no sense is an error if the user named it, and is left out if "all" brought it in. */
    List<Variant> variants() {
        Plan plain = resolve(workload);
        List<String> algorithms = valuesOr(GVT, arePolicies() ? List.of() : ALL);
        boolean lenient = algorithms.equals(ALL) || given.valuesOf(SYNC).equals(ALL);
        List<Sweep> entrants = choices(workload, GVT, algorithms, Algorithms.names())
                .flatMap(sweep -> choices(sweep, SYNC, given.valuesOf(SYNC), Policies.names()))
                .toList();
        // Each name that the user gave must stand by itself, so that a misspelt one is never just left out.
        for (String option : List.of(GVT, SYNC)) {
            given.valuesOf(option).stream()
                    .filter(name -> lenient && !given.valuesOf(option).equals(ALL))
                    .forEach(name -> resolve(workload.with(option, List.of(name))));
        }
        List<Variant> variants = new ArrayList<>();
        for (Sweep entrant : entrants) {
            Plan plan;
            try {
                plan = resolve(entrant);
            } catch (IllegalArgumentException e) {
                if (!lenient) {
                    throw e;
                }
                study.note("left out: " + e.getMessage());
                continue;
            }
            variants.addAll(tuned(entrant, plan, plain).variants());
        }
        if (variants.isEmpty()) {
            throw new IllegalArgumentException("nothing is left to compare");
        }
        for (String option : List.of(PERIOD, WINDOW)) {
            if (given.has(option)
                    && variants.stream().noneMatch(variant -> variant.options().containsKey(option))) {
                study.note("--" + option + " applies to nothing in this comparison");
            }
        }
        return variants;
    }

    private Sweep tuned(Sweep entrant, Plan plan, Plan plain) {
        if (plan.algorithm().flags().contains(Rounds.PERIOD)) {
            return entrant.with(PERIOD, valuesOr(PERIOD, PERIODS));
        }
        return plan.policy().flags().contains(WindowPolicy.WINDOW)
                ? entrant.with(WINDOW, valuesOr(WINDOW, windows(plain)))
                : entrant;
    }

    /** Doubles from the shortest adaptive window to the longest, or until one window holds the whole run. */
    private List<String> windows(Plan plain) {
        BigDecimal unit = plain.workload().inUnits(WindowTuning.unit(plain.description(), plain.model()));
        BigDecimal twiceEnd =
                plain.workload().inUnits(plain.workload().endTime()).multiply(BigDecimal.valueOf(2));
        return Stream.iterate(unit, length -> length.add(length))
                .limit(WINDOWS)
                .filter(length -> length.compareTo(twiceEnd.max(unit)) <= 0)
                .map(length -> length.stripTrailingZeros().toPlainString())
                .toList();
    }

    private static Stream<Sweep> choices(Sweep sweep, String option, List<String> names, List<String> all) {
        return names.isEmpty()
                ? Stream.of(sweep)
                : (names.equals(ALL) ? all : names).stream().map(name -> sweep.with(option, List.of(name)));
    }

    private Plan resolve(Sweep sweep) {
        return study.plan(sweep.variants().get(0).run());
    }

    private List<String> valuesOr(String option, List<String> defaults) {
        return given.has(option) ? given.valuesOf(option) : defaults;
    }
}
