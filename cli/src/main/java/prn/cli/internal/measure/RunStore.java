package prn.cli.internal.measure;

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
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import prn.cli.internal.code.UserCode;
import prn.cli.internal.results.Sample;
import prn.emulator.internal.text.Json;
import prn.emulator.internal.text.JsonObject;
import prn.emulator.internal.text.Texts;

/**
 * Finished runs, a file each. A file is named after all that decides the run: its arguments, its warm-up, the contents
 * of the files that they name and of the sources that those use, and this build. So a changed model or a new release never meets an old result.
 */
final class RunStore {
    private static final String FORMAT = "prn-measured-run";

    private final Path folder;
    private final WarmUp warmUp;
    private final Consumer<String> warnings;
    private final String build = build();
    private final Map<String, String> contents = new ConcurrentHashMap<>();

    RunStore(Path folder, WarmUp warmUp, Consumer<String> warnings) {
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
        Texts.requireWritable(fileOf(List.of()));
    }

    Optional<Sample> find(List<String> arguments) {
        Path file = fileOf(arguments);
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

    void save(List<String> arguments, Sample run) {
        Map<?, ?> json = run.json().map();
        Texts.write(
                fileOf(arguments),
                Json.line(Json.object(
                        "format",
                        FORMAT,
                        "version",
                        1,
                        "arguments",
                        arguments,
                        "checksum",
                        hash(Json.line(json)),
                        "run",
                        json)));
    }

    private Path fileOf(List<String> arguments) {
        int jarAt = arguments.lastIndexOf("--jar") + 1;
        Path jar = jarAt > 0 && jarAt < arguments.size() ? Path.of(arguments.get(jarAt)) : null;
        List<String> files = arguments.stream()
                .map(word -> contents.computeIfAbsent(word, unused -> hashWithSources(word, jar)))
                .toList();
        return folder.resolve(
                hash(Json.line(List.of(build, warmUp.amount(), warmUp.isPercent(), arguments, files))) + ".json");
    }

    /** Which of the files beside a source file count is known only by compiling it. */
    private static String hashWithSources(String word, @Nullable Path jar) {
        if (!word.endsWith(".java") || !new File(word).isFile()) {
            return hashIfFile(word);
        }
        return new UserCode(jar, false, unused -> {})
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
