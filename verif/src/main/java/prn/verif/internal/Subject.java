package prn.verif.internal;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import prn.emulator.internal.code.CompiledSources;
import prn.emulator.internal.code.UserCode;
import prn.emulator.internal.describe.Choice;
import prn.emulator.internal.describe.ParameterValues;
import prn.emulator.internal.gvt.Algorithms;
import prn.emulator.internal.gvt.LoadedAlgorithm;
import prn.emulator.internal.gvt.Rounds;
import prn.emulator.internal.machine.Algorithm;
import prn.text.internal.Values;
import prn.verif.internal.faults.Fault;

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
        return gvt == null ? Algorithm.AFA2P.name() : gvt.name();
    }

    /** Fills in from a saved counterexample what the user has left open. */
    Subject completedBy(SavedCounterexample saved) {
        // A saved file names the algorithm, but only the user may have their code loaded.
        if (gvt == null && Algorithms.named(saved.gvt()).isEmpty()) {
            throw new IllegalArgumentException("that counterexample is for " + saved.gvt() + "; name it with --gvt");
        }
        if (gvt == null) {
            return new Subject(new Choice(saved.gvt()), jar, parameters, fault == null ? saved.fault() : fault);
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

    Algorithm load(Consumer<String> warnings) {
        UserCode code = new UserCode(jar, new CompiledSources(), false, warnings);
        LoadedAlgorithm loaded = LoadedAlgorithm.find(gvt == null ? new Choice(name()) : gvt, code);
        code.requireJarUsed(name());
        ParameterValues values = new ParameterValues(
                Map.of(ParameterValues.OF_GVT, loaded.parameters()),
                parameters,
                unknown -> name() + " has no parameter --" + unknown);
        Algorithm sound = Rounds.forVerification(loaded.bind(values.of(ParameterValues.OF_GVT)));
        return fault == null
                ? sound
                : Values.choice("--fault", Fault.class, fault).seedInto(sound);
    }

    SavedCounterexample saved(Counterexample found) {
        Map<String, Object> texts = new LinkedHashMap<>(parameters);
        texts.replaceAll((name, value) -> Values.text(value));
        return new SavedCounterexample(name(), texts, fault, found);
    }
}
