package prn.emulator.internal.gvt;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import prn.emulator.internal.code.UserCode;
import prn.engine.internal.describe.Choice;
import prn.engine.internal.describe.DeclaredParameters;
import prn.engine.internal.describe.Setting;
import prn.engine.internal.machine.Algorithm;
import prn.gvt.GvtAlgorithm;
import prn.gvt.GvtHost;
import prn.network.Operator;
import prn.network.Port;
import prn.reduction.ReductionAlgorithm;
import prn.reduction.internal.channel.ReductionOptions;
import prn.reduction.internal.channel.WiredHost;
import prn.text.internal.Warnings;

/** An algorithm that has been found, and waits for the values of its parameters. */
public record LoadedAlgorithm(DeclaredParameters parameters, Function<Map<Setting<?>, Object>, Algorithm> binder) {
    public static LoadedAlgorithm of(Algorithm builtIn) {
        return new LoadedAlgorithm(DeclaredParameters.NONE, values -> builtIn);
    }

    /** Finds what the user chose: a built-in name, a source file, a class in a jar, or a supplier from Java. */
    public static LoadedAlgorithm find(Choice choice, UserCode code) {
        String name = choice.name();
        if (choice.given() instanceof Supplier<?> supplier) {
            return users(name, supplier);
        }
        Optional<Algorithm> builtIn = Algorithms.named(name, Warnings.notesOf(code.warnings()));
        if (code.isMeant(name, builtIn.isPresent())) {
            Class<?> type = code.load(name, List.of(GvtAlgorithm.class, ReductionAlgorithm.class));
            Class<?> kind =
                    ReductionAlgorithm.class.isAssignableFrom(type) ? ReductionAlgorithm.class : GvtAlgorithm.class;
            return users(name, () -> UserCode.instantiate(type, kind));
        }
        return of(builtIn.orElseThrow(
                () -> new IllegalArgumentException("there is no GVT algorithm '" + name + "'; give one of "
                        + String.join(", ", Algorithms.choices()) + ", a .java file, or a class with --jar FILE")));
    }

    /** Returns the choice of an algorithm that a Java program supplies. */
    public static Choice supplied(Supplier<?> supplier) {
        Object one = supplier.get();
        if (one == supplier.get() && !one.getClass().isSynthetic()) {
            throw new IllegalArgumentException(
                    "an algorithm serves one run, so its supplier must make a new one each time");
        }
        return new Choice(Choice.nameOf(one), supplier);
    }

    public Algorithm bind(Map<Setting<?>, Object> values) {
        return binder.apply(values);
    }

    private static LoadedAlgorithm users(String name, Supplier<?> supplier) {
        Object sample = supplier.get();
        DeclaredParameters parameters = DeclaredParameters.of(sample);
        Set<Algorithm.Trait> traits = sample instanceof ReductionAlgorithm
                ? Set.of(Algorithm.Trait.ON_PRN, Algorithm.Trait.WRITES_FIFOS)
                : Set.of();
        return new LoadedAlgorithm(
                parameters,
                values -> new Algorithm(name, traits, List.of(), (run, options) -> {
                    Object algorithm = supplier.get();
                    parameters.assign(algorithm, values);
                    return algorithm instanceof ReductionAlgorithm onPrn
                            ? wired(onPrn, options)
                            : Algorithm.withoutNetwork((GvtAlgorithm) algorithm);
                }));
    }

    private static ReductionAlgorithm wired(ReductionAlgorithm algorithm, ReductionOptions options) {
        return new ReductionAlgorithm() {
            @Override
            public List<Operator> operators() {
                return algorithm.operators();
            }

            @Override
            public Pair newPair(GvtHost host, Port port) {
                Pair halves = algorithm.newPair(WiredHost.wire(host, options), port);
                if (halves.auxiliary() != null && operators().isEmpty()) {
                    throw new IllegalArgumentException(
                            "an algorithm with an auxiliary processor needs at least one operator");
                }
                return halves;
            }
        };
    }
}
