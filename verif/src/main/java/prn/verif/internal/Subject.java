package prn.verif.internal;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import prn.emulator.internal.code.CompiledSources;
import prn.emulator.internal.code.UserCode;
import prn.emulator.internal.gvt.Algorithms;
import prn.emulator.internal.gvt.LoadedAlgorithm;
import prn.emulator.internal.gvt.Rounds;
import prn.emulator.internal.plan.Applicability;
import prn.emulator.internal.plan.IdleFlag;
import prn.emulator.internal.sync.Policies;
import prn.engine.internal.describe.Choice;
import prn.engine.internal.describe.EngineKind;
import prn.engine.internal.describe.Flags;
import prn.engine.internal.describe.ParameterValues;
import prn.engine.internal.describe.RunDescription;
import prn.engine.internal.describe.Setting;
import prn.engine.internal.machine.Algorithm;
import prn.text.internal.Values;
import prn.verif.internal.faults.Fault;
import prn.verif.internal.world.Setup;

/**
 * The algorithm to verify, as the user named it.
 *
 * @param gvt null if the user named none
 */
public record Subject(
        @Nullable Choice gvt,
        @Nullable Path jar,
        Map<String, Object> parameters,
        @Nullable String fault) {
    String name() {
        return gvt == null ? Policies.of(flags(List.of())).usualAlgorithm().name() : gvt.name();
    }

    /** An algorithm, and the values of {@link Setup#FLAGS} under which it runs, with the warnings of those that have no effect. */
    record Loaded(Algorithm algorithm, RunDescription flags, List<String> warnings) {}

    /** Returns the values given for flags of the run. A parameter of the algorithm with such a name comes first. */
    private RunDescription flags(List<Setting<?>> own) {
        RunDescription run = RunDescription.DEFAULT;
        for (Setting<?> flag : Setup.FLAGS) {
            Object value = parameters.get(flag.name());
            boolean given =
                    value != null && own.stream().noneMatch(each -> each.name().equals(flag.name()));
            run = given ? run.with(flag, Objects.requireNonNull(value)) : run;
        }
        run.settings().forEach(Setting::check);
        return run;
    }

    /** Fills in from a saved counterexample what the user has left open. */
    Subject completedBy(SavedCounterexample saved) {
        // A saved file names the algorithm, but only the user may have their code loaded.
        if (gvt == null && Algorithms.named(saved.gvt()).isEmpty()) {
            throw new IllegalArgumentException("that counterexample is for " + saved.gvt() + "; name it with --gvt");
        }
        if (gvt == null) {
            return new Subject(new Choice(saved.gvt()), jar, parameters, fault == null ? saved.fault() : fault)
                    .completedBy(saved);
        }
        Map<String, Object> all =
                new LinkedHashMap<>(stem(gvt.name()).equals(stem(saved.gvt())) ? saved.parameters() : Map.of());
        all.putAll(parameters);
        return new Subject(gvt, jar, all, fault);
    }

    /** An algorithm is the same one whether it is named by its file, wherever that is, or by its class. */
    private static String stem(String name) {
        return name.replaceFirst("\\.java$", "").replaceFirst(".*[/\\\\.$]", "");
    }

    /** Loads the algorithm for machines of up to so many pairs. */
    Loaded load(int mostPairs, Consumer<String> warnings) {
        UserCode code = new UserCode(jar, new CompiledSources(), false, warnings);
        LoadedAlgorithm loaded = LoadedAlgorithm.find(gvt == null ? new Choice(name()) : gvt, code);
        code.requireJarUsed(name());
        // A built-in algorithm has flags where a user's has parameters.
        List<Setting<?>> known = Stream.concat(
                        loaded.parameters().settings().stream(), loaded.bind(Map.of()).flags().stream())
                .toList();
        Map<Setting<?>, Object> values = new HashMap<>();
        RunDescription flags = flags(known);
        parameters.forEach((name, value) -> {
            if (flags.values().containsKey(name)) {
                return;
            }
            Setting<?> setting = known.stream()
                    .filter(each -> each.name().equals(name))
                    .findFirst()
                    .orElseThrow(() -> new IllegalArgumentException(name() + " has no parameter --" + name
                            + known.stream()
                                    .map(Setting::flag)
                                    .reduce((one, other) -> one + ", " + other)
                                    .map(all -> "; it has " + all)
                                    .orElse("")));
            values.put(setting, setting.read(value));
        });
        values.forEach(Setting::check);
        Algorithm sound = Rounds.forVerification(loaded.bind(values), values);
        Policies.requireFit(Policies.of(flags), sound, flags);
        List<String> idle = warnings(loaded, sound, flags, values.keySet(), mostPairs);
        idle.forEach(warnings);
        return new Loaded(
                fault == null
                        ? sound
                        : Values.choice("--fault", Fault.class, fault).seedInto(sound),
                flags,
                idle);
    }

    /** Returns the warnings that a run would give of the flags, and of the algorithm's own values. */
    private List<String> warnings(
            LoadedAlgorithm loaded, Algorithm algorithm, RunDescription flags, Set<Setting<?>> own, int mostPairs) {
        RunDescription given = flags;
        Map<String, Object> declared = new LinkedHashMap<>();
        for (Setting<?> setting : own) {
            Object value = Objects.requireNonNull(parameters.get(setting.name()));
            if (loaded.parameters().settings().contains(setting)) {
                declared.put(setting.name(), value);
            } else {
                given = given.with(setting, value);
            }
        }
        ParameterValues values =
                new ParameterValues(Map.of(ParameterValues.OF_GVT, loaded.parameters()), declared, name -> name);
        // The verifier's world has all that the cycle engine has.
        RunDescription machine = flags.with(Flags.ENGINE, EngineKind.CYCLE).with(Flags.PAIRS, mostPairs);
        Applicability applicability = new Applicability(machine, algorithm, Policies.of(flags), feature -> true);
        return Stream.concat(
                        values.guessedUnits().stream(),
                        Stream.concat(
                                        IdleFlag.among(given, applicability).stream(),
                                        IdleFlag.among(values, applicability).stream())
                                .map(IdleFlag::warning))
                .toList();
    }

    SavedCounterexample saved(Counterexample found) {
        Map<String, Object> texts = new LinkedHashMap<>(parameters);
        texts.replaceAll((name, value) -> Values.text(value));
        return new SavedCounterexample(name(), texts, fault, found);
    }
}
