package prn.emulator.internal.plan;

import static prn.engine.internal.describe.Flags.ENGINE;
import static prn.engine.internal.describe.Flags.FIFO_SIZE;
import static prn.engine.internal.describe.Flags.PAIRS;
import static prn.engine.internal.describe.Flags.REPEATED;
import static prn.engine.internal.describe.Flags.SEED;

import java.util.List;
import java.util.function.Consumer;
import prn.emulator.internal.gvt.GvtUnit;
import prn.emulator.internal.network.Boards;
import prn.emulator.internal.partition.Partitioners;
import prn.emulator.internal.sync.Policies;
import prn.engine.internal.describe.Condition;
import prn.engine.internal.describe.DeclaredParameters;
import prn.engine.internal.describe.EngineKind;
import prn.engine.internal.describe.Flags;
import prn.engine.internal.describe.ParameterValues;
import prn.engine.internal.describe.Placement;
import prn.engine.internal.describe.RunDescription;
import prn.engine.internal.describe.Setting;
import prn.engine.internal.describe.ThreadLayout;
import prn.engine.internal.machine.Algorithm;
import prn.engine.internal.machine.Plan;
import prn.engine.internal.machine.Policy;
import prn.host.internal.Workload;
import prn.live.internal.steering.LiveFlags;
import prn.models.internal.common.Shuffled;
import prn.models.internal.trace.TraceModel;
import prn.sim.Model;
import prn.storage.internal.inputs.InputFile;
import prn.storage.internal.output.Output;
import prn.text.internal.Formats;
import prn.text.internal.Values;
import prn.text.internal.Warnings;

/** Checks a description, and makes its plan. Every run that a user asks for comes through here, before it begins. */
public final class Planner {
    private static final int CROWDED_PAIRS_PER_CORE = 8;

    private final LoadedParts parts;
    private final RunDescription run;
    private final Consumer<String> warnings;

    private Planner(LoadedParts parts, Consumer<String> warnings) {
        this.parts = parts;
        this.warnings = warnings;
        run = parts.description();
    }

    /** Returns the plan of a run, or throws an {@link IllegalArgumentException} that names the flag at fault. */
    public static Plan plan(LoadedParts parts, Consumer<String> warnings) {
        return new Planner(parts, warnings).plan();
    }

    /** Checks a description and prepares its model, with no plan made and no warning given. */
    public static ParameterValues prepare(LoadedParts parts) {
        ParameterValues values = new Planner(parts, warning -> {}).checkValues();
        parts.prepareModel(warning -> {});
        return values;
    }

    private ParameterValues checkValues() {
        checkMachine();
        parts.parameters().values().forEach(Planner::checkConditions);
        return parts.values();
    }

    /** A slip in a parameter's conditions is found on every run, and not only by the user who sets that parameter. */
    private static void checkConditions(DeclaredParameters declared) {
        for (Setting<?> parameter : declared.settings()) {
            for (Condition.Needs needs : parameter.conditions().stream()
                    .flatMap(Condition::references)
                    .toList()) {
                String prefix = "the @Parameter of " + parameter.flag() + " refers to ";
                Setting<?> other = declared.named(needs.name())
                        .or(() -> Catalog.named(needs.name()))
                        .orElseThrow(() -> new IllegalArgumentException(
                                prefix + "--" + needs.name() + ", which is neither a parameter nor a flag of PRN's"));
                needs.values()
                        .forEach(value -> Values.named(
                                prefix + "a value that cannot be",
                                () -> other.equals(Flags.SYNC)
                                        ? Policies.of(RunDescription.DEFAULT.with(other, value))
                                        : other.read(value)));
            }
        }
    }

    private Plan plan() {
        ParameterValues values = checkValues();
        Algorithm algorithm = parts.algorithm().bind(values.of(ParameterValues.OF_GVT));
        Policy policy = parts.policy();
        checkNeeds(policy, algorithm);
        run.find(Output.FILE).filter(file -> Placement.node(run) == 0).ifPresent(Output::check);
        LiveFlags.check(run, policy);
        values.guessedUnits().forEach(warnings);
        warnOfShadowedParameters();

        Model model = renumbered(parts.prepareModel(warnings));
        Plan plan = Boards.attach(
                withInputs(Plan.plain(model, run)).synchronisedBy(algorithm, policy), Warnings.notesOf(warnings));
        policy.check(run, model);
        if (run.get(ENGINE) == EngineKind.THREADS) {
            checkThreads(plan.threadPlan().layout());
        }
        return plan.partitionedBy(Partitioners.of(run, plan.workload(), warnings));
    }

