package prn.study.internal.compare;

import static prn.engine.internal.describe.Flags.END;
import static prn.engine.internal.describe.Flags.ENGINE;

import java.math.BigDecimal;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import prn.emulator.internal.gvt.Algorithms;
import prn.emulator.internal.gvt.Rounds;
import prn.emulator.internal.plan.Applicability;
import prn.emulator.internal.plan.Catalog;
import prn.emulator.internal.sync.Elastic;
import prn.emulator.internal.sync.Policies;
import prn.emulator.internal.sync.Predecessors;
import prn.emulator.internal.sync.WindowPolicy;
import prn.emulator.internal.sync.WindowTuning;
import prn.engine.internal.describe.EngineKind;
import prn.engine.internal.describe.Flags;
import prn.engine.internal.describe.RunDescription;
import prn.engine.internal.describe.Setting;
import prn.engine.internal.describe.Timing;
import prn.engine.internal.machine.Plan;
import prn.study.internal.sweep.Study;
import prn.study.internal.sweep.Sweep;
import prn.study.internal.sweep.Variant;
import prn.text.internal.Values;

/** Who takes part in a comparison, and the ways in which each is tuned. */
final class Entrants {
    static final String GVT = Flags.GVT.name();
    static final String SYNC = Flags.SYNC.name();
    static final String PERIOD = Rounds.PERIOD.name();
    static final String WINDOW = WindowPolicy.WINDOW.name();
    static final String PAIRS = Flags.PAIRS.name();
    static final String MANAGER = Flags.MANAGER.name();
    static final String FAN_OUT = Rounds.FAN_OUT.name();

    /** The options that go only to the entrants that have them, which are then judged at their best. */
    static final List<String> TUNED =
            List.of(PERIOD, WINDOW, MANAGER, FAN_OUT, Predecessors.SOURCE.name(), Elastic.DELAY.name());

    private static final List<String> ALL = List.of("all");
    /** In tenths of the timing's scale. */
    private static final List<Integer> PERIODS = List.of(1, 10, 30, 100, 300, 1000);

    private static final int WINDOWS = 9;

    private final Sweep given;
    private final Sweep workload;
    private final Study study;

    /** The variants whose fan-out is left to be tuned, by their options. */
    private final Map<Map<String, String>, Variant> onTrees = new HashMap<>();

    Entrants(Sweep given, Study study) {
        List<EngineKind> engines =
                given.valuesOf(ENGINE.name()).stream().map(ENGINE::read).toList();
        if (!engines.stream().allMatch(EngineKind::isParallel)) {
            throw new IllegalArgumentException("the sequential engine has no GVT to compare; use cycle or threads");
        }
        this.given = given;
        this.study = study;
        boolean emulated = engines.equals(List.of(EngineKind.CYCLE));
        Sweep common = given.without(GVT).without(SYNC);
        for (String option : TUNED) {
            common = common.without(option);
        }
        common = common.with(PAIRS, valuesOr(PAIRS, emulated ? List.of("4", "16", "64") : List.of("2")));
        workload = given.model().equals("phold") ? common.withDefault(END.name(), "20") : common;
    }

    boolean arePolicies() {
        return given.valuesOf(SYNC).size() > 1 || given.valuesOf(SYNC).equals(ALL);
    }

    /** A combination that makes no sense is an error if the user named it, and is left out if lists brought it in. */
    List<Variant> variants() {
        Plan plain = resolve(workload);
        List<String> algorithms = valuesOr(GVT, arePolicies() ? List.of() : ALL);
        boolean lenient =
                algorithms.equals(ALL) || given.valuesOf(SYNC).equals(ALL) || (algorithms.size() > 1 && arePolicies());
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
        Map<List<String>, List<Map.Entry<Sweep, String>>> leftOut = new LinkedHashMap<>();
        for (Sweep entrant : entrants) {
            Plan plan;
            try {
                plan = resolve(entrant);
            } catch (IllegalArgumentException e) {
                if (!lenient) {
                    throw e;
                }
                leftOut.computeIfAbsent(entrant.valuesOf(SYNC), unused -> new ArrayList<>())
                        .add(Map.entry(entrant, String.valueOf(e.getMessage())));
                continue;
            }
            entrant.variants().forEach(variant -> variants.addAll(tuned(variant, plan, plain)));
            if (variants.size() > Sweep.MAX_POINTS) {
                throw new IllegalArgumentException(
                        "a comparison has at most " + Sweep.MAX_POINTS + " points, counting each period and window");
            }
        }
        leftOut.values().forEach(this::noteLeftOut);
        if (variants.isEmpty()) {
            throw new IllegalArgumentException("nothing is left to compare");
        }
        for (String option : TUNED) {
            if (given.valuesOf(option).stream().anyMatch(value -> !value.equalsIgnoreCase("false"))
                    && variants.stream().noneMatch(variant -> variant.options().containsKey(option))) {
                Plan first = study.plan(variants.get(0).run());
                study.warn("--" + option + " applies to nothing in this comparison"
                        + new Applicability(first.description(), first.algorithm(), first.policy(), feature -> true)
                                .whyIdle(Catalog.named(option).orElseThrow())
                                .map(reason -> ", as it has no effect " + reason)
                                .orElse(""));
            }
        }
        return variants;
    }

