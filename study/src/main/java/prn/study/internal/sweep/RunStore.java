package prn.study.internal.sweep;

import static prn.emulator.internal.describe.Flags.JAR;

import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.net.URISyntaxException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.DigestInputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import prn.emulator.internal.code.CompiledSources;
import prn.emulator.internal.code.UserCode;
import prn.emulator.internal.describe.RunDescription;
import prn.study.internal.results.Sample;
import prn.text.internal.Json;
import prn.text.internal.JsonObject;
import prn.text.internal.Texts;

/**
 * Finished runs, a file each. A file is named after all that decides the run: its description, its warm-up, the
 * contents of the files that it names and of the sources that those use, and this build. So a changed model or a new
 * release never meets an old result.
 */
final class RunStore {
    private static final String FORMAT = "prn-measured-run";

    private final Path folder;
    private final WarmUp warmUp;
    private final CompiledSources sources;
    private final Consumer<String> warnings;
    private final String build = build();
    private final Map<String, String> contents = new ConcurrentHashMap<>();

    RunStore(Path folder, WarmUp warmUp, CompiledSources sources, Consumer<String> warnings) {
        this.sources = sources;
        this.folder = folder;
        this.warmUp = warmUp;
        this.warnings = warnings;
    }

    /** Makes the folder, so that one that cannot be made is reported before any time is spent. */
    void open() {
        try {
            Files.createDirectories(folder);
        } catch (IOException e) {
            throw new UncheckedIOException("cannot make " + folder + ": " + Texts.reason(e), e);
        }
        Texts.requireWritable(fileOf(RunDescription.DEFAULT));
    }

    Optional<Sample> find(RunDescription description) {
        Path file = fileOf(description);
        if (!Files.exists(file)) {
            return Optional.empty();
        }
        try {
            JsonObject saved = Json.parse(Texts.read(file));
            saved.requireFormat(FORMAT, 1);
            JsonObject run = saved.object("run");
            if (!saved.text("checksum").equals(hash(Json.line(run.map())))) {
                throw new IllegalArgumentException("its checksum is wrong");
            }
            return Optional.of(new Sample(run));
        } catch (IllegalArgumentException e) {
            warnings.accept("running " + file + " again: " + e.getMessage());
            return Optional.empty();
        }
    }

    void save(RunDescription description, Sample run) {
        Map<?, ?> json = run.json().map();
        Texts.write(
                fileOf(description),
                Json.line(Json.object(
                        "format",
                        FORMAT,
                        "version",
                        1,
                        "arguments",
                        description.arguments(),
                        "checksum",
                        hash(Json.line(json)),
                        "run",
                        json)));
    }

    /** The order in which the options were given does not count. */
    private Path fileOf(RunDescription run) {
        Map<String, String> values = new TreeMap<>(run.values());
        List<String> subject = List.of(run.model().name(), Objects.toString(run.input(), ""));
        List<String> files = Stream.concat(subject.stream(), values.values().stream())
                .map(word -> contents.computeIfAbsent(
                        word, unused -> hashWithSources(word, run.find(JAR).orElse(null))))
                .toList();
        return folder.resolve(
                hash(Json.line(List.of(build, warmUp.amount(), warmUp.isPercent(), subject, values, files))) + ".json");
    }

    /** Which of the files beside a source file count is known only by compiling it. */
    private String hashWithSources(String word, @Nullable Path jar) {
        if (!word.endsWith(".java") || !new File(word).isFile()) {
            return hashIfFile(word);
        }
        return new UserCode(jar, sources, false, unused -> {})
                .sourcesOf(Path.of(word)).stream()
                        .map(source -> hashIfFile(source.toString()))
                        .collect(Collectors.joining());
    }

    private static String build() {
        try {
            Path code = Path.of(RunStore.class
                    .getProtectionDomain()
                    .getCodeSource()
                    .getLocation()
                    .toURI());
            return Files.isRegularFile(code)
                    ? hashIfFile(code.toString())
                    : Files.getLastModifiedTime(code).toString();
        } catch (IOException | URISyntaxException e) {
            throw new IllegalStateException("cannot identify this build: " + e.getMessage(), e);
        }
    }

    private static String hashIfFile(String word) {
        if (!new File(word).isFile()) {
            return "";
        }
        try (DigestInputStream in = new DigestInputStream(Files.newInputStream(Path.of(word)), sha256())) {
            in.transferTo(OutputStream.nullOutputStream());
            return HexFormat.of().formatHex(in.getMessageDigest().digest());
        } catch (IOException e) {
            throw new UncheckedIOException("cannot read " + word + ": " + Texts.reason(e), e);
        }
    }

    private static String hash(String text) {
        return HexFormat.of().formatHex(sha256().digest(text.getBytes(StandardCharsets.UTF_8)), 0, 12);
    }

    private static MessageDigest sha256() {
        try {
            return MessageDigest.getInstance("SHA-256");
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("every JVM has SHA-256", e);
        }
    }
}
