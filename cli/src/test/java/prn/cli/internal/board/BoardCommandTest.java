package prn.cli.internal.board;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import prn.cli.internal.Main;
import prn.cli.internal.Prn;
import prn.cli.internal.Spawned;
import prn.fpga.internal.tools.Core;
import prn.fpga.internal.tools.VirtualBoard;
import prn.fpga.internal.wire.CoreSize;
import prn.text.internal.Table;

@ExtendWith(TestCache.class)
@Tag("slow")
class BoardCommandTest {
    private static final String PHOLD = "run phold --end 40 --json";

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"", " --board-mode stepped --threading inline", " --board-damage 0.001 --threading shared"})
    void aRunOnTheVirtualBoardGivesTheSequentialDigest(String flags) {
        JsonNode run = Prn.run(PHOLD + " --pairs 4 --board virtual" + flags).json();
        assertThat(run.get("digest")).isEqualTo(sequentialDigest());
        assertThat(run.at("/board/exchanges").asLong()).isPositive();
        long damaged = run.at("/board/damagedRequests").asLong()
                + run.at("/board/damagedReplies").asLong();
        assertThat(damaged > 0).isEqualTo(flags.contains("damage"));
    }

    @Test
    void aRunSaysWhatItsRoundTripsCostAndWhatNeedsFewer() {
        String run = "run phold --end 2 --pairs 4 --board virtual";

        assertThat(Prn.run(run).err())
                .contains("a round trip to the board takes", "--gvt prn-count usually needs far fewer");
        assertThat(Prn.run(run + " --gvt prn-count").err())
                .contains("a round trip")
                .doesNotContain("fewer");
    }

    @Test
    void aServedBoardTakesRunsThatFitAndEndsWithItsCommand() throws Exception {
        Process server = start("board virtual");
        try (BufferedReader lines = server.inputReader()) {
            String port = lines.readLine().replaceAll(".* on (/dev/pts/\\d+)\\..*", "$1");
            ProcessHandle board = server.children().findFirst().orElseThrow();
            assertThat(Prn.run(PHOLD + " --pairs 3 --board", port).json().get("digest"))
                    .isEqualTo(sequentialDigest());
            Prn.run(PHOLD + " --pairs 5 --board", port).assertRefused(3, "too few ports: 4");
            Prn.run(PHOLD + " --ack-lanes 2 --board", port).assertRefused(3, "too few elements: 4");
            Prn.run("cosim --ports 8 --board", port).assertRefused(2, "tells its own ports");
            server.destroy();
            server.waitFor();
            assertThat(board.isAlive()).isFalse();
        } finally {
            server.destroyForcibly();
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"was reset", "unplugged"})
    void losingTheBoardEndsARunWithCode3AndNoDigest(String message) throws Exception {
        try (VirtualBoard board = new VirtualBoard(Core.ours(new CoreSize(4, 4)), 0, 1, note -> {})) {
            CompletableFuture<Prn> run = CompletableFuture.supplyAsync(
                    () -> Prn.run("run phold --end 1e9 --pairs 4 --threading shared --board", board.port()));
            while (!run.isDone() && !isRunning()) {
                Thread.sleep(20);
            }
            if (message.equals("unplugged")) {
                board.close();
            } else {
                board.pressReset();
            }
            run.get().assertRefused(3, message);
            assertThat(run.get().out()).isEmpty();
        }
    }

    @Test
    void aRunThatIsToldToStopKeepsItsBoardUntilItHasReported() throws Exception {
        try (Spawned run = new Spawned("run phold --end 1e9 --pairs 4 --threading shared --board virtual")) {
            run.awaitThreads(1, "prn-network");
            run.handle().destroy();
            assertThat(run.await().out()).contains("interrupted", "exchanges");
        }
    }

    @Test
    void testReportsIdentityAnswersAndRoundTrips() {
        JsonNode report = Prn.run("board test virtual --round-trips 50 --json").json();
        assertThat(Stream.of("protocol", "ports", "elements", "valueBits", "tagBits", "answers", "wrongAnswers")
                        .map(key -> report.get(key).asInt()))
                .containsExactly(1, 4, 4, 64, 64, 160, 0);
        assertThat(report.at("/selfTest/passed").asBoolean()).isTrue();
        assertThat(report.at("/selfTest/cycles").asLong()).isEqualTo(1_000_000);
        assertThat(report.at("/roundTripNs/histogram").findValues("count").stream()
                        .mapToLong(JsonNode::asLong)
                        .sum())
                .isEqualTo(50);
        assertThat(Prn.run("board test virtual --cycles 1000").out())
                .contains("all 160 right", "1,000 minor cycles at the full clock", "Round trip", "#");
    }

    @Test
    void onlyAnFtdiTimersLatencyBringsTheHint() {
        assertThat(trips(16_300_000).hint("Linux", "ttyUSB1", 300_000)).contains("devices/ttyUSB1/latency_timer");
        assertThat(trips(1_300_000).hint("Linux", "ttyUSB1", 300_000)).isNull();
        assertThat(trips(16_300_000).hint("Linux", "ttyUSB1", 15_000_000)).isNull();
        assertThat(trips(16_300_000).hint("Linux", "virtual", 300_000)).isNull();
        Table table = new Table();
        trips(16_300_000).addTo(table);
        assertThat(table.toString()).contains("to 32 ms").doesNotContain("to 16 ms");
    }

    @Test
    void theRoundTripsShiftNoOtherRow() {
        for (long ns : new long[] {100_000, 3_000_000, 900_000_000}) {
            Table table = new Table().row("Answers", "all right");
            trips(ns).addTo(table);
            assertThat(table.toString()).startsWith("Answers     all right\n");
        }
    }

    @Test
    void theHintFitsTheSystem() throws IOException {
        Path link = Files.createSymbolicLink(folder.resolve("by-id"), Files.createFile(folder.resolve("ttyUSB3")));
        RoundTrips trips = trips(16_000_000);
        assertThat(trips.hint("Linux", link.toString(), 0)).contains("devices/ttyUSB3/latency_timer");
        assertThat(trips.hint("Windows 11", "COM4", 0))
                .contains("Device Manager", "COM4")
                .doesNotContain("/sys");
        assertThat(trips.hint("Mac OS X", "cu.usbserial-1", 0))
                .contains("Info.plist")
                .doesNotContain("/sys");
    }

    @Test
    void listPrintsOneObject() {
        assertThat(Prn.run("board list --json").json().get("ports").isArray()).isTrue();
    }

    @Test
    void aMissingPortIsCode3ForEveryCommand() throws Exception {
        Path missing = folder.resolve("missing");
        for (String command : new String[] {"board test", "cosim --board", "run phold --board"}) {
            Prn.run(command, missing).assertRefused(3, "there is no serial port " + missing);
        }
        Prn.run("board test", Files.createFile(missing)).assertRefused(3, "is not a serial port");
    }

    @ParameterizedTest
    @CsvSource({
        "run phold --board virtual --engine cycle, prn cosim --board",
        "run phold --board virtual --engine sequential, has no network",
        "run phold --board virtual --pairs 65, 1 to 64 ports",
        "run phold --board virtual --board-damage 2, from 0 to 1",
        "run phold --board virtual --board-mode fast, not one of free",
        "run phold --board no-such-port --board-damage 0.1, only a virtual board",
        "run phold --board-damage 0.1, needs --board",
        "run phold --baud 9600, needs --board",
        "board test virtual --baud 0, --baud must be",
        "board test no-such-port --baud 10000000, FT2232H adapter cannot make 10000000 baud",
        "board build hx8k --baud 7000000, FT2232H adapter cannot make 7000000 baud; its nearest is 8000000",
        "board build hx8k --baud 10500000, its nearest is 12000000",
        "board build icebreaker --baud 2500000, near enough to its adapter's",
        "run phold --rtl ., --rtl needs --board",
        "run phold --rtl . --board no-such-port, prn board build --rtl",
        "board test no-such-port --rtl ., prn board build --rtl",
        "board test virtual --cycles 0, --cycles must be",
        "run phold --gvt prn-count-rtl --engine cycle, needs the threads engine",
        "run phold --gvt prn-count-rtl --pairs 65, at most 64 pairs",
        "verify --gvt prn-count-rtl --pairs 65, at most 64 pairs",
        "verify --gvt prn-count-rtl --exhaustive, are in Verilator",
        "board virtual --elements 0, 1 to 64 elements",
        "board build ecp5, not one of hx8k",
        "board build icebreaker --ports 5, 1 to 4 ports",
        "board, subcommand"
    })
    void badUsageIsCode2(String line, String message) {
        Prn.run(line).assertRefused(2, message);
    }

    /** Runs a command in a JVM of its own, where it can be sent a signal. */
    private static Process start(String line) throws IOException {
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Dprn.cache=" + System.getProperty("prn.cache"),
                "-cp",
                System.getProperty("java.class.path"),
                Main.class.getName()));
        command.addAll(List.of(line.split(" ", -1)));
        return new ProcessBuilder(command)
                .redirectError(ProcessBuilder.Redirect.DISCARD)
                .start();
    }

    private static boolean isRunning() {
        return Thread.getAllStackTraces().keySet().stream()
                .anyMatch(thread -> thread.getName().equals("prn-network"));
    }

    private static JsonNode sequentialDigest() {
        return Prn.run(PHOLD + " --engine sequential").json().get("digest");
    }

    private static RoundTrips trips(long ns) {
        RoundTrips trips = new RoundTrips();
        trips.add(ns);
        return trips;
    }
}
