package prn.emulator.internal.plan;

import static prn.engine.internal.describe.Flags.GVT;
import static prn.engine.internal.describe.Flags.JAR;
import static prn.engine.internal.describe.Flags.MODEL_PAIRS;
import static prn.engine.internal.describe.Flags.PAIRS;
import static prn.engine.internal.describe.Flags.SEED;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import prn.emulator.internal.code.CompiledSources;
import prn.emulator.internal.code.UserCode;
import prn.emulator.internal.gvt.LoadedAlgorithm;
import prn.emulator.internal.sync.Policies;
import prn.engine.internal.describe.Choice;
import prn.engine.internal.describe.DeclaredParameters;
import prn.engine.internal.describe.Feature;
import prn.engine.internal.describe.ParameterValues;
import prn.engine.internal.describe.Placement;
import prn.engine.internal.describe.RunDescription;
import prn.engine.internal.describe.Setting;
import prn.engine.internal.machine.Algorithm;
import prn.engine.internal.machine.Policy;
import prn.host.internal.ModelCalls;
import prn.host.internal.reflect.Layout;
import prn.models.BuiltInModel;
import prn.sim.Model;
import prn.sim.RunContext;
import prn.storage.internal.checkpoint.ModelCode;
import prn.storage.internal.inputs.InputFile;
import prn.text.internal.Failure;

/** The model and the algorithm that a description names: loaded, but with no parameter set yet. */
public final class LoadedParts {
    private final RunDescription run;
    private final UserCode code;
    private final Model model;
    private final DeclaredParameters modelParameters;
    private final Policy policy;
    private final LoadedAlgorithm algorithm;
    private @Nullable InputFile inputs;
    private @Nullable ParameterValues values;
    private boolean modelAskedForPairs;

    public LoadedParts(RunDescription given, CompiledSources sources, boolean assertions, Consumer<String> warnings) {
        run = Placement.complete(given, System.getenv());
        code = new UserCode(run.find(JAR).orElse(null), sources, assertions, warnings);
        model = load(run.model(), code);
        modelParameters = DeclaredParameters.of(model);
        policy = Policies.of(run);
        Algorithm usual = policy.usualAlgorithm();
        algorithm =
                run.find(GVT).map(choice -> LoadedAlgorithm.find(choice, code)).orElse(LoadedAlgorithm.of(usual));
        code.requireJarUsed(run.model().name(), run.find(GVT).map(Choice::name).orElse(usual.name()));
    }

    private static Model load(Choice choice, UserCode code) {
        if (choice.given() instanceof Model given) {
            return given;
        }
        Optional<BuiltInModel> builtIn = BuiltInModel.named(choice.name());
        if (code.isMeant(choice.name(), builtIn.isPresent())) {
            return UserCode.instantiate(code.load(choice.name(), List.of(Model.class)), Model.class);
        }
        return builtIn.orElseThrow(() -> new IllegalArgumentException("there is no model '" + choice + "'; give one of "
                        + BuiltInModel.all().stream().map(BuiltInModel::name).collect(Collectors.joining(", "))
                        + ", a .java file, or --jar FILE CLASS"))
                .create();
    }

    /** Returns the parameters of the model and of the algorithm, under the keys "model" and "gvt". */
    public Map<String, DeclaredParameters> parameters() {
        Map<String, DeclaredParameters> owners = new LinkedHashMap<>();
        owners.put(ParameterValues.OF_MODEL, modelParameters);
        owners.put(ParameterValues.OF_GVT, algorithm.parameters());
        return owners;
    }

    /** Returns the user's classes that go with the model. */
    public List<Class<?>> classes() {
        return code.classesAround(model.getClass());
    }

    /** Gives the model's parameters their defaults again, for whoever runs the same instance next. */
    public void resetModel() {
        modelParameters.reset(model);
    }

    public Model model() {
        return model;
    }

    public UserCode code() {
        return code;
    }

    public boolean isBuiltIn() {
        return BuiltInModel.class
                .getPackageName()
                .concat(".")
                .equals(Layout.projectOf(model.getClass().getName()));
    }

    /** Returns what a checkpoint needs of the model, once that is prepared. */
    public ModelCode modelCode() {
        return new ModelCode(model, isBuiltIn(), isBuiltIn() ? List.of() : ModelIdentity.statics(this));
    }

    public RunDescription description() {
        return run;
    }

    /** Returns the values of the parameters, or refuses one that is unknown or out of range. */
    public ParameterValues values() {
        if (values == null) {
            values = new ParameterValues(parameters(), run.parameters(), name -> UnknownFlag.explain(name, this));
        }
        return values;
    }

    /** Tells those features of a run that only its prepared model knows. */
    boolean modelHas(Feature feature) {
        return feature == Feature.MODEL_SIZED_BY_PAIRS
                ? modelAskedForPairs
                : IntStream.range(0, model.lps())
                        .anyMatch(lp -> ModelCalls.guard("newState()", () -> model.newState(lp) != null));
    }

    Policy policy() {
        return policy;
    }

    LoadedAlgorithm algorithm() {
        return algorithm;
    }

    /** Sets the model's parameters, and lets it prepare. */
    Model prepareModel(Consumer<String> warnings) {
        modelParameters.assign(model, withInput(values().of(ParameterValues.OF_MODEL)));
        try {
            model.prepare(new Context(warnings));
        } catch (RuntimeException | AssertionError | LinkageError | StackOverflowError e) {
            throw Failure.ofPreparing(e);
        }
        return model;
    }

    private Map<Setting<?>, Object> withInput(Map<Setting<?>, Object> given) {
        Map<Setting<?>, Object> all = new HashMap<>(given);
        Setting<?> positional = modelParameters.positional().orElse(null);
        Path input = run.input();
        if (input != null && (positional == null || all.containsKey(positional))) {
            throw new IllegalArgumentException("unexpected argument '" + input + "'");
        }
        if (input != null) {
            all.put(Objects.requireNonNull(positional), input);
        } else if (positional != null && positional.usual() == null && !all.containsKey(positional)) {
            throw new IllegalArgumentException(run.model() + " needs a file, as in: prn run " + run.model() + " FILE");
        }
        return all;
    }

    private final class Context implements RunContext {
        private final Consumer<String> warnings;

        Context(Consumer<String> warnings) {
            this.warnings = warnings;
        }

        @Override
        public long seed() {
            return run.get(SEED);
        }

        @Override
        public int pairs() {
            modelAskedForPairs = true;
            return run.find(MODEL_PAIRS).orElse(run.get(PAIRS));
        }

        @Override
        public void warn(String message) {
            warnings.accept(message);
        }
    }

    /** Reads the file of {@code --inputs}, if the run has one, for a model of so many LPs. */
    Optional<InputFile> readInputs(int lps) {
        inputs = description()
                .find(InputFile.FLAG)
                .map(file -> InputFile.read(file, lps))
                .orElse(null);
        return inputs();
    }

    /** Returns the file of {@code --inputs}, once the run is planned. */
    public Optional<InputFile> inputs() {
        return Optional.ofNullable(inputs);
    }
}