    /** Gives the first reason in full, for the entrants of one policy. */
    private void noteLeftOut(List<Map.Entry<Sweep, String>> refused) {
        List<String> others = refused.stream()
                .skip(1)
                .flatMap(each -> each.getKey().valuesOf(GVT).stream())
                .toList();
        study.note("left out: " + refused.get(0).getValue()
                + (others.isEmpty() ? "" : ". Also left out: " + String.join(", ", others)));
    }

    /** Returns whether every built-in algorithm takes part. */
    boolean areAll() {
        return valuesOr(GVT, arePolicies() ? List.of() : ALL).equals(ALL);
    }

    /** Returns the other fan-outs, for each entrant at its shortest run and at its best. */
    List<Variant> widened(List<Contest> contests) {
        return contests.stream()
                .flatMap(contest -> contest.entrants().values().stream()
                        .flatMap(tried -> Stream.of(Contest.fastest(tried), contest.best(tried))))
                .map(point -> onTrees.get(point.options()))
                .filter(Objects::nonNull)
                .distinct()
                .flatMap(variant -> Rounds.fanOuts(variant.run().get(Flags.PAIRS)).stream()
                        .filter(fanOut -> fanOut != Rounds.fanOut(variant.run()))
                        .map(fanOut -> variant.with(FAN_OUT, fanOut.toString(), true)))
                .toList();
    }

    private List<Variant> tuned(Variant entrant, Plan plan, Plan plain) {
        List<Setting<?>> flags = Stream.concat(plan.algorithm().flags().stream(), plan.policy().flags().stream())
                .toList();
        boolean periodic = flags.contains(Rounds.PERIOD) && !plan.policy().pacesRounds(plan.algorithm());
        List<Variant> tried = List.of(entrant);
        if (periodic) {
            tried = vary(tried, PERIOD, valuesOr(PERIOD, periods(entrant.run())));
        }
        if (flags.contains(WindowPolicy.WINDOW)) {
            tried = vary(tried, WINDOW, valuesOr(WINDOW, windows(plain)));
        }
        if (plan.algorithm().takesManager()) {
            // A policy that is on trial keeps its usual algorithm as it is.
            boolean wanted = entrant.run().get(ENGINE).isEmulated()
                    && entrant.options().containsKey(GVT)
                    && !plan.policy().pacesRounds(plan.algorithm());
            boolean byDefault = wanted && periodic && !given.has(PERIOD);
            if (wanted && !byDefault && !given.has(MANAGER)) {
                study.note(
                        "with --gvt-period, or for your own algorithm, managers are tried only if you give --gvt-manager false,true");
            }
            tried = vary(tried, MANAGER, valuesOr(MANAGER, byDefault ? List.of("false", "true") : List.of()));
        }
        for (Setting<?> flag : List.of(Rounds.FAN_OUT, Predecessors.SOURCE, Elastic.DELAY)) {
            tried = vary(tried, flag.name(), flags.contains(flag) ? given.valuesOf(flag.name()) : List.of());
        }
        if (flags.contains(Rounds.FAN_OUT) && !given.has(FAN_OUT)) {
            tried.forEach(variant -> onTrees.put(variant.options(), variant));
        }
        return tried;
    }

    /** A switch that is off is no part of a point's name. */
    private static List<Variant> vary(List<Variant> variants, String option, List<String> values) {
        return values.isEmpty()
                ? variants
                : variants.stream()
                        .flatMap(variant -> values.stream()
                                .map(value -> value.equalsIgnoreCase("false") && option.equals(MANAGER)
                                        ? variant
                                        : variant.with(option, value, true)))
                        .toList();
    }

    /** Where events are long, so are the periods worth trying. */
    private static List<String> periods(RunDescription run) {
        long scaleNs = run.get(ENGINE).isEmulated()
                ? Math.max(Timing.scaleNs(run), Timing.of(run).eventNs())
                : Timing.DEFAULT.eventNs();
        return PERIODS.stream()
                .map(tenths -> Values.text(Duration.ofNanos(scaleNs / 10 * tenths)))
                .toList();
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
