package prn.cli.internal.run;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import prn.cli.internal.Models;
import prn.cli.internal.Prn;
import prn.cli.internal.Sandbox;

/** Runs that end badly, each in a process of its own, and go on in this one. */
@Tag("slow")
class ResumeCommandTest {
    private static final String RUN = "run tcp --topology dumbbell --flows 30 --record window --json --end ";

    @TempDir
    Path folder;

    private JsonNode unbroken(int end) {
        return Prn.run(RUN + end + " --engine sequential --output", folder.resolve("expected.csv"))
                .json();
    }

    private void assertEndsAs(JsonNode expected, JsonNode resumed) {
        List.of("digest", "committedEvents", "results", "statistics")
                .forEach(key -> assertThat(resumed.required(key)).isEqualTo(expected.required(key)));
    }

    private Prn resume(String flags) {
        return Prn.run("resume --json " + flags, folder.resolve("saved"));
    }

    /** Signals the command once it has saved a checkpoint that is newer than any before, and returns its exit code. The pace keeps it from ending first. */
    private int signal(String command, boolean kill) throws Exception {
        File file = folder.resolve("saved/checkpoint").toFile();
        long before = file.lastModified();
        Process process = new ProcessBuilder("sh", "-c", "exec path/jvm " + command + " --pace 10")
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .redirectOutput(folder.resolve("said").toFile())
                .start();
        try {
            while (process.isAlive() && (file.lastModified() == before || file.length() < 10_000)) {
                Thread.sleep(1);
            }
            (kill ? process.destroyForcibly() : process).destroy();
            return process.waitFor();
        } finally {
            process.destroyForcibly();
        }
    }

    @Test
    void killedAndTerminatedRunsEndAsAnUnbrokenOne() throws Exception {
        Sandbox.in(folder);
        assertThat(signal(RUN + "3000 --checkpoint saved --checkpoint-every 1ms --output rows.csv", true))
                .isEqualTo(128 + 9);
        assertThat(signal("resume saved --engine cycle --pairs 5", true)).isEqualTo(128 + 9);
        assertThat(signal("resume saved --engine threads --pairs 3", false)).isIn(130, 143);
        assertThat(folder.resolve("said")).content().contains("to go on: prn resume saved");
        assertEndsAs(
                unbroken(3000),
                resume("--engine sequential --checkpoint-every 60s").json());
        assertThat(folder.resolve("rows.csv")).hasSameBinaryContentAs(folder.resolve("expected.csv"));
    }

    @Test
    void aCheckpointThatCannotBeWrittenLeavesTheLastOne() throws Exception {
        Sandbox.in(folder)
                .run("ulimit -f 16; jvm " + RUN + "300 --checkpoint saved --checkpoint-every 1ms")
                .assertRefused(3, "the last one is whole");
        assertThat(folder.resolve("saved").toFile().list()).containsOnly("checkpoint", "lock");
        assertEndsAs(
                unbroken(300),
                resume("--engine sequential --checkpoint-every 60s").json());
    }

    @Test
    void aChangedSourceAndBadArgumentsAreRefused() {
        Prn.run(
                        "run --checkpoint",
                        folder.resolve("saved"),
                        Models.write(folder, "@Parameter(\"A rate\") int rate;", ""),
                        "--json")
                .json();
        resume("--rate 3").assertRefused(2, "--rate decides the result");
        resume("--end 3").assertRefused(2, "--end decides the result");
        Models.write(folder, "@Parameter(\"A rate\") int rate;", "lp.nextLong();");
        resume("--pairs 2").assertRefused(2, "the model has changed, in the source M.java");
        Prn.run("resume", folder).assertRefused(2, "holds no checkpoint");
        Prn.run("run phold --checkpoint-every 1s").assertRefused(2, "needs --checkpoint");
        Prn.run("run phold --output rows.txt").assertRefused(2, "must end in .csv");
    }

    @Test
    void aStoredCheckpointOfVersion1Resumes() throws IOException {
        try (InputStream stored = ResumeCommandTest.class.getResourceAsStream("checkpoint-1")) {
            Files.copy(stored, Files.createDirectory(folder.resolve("saved")).resolve("checkpoint"));
        }
        JsonNode resumed = resume("--engine sequential").json();
        assertEndsAs(unbroken(300), resumed);
        assertThat(resumed.get("digest").asText()).isEqualTo("0d69b07c11e66d21");
    }
}
