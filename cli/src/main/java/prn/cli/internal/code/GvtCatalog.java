package prn.cli.internal.code;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import prn.emulator.internal.GvtChoice;
import prn.emulator.internal.GvtKind;
import prn.emulator.internal.text.Formats;
import prn.gvt.GvtAlgorithm;
import prn.reduction.ReductionAlgorithm;

/** Finds a GVT algorithm by what the user called it: a built-in name, a source file, or a class in a jar. */
public final class GvtCatalog {
    private GvtCatalog() {}

    /** Finds an algorithm. A built-in one is made by the function, which knows how to tune it. */
    public static GvtChoice find(String name, UserCode code, Function<GvtKind, GvtChoice> tuned) {
        Optional<GvtKind> builtIn = GvtKind.named(name);
        return code.isMeant(name, builtIn.isPresent())
                ? load(name, code)
                : tuned.apply(builtIn.orElseThrow(() -> unknown(name)));
    }

    private static IllegalArgumentException unknown(String name) {
        return new IllegalArgumentException("there is no GVT algorithm '" + name + "'; give one of "
                + Arrays.stream(GvtKind.values()).map(Formats::word).collect(Collectors.joining(", "))
                + ", a .java file, or a class with --jar FILE");
    }

    private static GvtChoice load(String name, UserCode code) {
        Class<?> type = code.load(name, List.of(GvtAlgorithm.class, ReductionAlgorithm.class));
        GvtChoice.Factory factory = (settings, options) -> ReductionAlgorithm.class.isAssignableFrom(type)
                ? UserCode.instantiate(type, ReductionAlgorithm.class)
                : GvtChoice.withoutNetwork(UserCode.instantiate(type, GvtAlgorithm.class));
        return new GvtChoice(name, factory);
    }
}
