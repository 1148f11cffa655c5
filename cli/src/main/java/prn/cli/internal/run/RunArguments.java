package prn.cli.internal.run;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import picocli.CommandLine.Model.CommandSpec;
import prn.emulator.Emulator;
import prn.emulator.Flag;
import prn.models.BuiltInModel;
import prn.text.internal.Spelling;

/** The arguments that describe a run, still as text: the model, its file, PRN's flags, and parameters. */
public final class RunArguments {
    /**
     * The options of {@code run}, {@code measure} and {@code compare}, which say what to do with a run and not what it is.
     */
    static final List<String> COMMAND_FLAGS = List.of(
            SortedWords.SET,
            "check",
            "report",
            "vcd",
            "vcd-cycles",
            "journal",
            "checkpoint",
            "checkpoint-every",
            "json",
            "help",
            "seeds",
            "warm-up",
            "out",
            "jobs",
            "fresh");

    private static final String GVT = "gvt";
    private static final String JAR = "jar";
    private static final String TRUTHS = "(?i)(true|false)(,.*)?";

    private final Map<String, Flag> flags = new LinkedHashMap<>();
    private final List<Flag> parameters = new ArrayList<>();
    private final Map<String, Set<String>> algorithms = new HashMap<>();
    private final Map<String, String> values = new LinkedHashMap<>();
    private final Map<String, Flag> meant = new HashMap<>();
    private final Map<String, Set<String>> algorithmsByParameter = new HashMap<>();
    private final CommandSpec command;
    private final List<String> plain;
    private final Emulator emulator;

    private RunArguments(CommandSpec command, Function<String, List<String>> algorithmsIn) {
        this.command = command;
        Emulator.flags().forEach(flag -> flags.put(flag.name(), flag));

        // The words are read twice: once to find the model, and then knowing which of its parameters take a value.
        SortedWords guess = SortedWords.of(command, this::takesValue);
        String model = guess.plain().stream()
                .findFirst()
                .or(() -> classAfterSwitch(guess))
                .orElseThrow(() -> new IllegalArgumentException(
                        "name a model, such as phold (see " + command.qualifiedName() + " --help)"));
        emulator = Emulator.load(model);
        if (guess.flags().stream().anyMatch(given -> given.forced() || !flags.containsKey(given.name()))) {
            last(guess, JAR).ifPresent(jar -> emulator.set(JAR, jar));
            learnParameters(last(guess, GVT).map(algorithmsIn).orElse(List.of()));
        }
        SortedWords sorted = SortedWords.of(command, this::takesValue);
        sorted.flags().forEach(this::add);
        plain = sorted.plain();
        if (plain.size() > 2 || !plain.contains(model)) {
            throw new IllegalArgumentException(
                    "unexpected argument '" + (plain.size() > 2 ? plain.get(2) : model) + "'");
        }
    }

    /** Reads all words but a command's own options. The function lists the algorithms in {@code --gvt}. */
    public static RunArguments parse(CommandSpec command, Function<String, List<String>> algorithmsIn) {
        return new RunArguments(command, algorithmsIn);
    }

    public String model() {
        return plain.get(0);
    }

    public Optional<Path> input() {
        return plain.stream().skip(1).findFirst().map(Path::of);
    }

    /** Returns the values in the order given, by the names that {@link Emulator#set} takes. */
    public Map<String, String> values() {
        return values;
    }

    /** Returns the flag or parameter that one of the {@link #values} is for, if there is such a thing. */
    public Optional<Flag> flagOf(String name) {
        return Optional.ofNullable(meant.get(name));
    }

    /** Returns, for each value that is for an algorithm, the algorithms that have such a parameter. */
    public Map<String, Set<String>> algorithmsByParameter() {
        return algorithmsByParameter;
    }

    Emulator emulator() {
        input().ifPresent(emulator::input);
        values.forEach(emulator::set);
        return emulator;
    }

    /** In {@code --jar models.jar --loud Shop}, the class was taken for the value of a flag that was not known yet. */
    private Optional<String> classAfterSwitch(SortedWords guess) {
        return last(guess, JAR)
                .flatMap(jar -> guess.flags().stream()
                        .filter(given -> !flags.containsKey(given.name())
                                && !given.forced()
                                && !given.value().matches(TRUTHS))
                        .map(SortedWords.Given::value)
                        .filter(value -> value.matches("\\p{Alpha}[\\w.$]*"))
                        .reduce((earlier, later) -> later));
    }

