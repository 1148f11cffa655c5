package prn.emulator.internal.checkpoint;

import static prn.emulator.internal.describe.Flags.END;
import static prn.emulator.internal.describe.Flags.END_TICKS;
import static prn.emulator.internal.describe.Flags.ENGINE;
import static prn.emulator.internal.describe.Flags.GVT;
import static prn.emulator.internal.describe.Flags.MODEL_PAIRS;
import static prn.emulator.internal.describe.Flags.PAIRS;
import static prn.emulator.internal.describe.Flags.PARTITION;
import static prn.emulator.internal.describe.Flags.SEED;
import static prn.emulator.internal.describe.Flags.THREADING;

import java.io.File;
import java.nio.file.Path;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import prn.emulator.internal.describe.Choice;
import prn.emulator.internal.describe.DeclaredParameters;
import prn.emulator.internal.describe.Flags;
import prn.emulator.internal.describe.NodeTiming;
import prn.emulator.internal.describe.ParameterValues;
import prn.emulator.internal.describe.Placement;
import prn.emulator.internal.describe.RunDescription;
import prn.emulator.internal.describe.Setting;
import prn.emulator.internal.describe.Timing;
import prn.emulator.internal.inputs.InputFile;
import prn.emulator.internal.live.LiveFlags;
import prn.emulator.internal.machine.Plan;
import prn.emulator.internal.machine.Staffing;
import prn.emulator.internal.network.Boards;
import prn.emulator.internal.partition.Partitioners;
import prn.emulator.internal.plan.Catalog;
import prn.emulator.internal.plan.LoadedParts;
import prn.text.internal.Json;
import prn.text.internal.JsonObject;
import prn.text.internal.Values;

/**
 * The description of a run as a checkpoint's header has it. What decides the result is fixed; the machine's flags are
 * only the defaults of a run that resumes. Files are named in full, so that it can resume in any folder.
 */
public record SavedRun(JsonObject header) {
    private static final List<Setting<?>> FIXED = List.of(SEED, END, END_TICKS, Catalog.SHUFFLE, InputFile.FLAG);

    /** Reads and checks a folder's checkpoint. */
    public static SavedRun in(Path folder) {
        return new SavedRun(new CheckpointFile(folder).readHeader());
    }

    static Map<String, @Nullable Object> describe(LoadedParts parts, Plan plan, Duration every) {
        RunDescription run = parts.description();
        Map<String, String> flags = new LinkedHashMap<>();
        run.settings().forEach((setting, value) -> {
            boolean isGiven = value instanceof Choice choice && choice.given() != null;
            // A board or an address is used only when it is asked for.
            if (setting.isFlag()
                    && !setting.equals(END)
                    && !isGiven
                    && !Boards.FLAGS.contains(setting)
                    && !LiveFlags.FLAGS.contains(setting)
                    && !List.of(Placement.NODES, Placement.NODE, Placement.JOIN_TIMEOUT)
                            .contains(setting)) {
                flags.put(setting.name(), inFull(value));
            }
        });
        Map<String, Map<String, String>> parameters = new LinkedHashMap<>();
        ParameterValues values = new ParameterValues(parts.parameters(), run.parameters(), name -> name);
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
                every.toNanos());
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
                        FIXED.stream().filter(given::has).map(Setting::flag),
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

    /** Refuses a value for one of the model's parameters. */
    static void requireSameModel(RunDescription given, DeclaredParameters model) {
        given.parameters().keySet().stream()
                .filter(name -> model.named(name.replaceFirst("^" + ParameterValues.OF_MODEL + "\\.", ""))
                        .isPresent())
                .findFirst()
                .ifPresent(name -> refuse("--" + name));
    }

    private static void refuse(String what) {
        throw new IllegalArgumentException(
                what + " decides the result, so a run that resumes cannot change it; only the machine can differ");
    }

    private Map<String, String> carriedOver(RunDescription given) {
        Map<String, String> values = texts(header.object("flags"));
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
            Staffing.POOL_FLAGS.forEach(flag -> values.remove(flag.name()));
        }
        if (given.has(PARTITION)
                || ((given.has(PAIRS) || tooFewPairs)
                        && !Partitioners.NAMES.contains(values.getOrDefault(PARTITION.name(), "")))) {
            Partitioners.FLAGS.forEach(flag -> values.remove(flag.name()));
        }
        if (given.find(ENGINE).filter(engine -> !engine.isEmulated()).isPresent()) {
            Stream.of(Timing.FLAGS, NodeTiming.FLAGS, List.of(Flags.PREEMPT, Flags.MANAGER))
                    .<Setting<?>>flatMap(List::stream)
                    .forEach(flag -> values.remove(flag.name()));
        }
        values.putAll(texts(header.object("parameters").object(ParameterValues.OF_MODEL)));
        if (!given.has(GVT) && values.containsKey(GVT.name())) {
            values.putAll(texts(header.object("parameters").object(ParameterValues.OF_GVT)));
        }
        return values;
    }

    static Map<String, String> texts(JsonObject object) {
        Map<String, String> texts = new LinkedHashMap<>();
        object.map().keySet().stream().map(String::valueOf).forEach(name -> texts.put(name, object.text(name)));
        return texts;
    }
}
