package prn.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The ways in which the JVM ends before the command does, each in a process of its own. */
@Tag("slow")
class ExitTest {
    @TempDir
    Path folder;

    private Process process;

    @AfterEach
    void end() {
        process.destroyForcibly();
    }

    private void start(String engine, String body) throws IOException {
        process = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-cp",
                        System.getProperty("java.class.path"),
                        Main.class.getName(),
                        "run",
                        Models.write(folder, "", body).toString(),
                        "--json",
                        "--engine",
                        engine)
                .redirectOutput(folder.resolve("out").toFile())
                .redirectError(folder.resolve("err").toFile())
                .start();
    }

    private String error(int exitCode) throws InterruptedException, IOException {
        process.waitFor();
        JsonNode json = new ObjectMapper()
                .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
                .readTree(folder.resolve("out").toFile());
        assertThat(json.get("exitCode").asInt()).isEqualTo(exitCode);
        return json.get("error").asText();
    }

    @ParameterizedTest
    @ValueSource(strings = {"sequential", "threads"})
    void aModelThatExitsFails(String engine) throws Exception {
        start(engine, "if (lp.id() == 4) System.exit(0);");
        assertThat(error(1)).startsWith("LP 4, at time 1, called System.exit (M.java:8)");
        assertThat(process.exitValue()).isEqualTo(1);
    }

    @Test
    void anEventThatDoesNotEndIsNamedInAWarningAndAfterASignal() throws Exception {
        start("threads", "while (lp.id() == 4) java.util.concurrent.locks.LockSupport.park();");
        while (!Files.readString(folder.resolve("err")).contains("(M.java:8)")) {
            assertThat(process.isAlive()).isTrue();
            Thread.sleep(100);
        }
        process.toHandle().destroy();
        assertThat(error(130)).matches("the run did not stop: LP 4, at time 1, .* \\(M.java:8\\)");
    }
}
