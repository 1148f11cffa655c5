package prn.study.internal.sweep;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import prn.emulator.internal.code.CompiledSources;
import prn.engine.internal.describe.RunDescription;
import prn.study.internal.results.Sample;
import prn.text.internal.Hashes;
import prn.text.internal.Json;
import prn.text.internal.JsonObject;
import prn.text.internal.Texts;

/**
 * Saves finished runs, each in a file named by its {@link RunKeys key}. So a changed model or a new release never gets
 * an old result.
 */
final class RunStore {
    private static final String FORMAT = "prn-measured-run";

    private final Path folder;
    private final RunKeys keys;
    private final Consumer<String> warnings;

    RunStore(Path folder, WarmUp warmUp, CompiledSources sources, Consumer<String> warnings) {

        this.folder = folder;
        keys = new RunKeys(warmUp, sources);
        this.warnings = warnings;
    }

    /** Creates the folder now, so that a failure is reported before any time is spent on runs. */
    void open() {
        try {
            Files.createDirectories(folder);
        } catch (IOException e) {
            throw new UncheckedIOException("cannot make " + folder + ": " + Texts.reason(e), e);
        }
        Texts.requireWritable(folder.resolve("trial"));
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
            if (!saved.text("checksum").equals(Hashes.ofText(Json.line(run.map())))) {
                throw new IllegalArgumentException("its checksum is wrong");
            }
            return Optional.of(new Sample(run)).filter(Sample::isOutputIntact);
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
                        Hashes.ofText(Json.line(json)),
                        "run",
                        json)));
    }

    private Path fileOf(RunDescription run) {
        return folder.resolve(keys.of(run) + ".json");
    }
}
