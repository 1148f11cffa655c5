package prn.cli.internal;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.io.IOException;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * What a build promises, as lines of text: its public API, its flags, and its {@link Answers}. It reaches PRN only by
 * reflection and through {@link Main}, so with a release's jar on the class path, {@link #main} records that release.
 *
 * <p>A record has only what the earlier ones lack, and is never changed to suit a build. To record a third release:
 *
 * <ol>
 *   <li>Write a file of steps that use what it has added, in the syntax of {@link Answers}. A line that begins with
 *       {@code !} makes the files that are stored, and names them without a folder. One that begins with {@code $} is a
 *       promise. Other lines are ignored, so {@code release-2.txt} is such a file too.
 *   <li>Put any model or algorithm that they need beside {@code Depot.java}, and copy those sources to an empty folder.
 *   <li>In that folder, with {@code JAR} built from the release's own commit, and {@code LIBRARIES} the jars of AssertJ,
 *       ArchUnit and Jackson, run
 *       <pre>{@code
 * java -Dprn.root=$CHECKOUT -cp $JAR:$CHECKOUT/cli/target/test-classes:$LIBRARIES prn.cli.internal.Contract STEPS 3
 * }</pre>
 *       A journal needs the {@code --add-opens} and {@code --add-exports} of the root {@code pom.xml} too. That writes
 *       {@code release-3.txt} and {@code release-3.zip} among the tests' resources.
 *   <li>Record it again, and see that no promise varies but those about a journal from threads. Then raise {@code ReleaseTest.RELEASES}.
 * </ol>
 */
final class Contract {
    static final Path RECORDS = Prn.ROOT.resolve("cli/src/test/resources/prn/cli/internal");
    private static final String PROMISE = "$ ";
    private static final String INDENT = "  ";
    private static final String STORE = "! ";

    /** The values that are promised too. The rest are measurements, or words for people. */
    private static final Pattern FIXED = Pattern.compile(
            "(.*\\.)?(digest|committedEvents|committedBefore|stopReason|model|lps|seed|engine|pairs|gvt|sync|format|processes"
                    + "|version|verdict|passed|name|claim|default|key|packets|endpoints|spanNs|timeBase|kind|protocol|goodRecords"
                    + "|emulatedNs|resumedEvents|injectedEvents|exitCode|digestsAgree)"
                    + "|statistics\\..*\\.(count|mean|p99)|(results|run|prn|faults|counterexample|.*options|hello|output)\\b.*");

    /** A route's values are all promised, but for these. How an LP's objects are shown is for people. */
    private static final Pattern VARYING = Pattern.compile("error|behindSeconds|hello\\.client|state\\..*");

    /** A flag's line in the help, with its default as "free (default)" or as "default 3". */
    static final Pattern DEFAULT = Pattern.compile(
            "(?m)^ {6}(--[\\w-]+)=.*?(?:([\\w-]+) \\((?:the )?default\\)|[Dd]efault ([\\w%-]+(?:\\.\\d+)?))");

    private static final Pattern ECHO =
            Pattern.compile("(model|lps|seed|engine|pairs|gvt|sync|timeBase|stopReason|committedBefore|prn\\S*) = .*");

    /** A step, and what must be among its answers. */
    record Promise(String step, List<String> lines) {}

    private Contract() {}

    /** Records a release in the current folder, given the file of steps and the release's number. */
    public static void main(String[] args) throws Exception {
        List<String> steps = Files.readAllLines(Path.of(args[0]));
        int release = Integer.parseInt(args[1]);
        Path folder = Path.of("").toAbsolutePath();
        List<String> lines = new ArrayList<>(api());
        lines.addAll(flags());
        Set<List<String>> said = new HashSet<>();
        for (int earlier = 1; earlier < release; earlier++) {
            lines.removeAll(recorded(earlier));
            for (Promise promise : promises(earlier)) {
                news(promise, said);
            }
        }
        try (Answers answers = new Answers(folder)) {
            for (String step : beginning(STORE, steps)) {
                lines.add(step);
                answers.to(step.substring(STORE.length())).stream()
                        .filter(line -> line.matches("(exit|status) \\d+"))
                        .forEach(line -> System.err.println(line + ": " + step));
            }
            Archives.pack(folder, RECORDS.resolve("release-" + release + ".zip"));

            for (String step : beginning(PROMISE, steps)) {
                lines.add(step);
                String command = step.substring(PROMISE.length());
                List<String> promised = answers.to(command).stream()
                        .filter(line -> isPromised(command, line))
                        .toList();
                news(new Promise(command, promised), said).forEach(line -> lines.add(INDENT + line));
            }
        }
        Files.write(RECORDS.resolve("release-" + release + ".txt"), lines);
    }

