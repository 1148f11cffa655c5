package prn.cli.internal.journal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import prn.cli.internal.Main;
import prn.cli.internal.Prn;

/** Runs that end badly, each in a process of its own. */
@Tag("slow")
class JournalCrashTest {
    private static final List<String> PRIVATE_MOUNTS = List.of("unshare", "--map-root-user", "--mount");

    @TempDir
    Path scratch;

    private Process process;

    @AfterEach
    void endProcess() throws InterruptedException {
        if (process != null) {
            process.descendants().forEach(ProcessHandle::destroyForcibly);
            process.destroyForcibly().waitFor();
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"cycle", "threads"})
    void afterKill9TheRecordsSoFarAreChecked(String engine) throws Exception {
        startEndlessRun(List.of(), "exec \"$@\" run", engine);
        awaitRecords();
        assertThat(process.destroyForcibly().waitFor()).isEqualTo(128 + 9);
        assertIncomplete("no end marker");
    }

    @Test
    void aSignalEndsTheJournalInGoodOrder() throws Exception {
        startEndlessRun(List.of(), "exec \"$@\" run", "threads");
        awaitRecords();
        process.destroy();
        process.waitFor();
        assertIncomplete("the run was interrupted");
    }

    @ParameterizedTest
    @ValueSource(strings = {"cycle", "threads"})
    void aFullDiskStopsTheRun(String engine) throws Exception {
        assumeTrue(canMount(), "a small disk needs Linux and the right to a mount namespace");
        startEndlessRun(
                PRIVATE_MOUNTS,
                "mkdir disk; mount -t tmpfs -o size=1m tmpfs disk; \"$@\" disk/run; code=$?; cp -r disk/run .; exit $code",
                engine);
        assertStoppedWith("cannot write the journal in disk/run: the disk is full");
    }

    @Test
    void aFileThatCannotGrowStopsTheRun() throws Exception {
        // In blocks of 512 bytes: room for the queue's first mapping and not its second.
        startEndlessRun(List.of(), "ulimit -f 50000; exec \"$@\" run", "cycle");
        assertStoppedWith("cannot write the journal in run: File too large");
    }

    /** Runs a shell script whose arguments are the command line, but for the journal's folder. */
    private void startEndlessRun(List<String> wrapper, String script, String engine) throws IOException {
        List<String> command = new ArrayList<>(wrapper);
        command.addAll(List.of("sh", "-c", script, "sh"));
        command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
        ManagementFactory.getRuntimeMXBean().getInputArguments().stream()
                .filter(argument -> argument.startsWith("--add-"))
                .forEach(command::add);
        command.addAll(List.of("-cp", System.getProperty("java.class.path"), Main.class.getName()));
        command.addAll(List.of("run", "phold", "--end", "1e9", "--remote", "1", "--engine", engine, "--journal"));
        ProcessBuilder builder = new ProcessBuilder(command).directory(scratch.toFile());
        builder.environment().put("LC_ALL", "C");
        process = builder.redirectErrorStream(true)
                .redirectOutput(scratch.resolve("output").toFile())
                .start();
    }

    private void awaitRecords() throws InterruptedException {
        while (!Prn.run("journal show --kind gvt-read --limit 1", scratch.resolve("run"))
                .out()
                .contains("gvt-read")) {
            assertThat(process.isAlive()).isTrue();
            Thread.sleep(50);
        }
    }

    private void assertStoppedWith(String message) throws InterruptedException, IOException {
        int exitCode = process.waitFor();
        assertThat(Files.readString(scratch.resolve("output")))
                .contains(message)
                .doesNotContain("\tat ");
        assertThat(exitCode).isEqualTo(3);
        assertIncomplete("no end marker");
    }

    private void assertIncomplete(String reason) {
        JsonNode report =
                Prn.run("journal check --json", scratch.resolve("run")).json(1);
        assertThat(report.get("verdict").asText()).isEqualTo("incomplete");
        assertThat(report.get("incomplete").asText()).startsWith("after record").contains(reason);
        assertThat(report.at("/checks/0/cases").asLong()).isPositive();
    }

    private static boolean canMount() throws InterruptedException, IOException {
        return new ProcessBuilder("sh", "-c", String.join(" ", PRIVATE_MOUNTS) + " true")
                        .start()
                        .waitFor()
                == 0;
    }
}
