package prn.emulator.internal.plan;

import static prn.engine.internal.describe.Flags.END;
import static prn.engine.internal.describe.Flags.END_TICKS;
import static prn.engine.internal.describe.Flags.ENGINE;
import static prn.engine.internal.describe.Flags.GVT;
import static prn.engine.internal.describe.Flags.MODEL_PAIRS;
import static prn.engine.internal.describe.Flags.PAIRS;
import static prn.engine.internal.describe.Flags.PARTITION;
import static prn.engine.internal.describe.Flags.THREADING;

import java.io.File;
import java.nio.file.Path;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import prn.emulator.internal.partition.Partitioners;
import prn.engine.internal.describe.Choice;
import prn.engine.internal.describe.DeclaredParameters;
import prn.engine.internal.describe.Feature;
import prn.engine.internal.describe.ParameterValues;
import prn.engine.internal.describe.Placement;
import prn.engine.internal.describe.RunDescription;
import prn.engine.internal.describe.Scope;
import prn.engine.internal.describe.Setting;
import prn.engine.internal.machine.Plan;
import prn.engine.internal.machine.ThreadPlan;
import prn.storage.internal.checkpoint.CheckpointFile;
import prn.storage.internal.checkpoint.Checkpoints;
import prn.storage.internal.checkpoint.CutFormat;
import prn.storage.internal.inputs.InputFile;
import prn.storage.internal.output.Output;
import prn.text.internal.Json;
import prn.text.internal.JsonObject;
import prn.text.internal.Values;

/**
 * The description of a run as a checkpoint's header has it. What decides the result is fixed; the machine's flags are
 * only the defaults of a run that resumes. Files are named in full, so that it can resume in any folder.
 */
public record SavedRun(CheckpointFile file, JsonObject header) {

    /** Reads and checks a folder's checkpoint. */
    public static SavedRun in(Path folder) {
        CheckpointFile file = new CheckpointFile(folder);
        return new SavedRun(file, file.readHeader());
    }

    /** Returns the header for the checkpoints of a run whose model is prepared. */
    public static Map<String, @Nullable Object> describe(LoadedParts parts, Plan plan, Duration every) {
        RunDescription run = parts.description();
        Map<String, String> flags = new LinkedHashMap<>();
        run.settings().forEach((setting, value) -> {
            boolean isGiven = value instanceof Choice choice && choice.given() != null;
            // The end is saved in ticks, below.
            if (setting.isFlag() && setting.scope().isSaved() && !setting.equals(END) && !isGiven) {
                flags.put(setting.name(), inFull(value));
            }
        });
        Map<String, Map<String, String>> parameters = new LinkedHashMap<>();
        ParameterValues values = parts.values();
        parts.parameters().forEach((owner, declared) -> {
            Map<String, String> own = parameters.computeIfAbsent(owner, unused -> new LinkedHashMap<>());
            for (Setting<?> setting : declared.settings()) {
                Object value =
                        values.of(owner).getOrDefault(setting, setting.usual() instanceof Path file ? file : null);
                if (value != null
                        && (run.input() == null
                                || declared.positional().filter(setting::equals).isEmpty())) {
                    own.put(owner + "." + setting.name(), inFull(value));
                }
            }
        });
        return Json.object(
                "model",
                inFull(run.model()),
                "fromJava",
                run.model().given() != null,
                "input",
                run.input() == null ? null : inFull(run.input()),
                "flags",
                flags,
                "parameters",
                parameters,
                "endTime",
                plan.workload().endTime(),
                "modelPairs",
                run.find(MODEL_PAIRS).orElse(plan.pairs()),
                "everyNs",
                every.toNanos(),
                "identity",
                ModelIdentity.of(parts));
    }

    private static String inFull(Object value) {
        boolean namesFile = value instanceof Path
                || (value instanceof Choice choice
                        && choice.name().matches(".*[./].*")
                        && new File(choice.name()).isFile());
        return namesFile ? Path.of(value.toString()).toAbsolutePath().toString() : Values.text(value);
    }

    /** Returns the model, if it can be loaded by its name. */
    public Optional<Choice> model() {
        return header.flag("fromJava") ? Optional.empty() : Optional.of(new Choice(header.text("model")));
    }

    public Duration every() {
        return Duration.ofNanos(header.whole("everyNs"));
    }

