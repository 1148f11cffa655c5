package prn.cli.internal.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import prn.cli.internal.Models;
import prn.cli.internal.Prn;
import prn.cli.internal.Spawned;
import prn.cli.internal.board.TestCache;
import prn.emulator.internal.plan.SavedRun;

/**
 * Runs of real processes, and what happens when those die, pause or are stopped. How soon a death is noticed is for {@code FailureDetectorTest},
 * which has a clock of its own.
 */
@ExtendWith(TestCache.class)
@Tag("slow")
class ProcessesTest {
    private static final String ENDLESS = "run phold --lps 64 --end 1e9 ";

    @TempDir
    Path folder;

    private static void assertSequential(JsonNode run, String model) {
        JsonNode expected =
                Prn.run("run " + model + " --engine sequential --json").json();
        for (String key : List.of("digest", "committedEvents", "results", "statistics")) {
            assertThat(run.required(key)).isEqualTo(expected.required(key));
        }
    }

    private static void assertNothingIsLeft(List<ProcessHandle> processes) throws InterruptedException {
        for (ProcessHandle process : processes) {
            // An orphan may stay a zombie, which has no memory.
            while (process.isAlive() && process.info().command().isPresent()) {
                Thread.sleep(20);
            }
            assertThat(new File("/dev/shm").list())
                    .noneMatch(name -> name.startsWith("prn-aeron-" + process.pid() + "-"));
        }
    }

    @Test
    void aUsersModelRunsInThreeProcessesWithOneJournal() {
        String model = Prn.ROOT.resolve("docs/examples/QueueNetwork.java") + " --end 40";
        JsonNode run = Prn.run("run " + model + " --processes 3 --pairs 5 --json --journal", folder)
                .json();
        assertSequential(run, model);
        assertThat(run.required("processes").asInt()).isEqualTo(3);
        JsonNode check = Prn.run("journal check --json", folder).json();
        assertThat(check.required("verdict").asText()).isEqualTo("passed");
        assertThat(check.required("checks"))
                .allSatisfy(each -> assertThat(each.required("cases").asLong()).isPositive());
    }

    @Test
    void aBoardIsTheRoot() {
        JsonNode run = Prn.run("run phold --lps 32 --end 10 --processes 4 --pairs 6 --board virtual --json")
                .json();
        assertSequential(run, "phold --lps 32 --end 10");
        assertThat(run.at("/board/bytesSent").asLong()).isPositive();
    }

    @Test
    void aDeathEndsTheOthersAndTheLastCheckpointResumes() throws Exception {
        String model = "phold --lps 64 --end 10000";
        // The pace keeps it from ending before the death. It is not saved.
        try (Spawned run = new Spawned("run " + model
                + " --processes 3 --history 8 --pace 10 --checkpoint-every 20ms --checkpoint " + folder)) {
            List<ProcessHandle> all = run.awaitThreads(3, "prn-host");
            assertThat(socketsOf(all)).as("sockets").isEmpty();
            while (SavedRun.in(folder).header().whole("time") == 0) {
                Thread.sleep(20);
            }
            all.get(2).destroyForcibly();
            run.await().assertRefused(3, "(process " + all.get(2).pid() + ") has died");
            assertNothingIsLeft(all);
        }
        JsonNode resumed = Prn.run("resume --processes 2 --history 64 --checkpoint-every 1s --json", folder)
                .json();
        assertSequential(resumed, model);
        assertThat(resumed.required("resumedEvents").asLong()).isPositive();
        // One pair is too few for the processes that the checkpoint has.
        assertSequential(Prn.run("resume --pairs 1 --json", folder).json(), model);
    }

    @Test
    void nodeZerosDeathEndsTheOthers() throws Exception {
        try (Spawned run = new Spawned(ENDLESS + "--processes 2")) {
            List<ProcessHandle> all = run.awaitThreads(2, "prn-host");
            run.handle().destroyForcibly();
            assertNothingIsLeft(all);
            assertThat(run.await().err()).contains("node 1: node 0 has died");
        }
    }

