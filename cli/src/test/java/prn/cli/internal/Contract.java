package prn.cli.internal;

import com.fasterxml.jackson.databind.JsonNode;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.io.IOException;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * What a build promises, as lines of text: its public API, its flags, and what commands answer. It reaches PRN only by
 * reflection and through {@link Main}, so with a release's jar on the class path, {@link #main} records that release.
 */
final class Contract {
    static final String COMMAND = "$ ";

    /** The values that are promised too. The rest are measurements, or words for people. */
    private static final Pattern FIXED = Pattern.compile(
            "(.*\\.)?(digest|committedEvents|committedBefore|stopReason|model|lps|seed|engine|threading|pairs|gvt|sync|format"
                    + "|version|verdict|passed|name|claim|default|key|packets|endpoints|spanNs|timeBase|kind|protocol|goodRecords)"
                    + "|(results|run|prn|faults|counterexample|.*options)\\b.*");

    /** A flag's line in the help, with its default as "free (default)" or as "default 3". */
    static final Pattern DEFAULT = Pattern.compile(
            "(?m)^ {6}(--[\\w-]+)=.*?(?:([\\w-]+) \\((?:the )?default\\)|[Dd]efault ([\\w%-]+(?:\\.\\d+)?))");

    private Contract() {}

    /** Prints the contract, given a file with a command on each line, and the folder of the stored files. */
    public static void main(String[] args) throws IOException {
        api().forEach(System.out::println);
        flags().forEach(System.out::println);
        for (String command : Files.readAllLines(Path.of(args[0]))) {
            System.out.println(COMMAND + command);
            answers(command, Path.of(args[1])).forEach(System.out::println);
        }
    }

    static Set<String> api() {
        Set<String> lines = new TreeSet<>();
        new ClassFileImporter()
                .withImportOption(new ImportOption.DoNotIncludeTests()).importPackages("prn").stream()
                        .filter(type -> !type.getPackageName().contains(".internal"))
                        .map(JavaClass::reflect)
                        .filter(type -> Modifier.isPublic(type.getModifiers()))
                        .forEach(type -> describe(type).forEach(line -> lines.add("api " + line)));
        return lines;
    }

    private static Stream<String> describe(Class<?> type) {
        List<String> lines = new ArrayList<>(List.of(type.toGenericString()));
        Stream.concat(Stream.ofNullable(type.getSuperclass()), Stream.of(type.getInterfaces()))
                .forEach(above -> lines.add(type.getName() + " is a " + above.getName()));
        Stream.concat(Stream.of(type.getConstructors()), Stream.of(type.getDeclaredMethods()))
                .filter(member -> Modifier.isPublic(member.getModifiers()) && !member.isSynthetic())
                .forEach(member -> lines.add(member.toGenericString().replaceAll("\\b(abstract|default) ", "")));
        for (Field field : type.getFields()) {
            lines.add(field.toGenericString() + " = " + constant(field));
        }
        if (type.isInterface()) {
            // One more would break every class that implements it.
            lines.add(type.getName() + " requires "
                    + Stream.of(type.getMethods())
                            .filter(method -> Modifier.isAbstract(method.getModifiers()))
                            .map(method -> method.getName() + "/" + method.getParameterCount())
                            .sorted()
                            .toList());
        }
        return lines.stream();
    }

    @SuppressWarnings("EnumOrdinal") // A program may rely on it.
    private static Object constant(Field field) {
        try {
            Object value = field.get(null);
            return value instanceof Enum<?> constant ? constant.ordinal() : value;
        } catch (IllegalAccessException e) {
            throw new LinkageError(field.toString(), e);
        }
    }

    static Set<String> flags() {
        Set<String> lines = new TreeSet<>();
        addFlags("", lines);
        return lines;
    }

    private static void addFlags(String command, Set<String> lines) {
        Prn all = Prn.run(("help " + command).strip());
        String help = (all.exitCode() == 0 ? all : Prn.run((command + " --help").strip())).out();
        Pattern.compile("(?m)^(?:  (-\\w), |      )(--[\\w-]+=?)")
                .matcher(help)
                .results()
                .flatMap(found -> Stream.of(found.group(1), found.group(2)))
                .filter(Objects::nonNull)
                .forEach(flag -> lines.add(("flag " + command).strip() + " " + flag));
        DEFAULT.matcher(help.replaceAll("\n {20,}", " "))
                .results()
                .forEach(found -> lines.add(("flag " + command).strip() + " " + found.group(1) + " defaults to "
                        + (found.group(2) != null ? found.group(2) : found.group(3))));
        String commands = help.replaceFirst("(?s)^(.*\nCommands:\n(.*?\n)\n)?.*", "$2");
        Pattern.compile("(?m)^  (\\w+) ")
                .matcher(commands)
                .results()
                .forEach(found -> addFlags((command + " " + found.group(1)).strip(), lines));
    }

    /** Runs a command, in which {@code @} is a folder, and returns its exit code, its JSON and what it has written. */
    static Set<String> answers(String command, Path folder) throws IOException {
        Prn run = Prn.run(
                command.substring(0, command.indexOf(' ')),
                Stream.of(command.split(" ", -1))
                        .skip(1)
                        .map(word -> word.replace("@", folder.toString()))
                        .toArray());
        Set<String> lines = new TreeSet<>(List.of("exit " + run.exitCode()));
        if (command.contains("--json")) {
            JsonNode json = run.json(run.exitCode());
            walk("", json, lines);
            if (json.has("folder")) {
                addFiles(Path.of(json.get("folder").asText()), lines);
            }
        } else {
            lines.add("begins " + run.out().lines().findFirst().orElse(""));
            lines.add("hashes to " + run.out().hashCode());
        }
        return lines.stream()
                .map(line -> "  " + line.replace(folder.toString(), "@"))
                .collect(Collectors.toCollection(TreeSet::new));
    }

    private static void addFiles(Path folder, Set<String> lines) throws IOException {
        try (Stream<Path> files = Files.list(folder)) {
            for (Path file : files.toList()) {
                lines.add("writes " + file.getFileName()
                        + (file.toString().endsWith(".csv")
                                ? " " + Files.readAllLines(file).get(0)
                                : ""));
            }
        }
    }

    private static void walk(String path, JsonNode node, Set<String> lines) {
        if (node.isObject()) {
            // A flag's default means something only beside its name.
            String prefix =
                    node.has("default") ? path + node.get("name").asText() + "." : path.isEmpty() ? "" : path + ".";
            node.properties().forEach(each -> walk(prefix + each.getKey(), each.getValue(), lines));
        } else if (node.isArray()) {
            node.forEach(item -> walk(path + "[]", item, lines));
        } else if (FIXED.matcher(path).matches()) {
            lines.add(path + " = " + node);
        } else if (!node.isNull()) {
            lines.add(path + ": " + node.getNodeType().name().toLowerCase(Locale.ROOT));
        }
    }
}