    /** The run ends where the recorded one did, unless it has been given an end of its own. */
    private Plan withInputs(Plan plan) {
        Workload plain = plan.workload();
        return parts.readInputs(plain.model().lps())
                .map(file -> {
                    if (file.isUnfinished()) {
                        warnings.accept(
                                file.path() + " does not say where its run ended, so that failed or was killed");
                    }
                    InputFile.Ending ending = run.has(Flags.END) || run.has(Flags.END_TICKS) ? null : file.ending();
                    return plan.doing(new Workload(
                            plain.model(),
                            plain.seed(),
                            ending == null ? plain.endTime() : ending.time(),
                            file.inputs()));
                })
                .orElse(plan);
    }

    private void checkMachine() {
        run.settings().forEach(Setting::check);
        EngineKind engine = run.get(ENGINE);
        Placement.check(run);
        if (Placement.pairsHere(run) > engine.maxPairs()) {
            throw new IllegalArgumentException("the " + Formats.word(engine) + " engine runs at most "
                    + engine.maxPairs() + " pairs in a process; use --engine cycle for more");
        }
        if (Integer.bitCount(run.get(FIFO_SIZE)) != 1) {
            throw new IllegalArgumentException("--fifo-size must be a power of two, not " + run.get(FIFO_SIZE));
        }
    }

    private void checkNeeds(Policy policy, Algorithm algorithm) {
        Policies.requireFit(policy, algorithm, run);
        for (Setting<Boolean> flag : List.of(Flags.PREEMPT, Flags.MANAGER)) {
            if (run.get(flag) && run.get(ENGINE) == EngineKind.THREADS) {
                throw new IllegalArgumentException(
                        flag.flag() + " acts in the middle of an event, so it needs --engine cycle");
            }
        }
        if (algorithm.has(Algorithm.Trait.IN_VERILATOR)) {
            if (Placement.isSpread(run)) {
                throw new IllegalArgumentException(algorithm
                        + " is one device, and serves one process; across several, prn-count is the same algorithm");
            }
            GvtUnit.requireFits(run.get(PAIRS));
            if (run.get(ENGINE).isEmulated()) {
                throw new IllegalArgumentException(
                        algorithm + " needs the threads engine; on the cycle engine, prn-count is the same algorithm");
            }
        }
    }

    /** Warns of a flag of PRN's that the user may have meant for a parameter of the same name, unless that was set too. */
    private void warnOfShadowedParameters() {
        parts.parameters()
                .forEach((owner, declared) -> declared.settings().stream()
                        .filter(own -> Catalog.named(own.name())
                                .filter(this::isFromUser)
                                .isPresent())
                        .filter(own -> !run.parameters().containsKey(owner + "." + own.name()))
                        .forEach(own -> warnings.accept(
                                own.flag() + " is PRN's own flag; for the parameter of that name, give --set "
                                        + own.name() + "=VALUE")));
    }

    private boolean isFromUser(Setting<?> flag) {
        return run.has(flag) && !(flag.equals(SEED) && run.get(REPEATED));
    }

    private void checkThreads(ThreadLayout layout) {
        if (layout == ThreadLayout.POOL) {
            return;
        }

        // Each acknowledgment passes through several threads in turn, and each has to wait for a core.
        int cores = Runtime.getRuntime().availableProcessors();
        if (layout != ThreadLayout.SHARED && Placement.pairsHere(run) > CROWDED_PAIRS_PER_CORE * cores) {
            warnings.accept(run.get(PAIRS) + " pairs on " + Formats.count(cores, "core")
                    + " will be slow; try --threading pool");
        }
    }

    private Model renumbered(Model model) {
        if (!run.get(Catalog.SHUFFLE)) {
            return model;
        }
        if (model instanceof TraceModel) {
            throw new IllegalArgumentException(
                    Catalog.SHUFFLE.flag() + " is not for a trace, whose endpoints have no layout to hide");
        }
        // A user's model may ask for a number of LPs that cannot be, which this refuses.
        return new Shuffled(new Workload(model, run.get(SEED), 0).model(), run.get(SEED));
    }
}
