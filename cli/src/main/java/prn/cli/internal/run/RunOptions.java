package prn.cli.internal.run;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ArgGroup;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import prn.cli.internal.board.BoardOptions;
import prn.cli.internal.code.UserCode;
import prn.emulator.Engine;
import prn.emulator.internal.GvtKind;
import prn.emulator.internal.Settings;
import prn.sim.Model;

/** The arguments that describe one run: the model, and the machine that it runs on. */
public final class RunOptions {
    @Parameters(
            index = "0",
            paramLabel = "MODEL",
            description = "phold, pcs, traffic, airport, epidemic, trace, a .java file, or with --jar a class name."
                    + " `prn models MODEL` lists a model's own flags.")
    String modelName = "";

    @Parameters(index = "1", arity = "0..1", paramLabel = "FILE", description = "The file that trace replays.")
    @Nullable
    Path file;

    @Option(
            names = "--jar",
            paramLabel = "FILE",
            description = "The jar that holds the class MODEL, or that of --gvt, or both.")
    @Nullable
    Path jar;

    @ArgGroup(validate = false, heading = "%nMachine:%n")
    MachineOptions machine = new MachineOptions();

    @ArgGroup(validate = false, heading = "%nPartitioning:%n")
    PartitionOptions partition = new PartitionOptions();

    @ArgGroup(validate = false, heading = "%nHost network:%n")
    AggregateOptions aggregate = new AggregateOptions();

    @ArgGroup(validate = false, heading = "%nGVT:%n")
    GvtOptions gvt = new GvtOptions();

    @ArgGroup(validate = false, heading = "%nOptimism:%n")
    SyncOptions sync = new SyncOptions();

    @ArgGroup(validate = false, heading = "%nCycle engine, in emulated time:%n")
    TimingOptions timing = new TimingOptions();

    @ArgGroup(validate = false, heading = "%nHardware in the loop:%n")
    BoardOptions board = new BoardOptions();

    @ArgGroup(validate = false, heading = "%nphold:%n")
    PholdOptions phold = new PholdOptions();

    @ArgGroup(validate = false, heading = "%ntrace:%n")
    TraceOptions trace = new TraceOptions();

    // These models' flags would double the length of the help, so they are hidden from it.
    @ArgGroup(validate = false)
    PcsOptions pcs = new PcsOptions();

    @ArgGroup(validate = false)
    TrafficOptions traffic = new TrafficOptions();

    @ArgGroup(validate = false)
    AirportOptions airport = new AirportOptions();

    @ArgGroup(validate = false)
    EpidemicOptions epidemic = new EpidemicOptions();

    public boolean usesBoard() {
        return board.isSet();
    }

    List<BuiltInModel> builtInModels() {
        return List.of(phold, pcs, traffic, airport, epidemic, trace);
    }

    /** Checks the arguments, and loads the model. {@code given} lists the flags that the user wrote. */
    public Scenario resolve(List<OptionSpec> given, boolean assertions, Consumer<String> warnings) {
        Settings settings = new Settings();
        machine.applyTo(settings);
        settings.timing = timing.timing();
        settings.validate();
        for (OptionSpec option : given) {
            checkApplies(option, warnings);
        }
        UserCode code = new UserCode(jar, assertions, warnings);
        Model loaded = loadModel(code, warnings);
        Model model = partition.renumber(loaded, settings.seed);
        if (machine.end != null) {
            settings.endTime = MachineOptions.ticks("--end", machine.end, model);
        }
        aggregate.applyTo(settings, warnings);
        gvt.applyTo(settings, sync.usualGvt(), aggregate.longestWaitNs(settings.engine), code);
        code.requireJarUsed(modelName, settings.gvt.name());
        sync.applyTo(settings, model);
        settings.validate();
        if (usesBoard()
                && GvtKind.named(settings.gvt.name())
                        .filter(kind -> !kind.usesPrn())
                        .isPresent()) {
            throw new IllegalArgumentException(
                    "--board has nothing to do, since " + settings.gvt.name() + " does not use the PRN");
        }
        machine.warnIfCrowded(warnings);
        partition.applyTo(settings, model, warnings);
        board.applyTo(settings, warnings);
        return new Scenario(
                file == null ? modelName : modelName + " " + file,
                model,
                settings,
                () -> code.classesAround(loaded.getClass()));
    }

    private void checkApplies(OptionSpec option, Consumer<String> warnings) {
        Class<?> group = option.group() == null
                ? Object.class
                : option.group().typeInfo().getType();
        if (group == TimingOptions.class && machine.engine != Engine.CYCLE) {
            warnings.accept(option.longestName() + " has no effect without --engine cycle");
        }
        boolean betweenHosts = group == AggregateOptions.class
                || (group == PartitionOptions.class && !option.longestName().equals(PartitionOptions.SHUFFLE));
        if (betweenHosts && machine.engine == Engine.SEQUENTIAL) {
            warnings.accept(option.longestName() + " has no effect with --engine sequential");
        }
        for (BuiltInModel model : builtInModels()) {
            if (group == model.getClass() && !model.name().equals(modelName)) {
                throw new IllegalArgumentException(
                        option.longestName() + " is for the model " + model.name() + ", not " + modelName);
            }
        }
    }

    private Model loadModel(UserCode code, Consumer<String> warnings) {
        Optional<BuiltInModel> builtIn = builtInModels().stream()
                .filter(model -> model.name().equals(modelName) && !code.isMeant(modelName, true))
                .findFirst();
        if (builtIn.isEmpty() && !code.isMeant(modelName, false)) {
            throw new IllegalArgumentException("there is no model '" + modelName + "'; give one of "
                    + builtInModels().stream().map(BuiltInModel::name).collect(Collectors.joining(", "))
                    + ", a .java file, or --jar FILE CLASS");
        }
        if (builtIn.filter(BuiltInModel::takesFile).isPresent() != (file != null)) {
            throw new IllegalArgumentException(
                    file == null
                            ? modelName + " needs a file, as in: prn run trace capture.csv"
                            : "unexpected argument '" + file + "'");
        }
        if (builtIn.isPresent()) {
            return builtIn.get().create(new BuiltInModel.Request(file, machine.pairs, machine.seed, warnings));
        }
        return UserCode.instantiate(code.load(modelName, List.of(Model.class)), Model.class);
    }
}
