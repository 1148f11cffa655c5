package prn.cli.internal.run;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.BufferedOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.HexFormat;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import prn.cli.internal.Main;
import prn.cli.internal.Prn;

/** {@code prn run trace} on captures. */
class CaptureRunTest {
    private static final int ENDPOINTS = 250;

    @TempDir
    Path scratch;

    private static int source(int packet) {
        return packet % ENDPOINTS;
    }

    private static int destination(int packet) {
        return packet / 7 % ENDPOINTS;
    }

    /** Writes raw IP packets of 100 bytes, one a microsecond, within 10.0.0.0/24. */
    private Path capture(int packets) throws IOException {
        Path file = scratch.resolve("capture.pcap");
        try (DataOutputStream out = new DataOutputStream(new BufferedOutputStream(Files.newOutputStream(file)))) {
            out.write(HexFormat.of().parseHex("a1b2c3d40002000400000000000000000000ffff00000065"));
            for (int packet = 0; packet < packets; packet++) {
                int[] words = {
                    1, packet, 20, 100, 0x45000064, 0, 0, 0x0a000000 + source(packet), 0x0a000000 + destination(packet)
                };
                for (int word : words) {
                    out.writeInt(word);
                }
            }
        }
        return file;
    }

    @Test
    void aCaptureAndItsExportGiveOneDigest() throws IOException {
        Path export = Files.write(
                scratch.resolve("export.csv"),
                IntStream.range(0, 1000)
                        .mapToObj(packet ->
                                packet + "e-6,10.0.0." + source(packet) + ",10.0.0." + destination(packet) + ",100")
                        .toList());
        JsonNode expected =
                Prn.run("run trace --engine sequential --json", export).json();
        JsonNode found =
                Prn.run("run trace --engine cycle --json", capture(1000)).json();
        assertThat(found.get("trace")).isEqualTo(expected.get("trace"));
        assertThat(found.get("digest").asText())
                .isEqualTo(expected.get("digest").asText());
    }

    @Test
    void skippedPacketsAndACutAreReported() throws IOException {
        byte[] emptyPacketAndAHalf = HexFormat.of().parseHex("00000002000000000000000000000064" + "00000003");
        Path file = Files.write(capture(10), emptyPacketAndAHalf, StandardOpenOption.APPEND);
        Prn run = Prn.run("run trace --engine sequential --json", file);
        assertThat(run.json().at("/trace/packets").asInt()).isEqualTo(11);
        assertThat(run.err()).contains("cut off in the record at byte 400", "skipped 1 packet: no IP header");
    }

    @Test
    void aCaptureOfWhichNothingCanBeReplayedIsCode2() throws IOException {
        byte[] emptyPacket = HexFormat.of().parseHex("00000002000000000000000000000064");
        Prn.run("run trace", Files.write(capture(0), emptyPacket, StandardOpenOption.APPEND))
                .assertRefused(2, "capture.pcap: no packet can be replayed: no IP header");
    }

    @Test
    void theWarningAboutGapsNamesTheFlagThatReadsThem() throws IOException {
        Path file = Files.writeString(scratch.resolve("gaps.csv"), "0,a,b\n5,b,a\n1,a,b\n3,b,a\n");
        assertThat(Prn.run("run trace --engine sequential", file).err()).contains("add --gaps");
        Prn run = Prn.run("run trace --engine sequential --json --gaps", file);
        assertThat(run.json().at("/trace/spanNs").asLong()).isEqualTo(9_000_000_000L);
        assertThat(run.err()).isEmpty();
        Prn.run("run trace --gaps", capture(1)).assertRefused(2, "--gaps is for a CSV file");
    }

    @Test
    @Tag("long")
    void aMillionPacketsRunIn256Megabytes() throws IOException, InterruptedException {
        Path out = scratch.resolve("out");
        Path err = scratch.resolve("err");
        Process process = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-Xmx256m",
                        "-cp",
                        System.getProperty("java.class.path"),
                        Main.class.getName(),
                        "run",
                        "trace",
                        capture(1_000_000).toString(),
                        "--json")
                .redirectOutput(out.toFile())
                .redirectError(err.toFile())
                .start();
        try {
            JsonNode result = new Prn(process.waitFor(), Files.readString(out), Files.readString(err)).json();
            assertThat(result.at("/trace/packets").asInt()).isEqualTo(1_000_000);
            assertThat(result.get("committedEvents").asInt()).isEqualTo(2_000_000);
        } finally {
            process.destroyForcibly().waitFor();
        }
    }
}