    /** Returns the run that goes on, with whatever the user has given for it. */
    public RunDescription completing(RunDescription given) {
        Stream.concat(
                        given.settings().keySet().stream()
                                .filter(setting -> setting.scope() == Scope.RESULT)
                                .map(Setting::flag),
                        Stream.ofNullable(given.input()).map(Path::toString))
                .findFirst()
                .ifPresent(SavedRun::refuse);
        RunDescription run = RunDescription.of(given.model())
                .with(END_TICKS, header.whole("endTime"))
                .with(MODEL_PAIRS, header.whole("modelPairs"));
        run = header.has("input") ? run.withInput(Path.of(header.text("input"))) : run;
        for (Map.Entry<String, String> saved : carriedOver(given).entrySet()) {
            run = Catalog.set(run, saved.getKey(), saved.getValue());
        }
        for (Map.Entry<Setting<?>, Object> flag : given.settings().entrySet()) {
            run = run.with(flag.getKey(), flag.getValue());
        }
        for (Map.Entry<String, Object> parameter : given.parameters().entrySet()) {
            run = run.withParameter(parameter.getKey(), parameter.getValue());
        }
        return run;
    }

    /** Reads the checkpoint's cut, unless the model has changed or the user has asked for what would change the result. */
    public Checkpoints.Start load(RunDescription given, LoadedParts parts, CutFormat format) {
        DeclaredParameters model = Objects.requireNonNull(parts.parameters().get(ParameterValues.OF_MODEL));
        given.parameters().keySet().stream()
                .filter(name -> model.named(name.replaceFirst("^" + ParameterValues.OF_MODEL + "\\.", ""))
                        .isPresent())
                .findFirst()
                .ifPresent(name -> refuse("--" + name));
        requireSameModel(ModelIdentity.of(parts));
        given.find(Output.FILE).filter(unused -> header.whole("time") > 0).ifPresent(this::requireSameFormat);
        return Checkpoints.load(file, header, format);
    }

    private void requireSameModel(Map<String, String> identity) {
        Map<String, String> before = header.texts("identity");
        Stream.concat(before.keySet().stream(), identity.keySet().stream())
                .filter(part -> !Objects.equals(before.get(part), identity.get(part)))
                .findFirst()
                .ifPresent(part -> {
                    throw file.refusal("the model has changed, in " + part + ModelIdentity.remedyFor(part), null);
                });
    }

    private void requireSameFormat(Path output) {
        String ending = ending(header.texts("flags").getOrDefault(Output.FILE.name(), ""));
        if (!ending(output.toString()).equals(ending)) {
            throw file.refusal(
                    ending.isEmpty()
                            ? "the run had no --output, so its rows so far are gone"
                            : "its --output is a ." + ending + " file, and must stay one",
                    null);
        }
    }

    private static String ending(String name) {
        return name.substring(name.lastIndexOf('.') + 1);
    }

    private static void refuse(String what) {
        throw new IllegalArgumentException(
                what + " decides the result, so a run that resumes cannot change it; only the machine can differ");
    }

    private Map<String, String> carriedOver(RunDescription given) {
        Map<String, String> values = header.texts("flags");
        if (header.whole("time") > 0) {
            // The cut has the inputs that are still to come.
            values.remove(InputFile.FLAG.name());
        }
        int processes = Integer.parseInt(values.getOrDefault(Placement.PROCESSES.name(), "1"));
        if (given.has(ENGINE) || given.has(Placement.NODES) || given.find(PAIRS).orElse(processes) < processes) {
            values.remove(Placement.PROCESSES.name());
        }
        boolean tooFewPairs =
                Placement.count(given) > Integer.parseInt(values.getOrDefault(PAIRS.name(), "" + PAIRS.usual()));
        if (tooFewPairs) {
            values.remove(PAIRS.name());
        }
        if (given.has(PAIRS)
                || given.has(THREADING)
                || given.has(ENGINE)
                || given.has(Placement.PROCESSES)
                || given.has(Placement.NODES)) {
            ThreadPlan.POOL_FLAGS.forEach(flag -> values.remove(flag.name()));
        }
        if (given.has(PARTITION)
                || ((given.has(PAIRS) || tooFewPairs)
                        && !Partitioners.NAMES.contains(values.getOrDefault(PARTITION.name(), "")))) {
            Partitioners.FLAGS.forEach(flag -> values.remove(flag.name()));
        }
        if (given.find(ENGINE).filter(engine -> !engine.isEmulated()).isPresent()) {
            values.keySet()
                    .removeIf(name -> Catalog.named(name)
                            .filter(flag -> flag.conditions().contains(Feature.CYCLE_ENGINE))
                            .isPresent());
        }
        values.putAll(header.object("parameters").texts(ParameterValues.OF_MODEL));
        if (!given.has(GVT) && values.containsKey(GVT.name())) {
            values.putAll(header.object("parameters").texts(ParameterValues.OF_GVT));
        }
        return values;
    }
}