    /** A shell ignores Ctrl-C for what it starts in the background, and a test may run there; TERM takes the same path. */
    @Test
    void aSignalToAllStopsThemCleanly() throws Exception {
        try (Spawned run = new Spawned(ENDLESS + "--processes 3 --json")) {
            List<ProcessHandle> all = run.awaitThreads(3, "prn-host");
            Spawned.signal("TERM", all);
            Prn stopped = run.await();
            assertThat(stopped.err()).isEmpty();
            JsonNode summary = stopped.json(143);
            assertThat(summary.required("stopReason").asText()).isEqualTo("interrupted");
            assertThat(summary.required("digest"))
                    .isEqualTo(Prn.run(
                                    "run phold --lps 64 --engine sequential --json --end",
                                    summary.required("committedBefore").asText())
                            .json()
                            .required("digest"));
            assertNothingIsLeft(all);
        }
    }

    @Test
    void aSignalWhileTheyStartLeavesNothing() throws Exception {
        try (Spawned run = new Spawned(ENDLESS + "--processes 2")) {
            List<ProcessHandle> all = run.awaitThreads(1, "prn-parent");
            Spawned.signal("TERM", List.of(all.get(0), run.handle()));
            assertNothingIsLeft(List.of(all.get(0), run.handle()));
            assertThat(run.await().err()).doesNotContain("Exception");
        }
    }

    @Test
    void aSignalToAChildThatIsStartingStopsTheRunCleanly() throws Exception {
        try (Spawned run = new Spawned(ENDLESS + "--processes 2")) {
            Spawned.signal("TERM", run.awaitThreads(1, "prn-parent"));
            Prn stopped = run.await();
            assertThat(stopped.err()).isEmpty();
            assertThat(stopped.out()).contains("interrupted");
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"0", "lps() - 1"})
    void aModelsExitInAnyProcessIsItsFailure(String lp) throws Exception {
        try (Spawned run = new Spawned(
                "run " + Models.write(folder, "", "if (lp.id() == " + lp + ") System.exit(0);") + " --processes 2")) {
            Prn ended = run.await();
            ended.assertRefused(1, "called System.exit");
            assertThat(ended.err()).doesNotContain("has died");
        }
    }

    /** It is more than a pipe holds. */
    @Test
    void whatAModelPrintsInAnotherProcessComesOut() throws Exception {
        String body = "if (lp.id() == 5) lp.onCommit(() -> System.out.println(\"x\".repeat(100_000)));";
        try (Spawned run = new Spawned("run " + Models.write(folder, "", body) + " --end 2 --processes 2")) {
            assertThat(run.await().out().lines()).containsOnlyOnce("x".repeat(100_000));
        }
    }

    /** On one machine a pause may be of any length. Over UDP it must be short of the silence that is a death. */
    @Test
    void aPauseIsNoDeathAndOnlyLoopbackListens() throws Exception {
        String nodes = "--nodes 127.0.0.1:" + (30_000 + ProcessHandle.current().pid() % 1000) + ",127.0.0.1:"
                + (31_000 + ProcessHandle.current().pid() % 1000);
        try (Spawned local = new Spawned(ENDLESS + "--processes 2");
                Spawned first = new Spawned(ENDLESS + nodes + " --node 0");
                Spawned second = new Spawned(List.of("env", "OMPI_COMM_WORLD_RANK=1"), ENDLESS + nodes)) {
            List<ProcessHandle> child = local.awaitThreads(2, "prn-host").subList(1, 2);
            Spawned.signal("STOP", child);
            List<ProcessHandle> remote = second.awaitThreads(1, "prn-host");
            first.awaitThreads(1, "prn-host");
            assertThat(socketsOf(List.of(first.handle(), second.handle())))
                    .hasSize(4)
                    .allMatch(address -> address.contains("0100007F:"));
            Spawned.suspend(remote.get(0), 7);
            second.handle().destroy();
            assertThat(first.await().out()).contains("interrupted");
            assertThat(first.await().exitCode()).isEqualTo(130);
            assertThat(second.await().out()).isEmpty();
            // With those seven seconds, the child has then been silent for longer than a node may be.
            Thread.sleep(5000);
            Spawned.signal("CONT", child);
            local.handle().destroy();
            assertThat(local.await().out()).contains("interrupted");
        }
    }

