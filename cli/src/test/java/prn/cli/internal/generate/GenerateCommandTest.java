package prn.cli.internal.generate;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import picocli.CommandLine;
import prn.cli.internal.Prn;
import prn.cli.internal.console.ExitCode;
import prn.cli.internal.console.Parsing;

@Tag("slow")
class GenerateCommandTest {
    @TempDir
    Path scratch;

    private static Prn generate(String words, Path file) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        String[] args = (words + " --out FILE").split(" ");
        args[args.length - 1] = file.toString();
        int exitCode = Parsing.configure(new CommandLine(new GenerateCommand()))
                .setOut(new PrintWriter(out, true))
                .setExecutionExceptionHandler((e, line, parsed) -> {
                    err.append(e.getMessage());
                    return e instanceof IllegalArgumentException ? ExitCode.BAD_INPUT : ExitCode.FAILED;
                })
                .execute(args);
        return new Prn(exitCode, out.toString(), err.toString());
    }

    @ParameterizedTest
    @ValueSource(strings = {"spanning-tree", "web"})
    void aRunFindsWhatWasReported(String kind) {
        Path file = scratch.resolve("trace.csv");
        JsonNode written = generate(kind + " --json", file).json();
        JsonNode read =
                Prn.run("run trace --engine sequential --json", file).json().get("trace");
        assertThat(read.get("packets").asInt()).isEqualTo(20_000);
        assertThat(read.get("endpoints").asInt()).isEqualTo(64);
        for (String key : new String[] {"packets", "endpoints", "spanNs"}) {
            assertThat(written.get(key)).isEqualTo(read.get(key));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"spanning-tree", "web"})
    void theSeedDecidesTheFile(String kind) throws IOException {
        assertThat(text(kind, 1, "a")).isEqualTo(text(kind, 1, "b")).isNotEqualTo(text(kind, 2, "c"));
    }

    private String text(String kind, int seed, String name) throws IOException {
        generate(kind + " --packets 500 --json --seed " + seed, scratch.resolve(name))
                .json();
        return Files.readString(scratch.resolve(name));
    }

    @Test
    void aFileIsReplacedOnlyOnRequest() throws IOException {
        Path file = Files.writeString(scratch.resolve("mine.csv"), "mine\n".repeat(100));
        generate("web", file).assertRefused(ExitCode.BAD_INPUT, "exists; add --force");
        assertThat(file).hasContent("mine\n".repeat(100));
        assertThat(generate("web --force --packets 3", file).out()).contains("3 packets", "--link-delay 100us");
        assertThat(Files.readAllLines(file)).hasSize(4);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "mesh|a.csv|not one of spanning-tree, web",
                "web --packets 0|a.csv|--packets must be from 1",
                "web --endpoints 1|a.csv|--endpoints must be from 2",
                "web|missing/a.csv|its folder does not exist",
                "web --force|.|is a folder",
            })
    void refusesNonsenseAndWritesNothing(String words, String file, String message) {
        generate(words, scratch.resolve(file)).assertRefused(ExitCode.BAD_INPUT, message);
        assertThat(scratch).isEmptyDirectory();
    }
}