    static List<String> recorded(int release) throws IOException {
        return Files.readAllLines(RECORDS.resolve("release-" + release + ".txt"));
    }

    static List<String> beginning(String prefix, List<String> lines) {
        return lines.stream().filter(line -> line.startsWith(prefix)).toList();
    }

    /** Returns a release's promises in their order, since some read what others have written. */
    static List<Promise> promises(int release) throws IOException {
        List<Promise> promises = new ArrayList<>();
        for (String line : recorded(release)) {
            if (line.startsWith(PROMISE)) {
                promises.add(new Promise(line.substring(PROMISE.length()), new ArrayList<>()));
            } else if (line.startsWith(INDENT)) {
                promises.get(promises.size() - 1).lines().add(line.substring(INDENT.length()));
            }
        }
        return promises;
    }

    /** Keeps a key's value if that is promised, and otherwise its type. */
    private static boolean isPromised(String step, String line) {
        Matcher key = Answers.KEY.matcher(line);
        return !key.matches() || key.group(2).equals(isFixed(step, key.group(1)) ? " = " : ": ");
    }

    /**
     * Returns the lines that are worth their room. A key's type, and a value that only repeats a run's flags, are said once
     * for each command and engine; {@code said} remembers them.
     */
    private static List<String> news(Promise promise, Set<List<String>> said) {
        String command = promise.step().replaceFirst(" .*", "");
        String engine = promise.step().contains("--engine cycle") ? "cycle" : "";
        List<String> news = new ArrayList<>();
        for (String line : promise.lines()) {
            boolean mayRepeat = line.matches("\\S+: .*")
                    || (command.equals("run") && ECHO.matcher(line).matches());
            if (!mayRepeat || Answers.isRequest(promise.step()) || said.add(List.of(command, engine, line))) {
                news.add(line);
            }
        }
        return news;
    }

    private static boolean isFixed(String step, String key) {
        if (!Answers.isRequest(step)) {
            return FIXED.matcher(key).matches() && !VARYING.matcher(key).matches();
        }
        // A run that has just been resumed may not have come to rest.
        return !VARYING.matcher(key).matches() && !(step.contains("/api/resume") && key.equals("state"));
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
        Stream.concat(Stream.of(type.getDeclaredConstructors()), Stream.of(type.getDeclaredMethods()))
                .filter(member -> (member.getModifiers() & (Modifier.PUBLIC | Modifier.PROTECTED)) != 0)
                .filter(member -> !member.isSynthetic())
                .forEach(member -> lines.add(member.toGenericString().replaceAll("\\b(abstract|default) ", "")));
        for (Field field : type.getFields()) {
            lines.add(field.toGenericString() + " = " + constant(field));
        }
        Stream.of(type.getDeclaredMethods())
                .filter(method -> method.getDefaultValue() != null)
                .forEach(method -> lines.add(
                        type.getName() + "." + method.getName() + " defaults to " + method.getDefaultValue()));
        if (Modifier.isAbstract(type.getModifiers()) && !type.isEnum()) {
            // One more would break every class that implements it, or every use of an annotation.
            lines.add(type.getName() + " requires "
                    + Stream.concat(Stream.of(type.getMethods()), Stream.of(type.getDeclaredMethods()))
                            .filter(method -> Modifier.isAbstract(method.getModifiers()))
                            .filter(method -> method.getDefaultValue() == null)
                            .distinct()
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
}