    /** Returns the local address of each internet socket that some processes have, as the kernel spells it. */
    private static List<String> socketsOf(List<ProcessHandle> processes) throws IOException {
        Set<String> open = new HashSet<>();
        for (ProcessHandle process : processes) {
            for (File descriptor : Objects.requireNonNull(new File("/proc/" + process.pid() + "/fd").listFiles())) {
                try {
                    open.add(Files.readSymbolicLink(descriptor.toPath()).toString());
                } catch (NoSuchFileException closed) {
                    // It was a checkpoint's.
                }
            }
        }
        List<String> rows = new ArrayList<>();
        for (String table : List.of("udp", "udp6", "tcp", "tcp6")) {
            Path file = Path.of("/proc/net", table);
            rows.addAll(Files.exists(file) ? Files.readAllLines(file) : List.of());
        }
        return rows.stream()
                .map(row -> row.strip().split(" +", -1))
                .filter(row -> open.contains("socket:[" + row[9] + "]"))
                .map(row -> row[1])
                .toList();
    }

    private static List<String> inNamespaces(String... command) throws IOException, InterruptedException {
        List<String> unshare = List.of("unshare", "--map-root-user", "--net", "--mount");
        assumeTrue(
                new ProcessBuilder(Stream.concat(unshare.stream(), Stream.of("true"))
                                        .toList())
                                .start()
                                .waitFor()
                        == 0,
                "this system gives a user no namespaces");
        return Stream.concat(unshare.stream(), Stream.of(command)).toList();
    }

    private Spawned onMachines(int count, String line) throws IOException, InterruptedException {
        return new Spawned(
                inNamespaces(
                        "bash",
                        Prn.ROOT.resolve("cli/src/test/shell/machines").toString(),
                        folder.toString(),
                        "" + count),
                line);
    }

    @Test
    void nodesInNamespacesLoseOnePacketInAHundred() throws Exception {
        String model = "tcp --fan-out 2 --end 3";
        try (Spawned run = onMachines(3, "run " + model + " --partition round-robin --json")) {
            run.say("go on");
            assertSequential(run.await().json(), model);
            assertThat(Files.readAllLines(folder.resolve("exits"))).containsExactly("0", "0", "0");
            assertThat(Files.readString(folder.resolve("lost"))).containsPattern("packets [1-9]\\d+");
        }
    }

    @Test
    void aNodeThatIsCutOffEndsAll() throws Exception {
        try (Spawned run = onMachines(3, ENDLESS.strip())) {
            List<ProcessHandle> all = run.awaitThreads(3, "prn-host");
            run.say("cut");
            run.await().assertRefused(3, "node 2 (10.0.0.3:7000) has been silent");
            assertThat(Files.readAllLines(folder.resolve("exits"))).containsExactly("3", "3", "3");
            assertNothingIsLeft(all);
        }
    }

    @Test
    void tooLittleSharedMemoryIsNamed() throws Exception {
        try (Spawned run = new Spawned(
                inNamespaces("sh", "-c", "mount -t tmpfs -o size=4m none /dev/shm && exec \"$@\"", "-"),
                ENDLESS + "--processes 2")) {
            run.await()
                    .assertRefused(
                            3, "cannot have shared memory in /dev/shm: the run needs 16 MB there, and 4 MB are free");
        }
    }
}