    private static Optional<String> last(SortedWords words, String name) {
        return words.flags().stream()
                .filter(given -> given.name().equals(name) && !given.forced())
                .map(SortedWords.Given::value)
                .reduce((earlier, later) -> later);
    }

    private void learnParameters(List<String> named) {

        List<String> own = named.stream()
                .filter(name -> !name.equals("all")
                        && !Objects.requireNonNull(flags.get(GVT)).choices().contains(name))
                .toList();
        if (own.isEmpty()) {
            parameters.addAll(emulator.parameters());
        }
        for (String algorithm : own) {
            for (Flag parameter : emulator.set(GVT, algorithm).parameters()) {
                parameters.add(parameter);
                if (parameter.section().equals(GVT)) {
                    algorithms
                            .computeIfAbsent(parameter.name(), unused -> new HashSet<>())
                            .add(algorithm);
                }
            }
        }
    }

    private boolean takesValue(String name, Optional<String> next, List<String> plainSoFar) {
        Optional<Flag> known = Optional.ofNullable(flags.get(name))
                .or(() -> parametersNamed(name).findFirst());
        if (known.isEmpty()) {
            return next.filter(word -> !plainSoFar.isEmpty() || !looksLikeModel(word) || name.equals(SortedWords.SET))
                    .isPresent();
        }
        if (known.get().label().isEmpty()) {
            return next.filter(word -> word.matches(TRUTHS)).isPresent();
        }
        if (next.isEmpty()) {
            throw new IllegalArgumentException("--" + name + " needs a value");
        }
        return true;
    }

    private static boolean looksLikeModel(String word) {
        return word.endsWith(".java") || BuiltInModel.named(word).isPresent();
    }

    private Stream<Flag> parametersNamed(String name) {
        return parameters.stream()
                .filter(each -> name.equals(each.name()) || name.equals(each.section() + "." + each.name()));
    }

    private void add(SortedWords.Given given) {
        String name = given.name();
        Flag flag = given.forced() ? null : flags.get(name);
        if (flag == null) {
            flag = parametersNamed(name).findFirst().orElse(null);
            name = flag == null ? unknown(given) : nameFor(flag, name);
        }
        values.put(name, given.value());
        if (flag != null) {
            meant.put(name, flag);
        }
        if (flag != null && flag.section().equals(GVT)) {
            algorithmsByParameter.put(name, algorithms.getOrDefault(flag.name(), Set.of()));
        }
    }

    /** A parameter whose name is taken gets its owner's before it. */
    private String nameFor(Flag parameter, String given) {
        String name = parameter.name();
        boolean shared = parametersNamed(name).map(Flag::section).distinct().count() > 1;
        if (shared && given.equals(name)) {
            throw new IllegalArgumentException("the model and the algorithm both have " + name + "; give --set model."
                    + name + "=VALUE or --set gvt." + name + "=VALUE");
        }
        return shared || isTaken(name) ? parameter.section() + "." + name : name;
    }

    /** Returns whether a parameter of this name needs {@code --set} in some command. */
    static boolean isTaken(String name) {
        return COMMAND_FLAGS.contains(name)
                || Emulator.flags().stream().anyMatch(flag -> flag.name().equals(name));
    }

    private String unknown(SortedWords.Given given) {
        List<String> names = parameters.stream().map(Flag::name).distinct().toList();
        if (given.forced()) {
            throw new IllegalArgumentException("--set: there is no parameter " + given.name()
                    + (names.isEmpty() ? ", or any other" : "; give one of " + String.join(", ", names)));
        }
        // The run has the better message for another model's flag, but does not know the command's own.
        if (BuiltInModel.all().stream()
                .flatMap(model -> Emulator.of(model.create()).parameters().stream())
                .noneMatch(flag -> flag.name().equals(given.name()))) {
            Stream<String> own = command.options().stream()
                    .map(option -> option.longestName().substring(2));
            Spelling.nearest(
                            given.name(),
                            Stream.of(names.stream(), flags.keySet().stream(), own)
                                    .flatMap(each -> each))
                    .ifPresent(near -> {
                        throw new IllegalArgumentException(
                                "there is no option --" + given.name() + " (did you mean --" + near + "?)");
                    });
        }
        return given.name();
    }
}
