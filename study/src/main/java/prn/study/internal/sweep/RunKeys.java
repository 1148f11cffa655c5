package prn.study.internal.sweep;

import static prn.engine.internal.describe.Flags.GVT;
import static prn.engine.internal.describe.Flags.JAR;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.management.ManagementFactory;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import prn.emulator.internal.code.CompiledSources;
import prn.emulator.internal.code.UserCode;
import prn.emulator.internal.plan.LoadedParts;
import prn.emulator.internal.plan.ModelIdentity;
import prn.emulator.internal.plan.Planner;
import prn.engine.internal.describe.Choice;
import prn.engine.internal.describe.ParameterValues;
import prn.engine.internal.describe.RunDescription;
import prn.storage.internal.output.Output;
import prn.text.internal.Hashes;
import prn.text.internal.Json;

/**
 * Computes the key under which a run is saved: a hash of everything that could change its result. That is its
 * description, its warm-up, this build, the JVM and its options, the files that the run names, and the user's code with
 * whatever that code can be seen to read. Thread-safe.
 */
final class RunKeys {
    private static final int MAX_FOLDER_ENTRIES = 10_000;

    /** JVM options that cannot change a result: they only say how the JVM starts, or where it prints. */
    private static final Pattern IDLE_OPTION = Pattern.compile("-Dprn\\.terminal=.*|-XX:SharedArchiveFile=.*");

    private final CompiledSources sources;
    private final List<Object> common;
    private final Map<String, String> files = new ConcurrentHashMap<>();
    private final Map<List<Object>, String> code = new ConcurrentHashMap<>();
    private final Map<RunDescription, String> keys = new ConcurrentHashMap<>();

    RunKeys(WarmUp warmUp, CompiledSources sources) {
        this.sources = sources;
        List<String> options = ManagementFactory.getRuntimeMXBean().getInputArguments().stream()
                .filter(IDLE_OPTION.asMatchPredicate().negate())
                .toList();
        common = List.of(
                build(),
                Runtime.version().toString(),
                Runtime.getRuntime().availableProcessors(),
                options,
                warmUp.amount(),
                warmUp.isPercent());
    }

    String of(RunDescription run) {
        return keys.computeIfAbsent(run, this::compute);
    }

    /** Computes a run's key. The order in which the options were given does not matter. */
    private String compute(RunDescription run) {
        Map<String, String> values = new TreeMap<>(
                run.keeping(setting -> !setting.equals(Output.FILE)).values());
        List<Object> key = new ArrayList<>(List.of(
                common,
                run.title(),
                values,
                run.find(Output.FILE).map(Path::toString).orElse("")));
        Stream.concat(Stream.ofNullable(run.input()).map(Path::toString), values.values().stream())
                .forEach(word -> key.add(file(word)));

        LoadedParts parts = new LoadedParts(run, sources, false, warning -> {});
        Stream.concat(Stream.of(run.model()), run.find(GVT).stream())
                .map(Choice::name)
                .forEach(name -> key.add(
                        code.computeIfAbsent(List.of(name, run.find(JAR)), unused -> codeOf(name, parts.code()))));
        if (!parts.isBuiltIn()) {
            ParameterValues given = Planner.prepare(parts);
            parts.parameters()
                    .forEach((owner, declared) -> declared.settings().forEach(setting -> {
                        Object value =
                                declared.positional().filter(setting::equals).isPresent() && run.input() != null
                                        ? run.input()
                                        : given.of(owner).getOrDefault(setting, setting.usual());
                        key.add(value instanceof Path path ? file(path.toString()) + folder(path) : "");
                    }));
            key.add(ModelIdentity.of(parts));
        }
        return Hashes.ofText(Json.line(key));
    }

    private String file(String name) {
        return files.computeIfAbsent(name, Hashes::ofFile);
    }

    /**
     * Hashes a user's code. Any string constant in it may name a file or an environment variable that it reads, so
     * those are hashed too.
     */
    private String codeOf(String name, UserCode user) {
        List<Object> key = new ArrayList<>();
        for (byte[] classFile : user.classFilesOf(name)) {
            key.add(Hashes.ofBytes(classFile));
            for (String text : ClassFiles.strings(classFile)) {
                key.add(Arrays.asList(System.getenv().get(text), new File(text).canRead() ? file(text) : ""));
            }
        }
        return Hashes.ofText(Json.line(key));
    }

    private static String folder(Path path) {
        if (!Files.isDirectory(path)) {
            return "";
        }
        try (Stream<Path> entries = Files.walk(path, FileVisitOption.FOLLOW_LINKS)) {
            List<File> all = entries.limit(MAX_FOLDER_ENTRIES + 1)
                    .sorted()
                    .map(Path::toFile)
                    .toList();
            // A folder that is too large to walk, or cannot be walked, may always have changed.
            return all.size() > MAX_FOLDER_ENTRIES
                    ? UUID.randomUUID().toString()
                    : all.stream()
                            .filter(File::isFile)
                            .map(each -> each + " " + each.length() + " " + each.lastModified())
                            .collect(Collectors.joining("\n"));
        } catch (IOException | UncheckedIOException loopsOrIsClosed) {
            return UUID.randomUUID().toString();
        }
    }

    private static String build() {
        File code = new File(UserCode.location(RunKeys.class));
        return code.isFile() ? Hashes.ofFile(code.toString()) : Long.toString(code.lastModified());
    }
}
