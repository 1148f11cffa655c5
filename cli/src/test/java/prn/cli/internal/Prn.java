package prn.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** One command line, run in this JVM. */
public record Prn(int exitCode, String out, String err) {
    public static final Path ROOT = Path.of(System.getProperty("prn.root"));

    /** Runs the words of a line, then further arguments that may contain spaces. */
    public static Prn run(String line, Object... more) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        String[] args = Stream.concat(
                        Pattern.compile(" ").splitAsStream(line),
                        Stream.of(more).map(Object::toString))
                .toArray(String[]::new);
        return new Prn(execute(out, err, args), out.toString(), err.toString());
    }

    /** Runs a command whose output another thread may read meanwhile, and returns its exit code. */
    public static int execute(StringWriter out, StringWriter err, String... args) {
        return Main.execute(new PrintWriter(out, true), new PrintWriter(err, true), args);
    }

    /** Checks the exit code, and parses standard output. */
    public JsonNode json(int expectedExitCode) {
        assertThat(exitCode).as(err + out).isEqualTo(expectedExitCode);
        try {
            return new ObjectMapper().readTree(out);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Checks that the command succeeded, and parses standard output. */
    public JsonNode json() {
        return json(0);
    }

    /** Checks that the command failed with this code and message, and no stack trace. */
    public void assertRefused(int expectedExitCode, String message) {
        assertThat(err).contains(message).doesNotContain("\tat ");
        assertThat(exitCode).isEqualTo(expectedExitCode);
    }
}
