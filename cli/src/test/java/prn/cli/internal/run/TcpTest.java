package prn.cli.internal.run;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import prn.cli.internal.Prn;

@Tag("slow")
class TcpTest {
    /** A segment takes 10 ms on the bottleneck, and 1 ms on the other links. */
    private static final String ONE_FLOW = "run tcp --json --topology dumbbell --flows 1 --bottleneck-rate 832000"
            + " --bottleneck-delay 100ms --start-within 0s --record window --bottleneck-buffer ";

    /** 2 x 102 ms on the wires, 12 ms to send the segment, and 12 x 40 / 1040 ms to send its acknowledgment. */
    private static final double ROUND_TRIP = 0.216 + 0.012 / 26;

    @TempDir
    Path folder;

    private List<String[]> windows(int buffer) throws IOException {
        Path file = folder.resolve("window.csv");
        Prn.run(ONE_FLOW + buffer + " --output", file).json();
        return Files.readAllLines(file).stream()
                .skip(1)
                .map(line -> line.split(",", -1))
                .toList();
    }

    private static void assertColumn(List<String[]> rows, int column, double... expected) {
        assertThat(rows.stream()
                        .limit(expected.length)
                        .mapToDouble(row -> Double.parseDouble(row[column]))
                        .toArray())
                .containsExactly(expected, within(1e-4));
    }

    /**
     * The buffer holds 3.5 segments. In slow start, acknowledgments come 10 ms apart and each frees two segments, so
     * the queue grows by one for each, and the third of a round loses its second: 12 and 14 in the fourth round, and
     * then 20, 22 and 24. Twelve acknowledgments have taken the window to 13 when segments 13, 15 and 16 bring three
     * duplicates. The five holes are filled in slow start, up to the threshold of 6. That loses 28, after three steps
     * of 1 / window.
     */
    @Test
    void theWindowThroughTwoFastRetransmits() throws IOException {
        List<String[]> rows = windows(3640);
        assertColumn(rows, 1, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 1, 2, 3, 4, 5, 6, 6.1667, 6.3288, 6.4868, 1);
        assertColumn(rows, 0, 0, ROUND_TRIP, 2 * ROUND_TRIP, 2 * ROUND_TRIP + 0.01);
        assertThat(rows.get(13)).endsWith("6.0", "FAST_RETRANSMIT");
        assertThat(rows.get(22)).endsWith("3.0", "FAST_RETRANSMIT");
    }

    /**
     * With no buffer the second of two segments is lost, and one duplicate is too few. The second time-out is doubled.
     */
    @Test
    void theWindowThroughTwoTimeOuts() throws IOException {
        List<String[]> rows = windows(0);
        double trip = ROUND_TRIP;
        assertColumn(rows, 1, 1, 2, 3, 1, 2, 2.5, 1);
        assertColumn(rows, 0, 0, trip, 2 * trip, 2 * trip + 1, 3 * trip + 1, 4 * trip + 1, 4 * trip + 3);
        assertThat(rows.get(6)).endsWith("2.0", "TIME_OUT");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "--topology dumbbell --end 30",
                "--topology dumbbell --flows 20 --record-flow 7 --end 30",
                "--fan-out 2"
            })
    void tsharkCountsTheRetransmissionsThatTheModelReports(String flags) throws Exception {
        Path file = folder.resolve("link.pcap");
        JsonNode results = Prn.run("run tcp --json --threading inline " + flags + " --output", file)
                .json()
                .get("results");
        assertThat(tshark(file, "tcp.analysis.retransmission"))
                .isPositive()
                .isEqualTo(results.get("recordedRetransmissions").asLong());
        assertThat(tshark(file, "_ws.malformed || ip.checksum.status != 1 || tcp.analysis.lost_segment"))
                .isZero();
    }

    private static long tshark(Path file, String filter) throws Exception {
        Process process = new ProcessBuilder(
                        "tshark", "-n", "-o", "ip.check_checksum:TRUE", "-r", file.toString(), "-Y", filter)
                .redirectError(ProcessBuilder.Redirect.DISCARD)
                .start();
        long packets = new String(process.getInputStream().readAllBytes(), UTF_8)
                .lines()
                .count();
        assertThat(process.waitFor()).isZero();
        return packets;
    }

    @Test
    void aFullBottleneckDeliversNearlyItsRateAndNoMore() {
        JsonNode run = Prn.run("run tcp --json --engine sequential --topology dumbbell --end 100")
                .json();
        assertThat(run.at("/results/segmentsDelivered").asDouble() * 1040 * 8 / 100)
                .isBetween(0.8 * 1_500_000, 1_500_000.0);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "--engine cycle --cancellation lazy --check",
                "--threading dedicated --state-period 1",
                "--threading inline --partition round-robin",
                "--engine cycle --sync conservative"
            })
    void everyMachineGivesTheSequentialRun(String machine) {
        String model = "run tcp --json --fan-out 2 --end 3 ";
        JsonNode expected = Prn.run(model + "--engine sequential --output", folder.resolve("a.pcap"))
                .json();
        JsonNode run = Prn.run(model + "--pairs 3 " + machine + " --output", folder.resolve("b.pcap"))
                .json();
        List.of("digest", "results", "statistics")
                .forEach(key -> assertThat(run.required(key)).isEqualTo(expected.required(key)));
        assertThat(folder.resolve("b.pcap")).hasSameBinaryContentAs(folder.resolve("a.pcap"));
    }

    /** A packet takes 10 ms to send and 5 ms to cross, and at most three wait before it. */
    @Test
    void theSmallExampleOfANetwork() {
        JsonNode found = Prn.run("run --json --check", Prn.ROOT.resolve("docs/examples/Ping.java"))
                .json()
                .get("statistics");
        assertThat(found.at("/roundTripMs/min").asDouble()).isEqualTo(30);
        assertThat(found.at("/roundTripMs/max").asDouble()).isBetween(80.0, 90.1);
        assertThat(found.at("/dropped/mean").asDouble()).isPositive();
    }

    @Test
    void aProtocolThatChangesCannotBeItsOwnCopy() throws IOException {
        String source = Files.readString(Prn.ROOT.resolve("docs/examples/Ping.java"))
                .replace(
                        "record Pinger() implements Protocol {", "static class Pinger implements Protocol { long seen;")
                .replace("Echo echo =", "seen++; Echo echo =")
                .replace("return 0;", "return seen;");
        Prn.run("run", Files.writeString(folder.resolve("Ping.java"), source))
                .assertRefused(1, "its copy() returns itself");
    }

    @Test
    void aBufferTakesWhatFitsExactly() throws IOException {
        String source = Files.readString(Prn.ROOT.resolve("docs/examples/Ping.java"))
                .replace(
                        "host.setTimer((long) host.draw(GAP_NS), 0, 0);",
                        "for (int n = 0; n < 5; n++) host.observe(\"taken\", host.transmit(0, new Echo(0, true), 1250) ? 1 : 0);");
        JsonNode run = Prn.run("run --json", Files.writeString(folder.resolve("Ping.java"), source))
                .json();
        assertThat(run.at("/statistics/taken/mean").asDouble()).isEqualTo(0.8);
    }
}
