package prn.cli.internal.run;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import prn.cli.internal.Prn;

class PartitionOptionsTest {
    private static final String FOUR_LPS = "run phold --lps 4 --remote 1 --end 20 --engine cycle";

    @TempDir
    Path folder;

    private static long remoteEvents(String line, Object... more) {
        return Prn.run(line.replaceFirst("run", "run --json"), more)
                .json()
                .required("remoteEvents")
                .asLong();
    }

    /** The profile sees about a third of each run, so it is judged mostly on events that it has not seen. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "pcs --cells-x 20 --cells-y 20 --portables 10 --end 600",
                "traffic --intersections-x 20 --intersections-y 20 --cars 6",
                "airport --airports-x 20 --airports-y 20 --planes 10 --end 2000",
                "epidemic --regions 40 --min-people 10 --max-people 10 --refresh-interval 200 --end 15000"
            })
    @Tag("slow")
    void profileIsNeverWorseThanBlockAndFarBetterOnShuffledLps(String model) {
        for (int pairs : new int[] {2, 4, 7}) {
            String run = "run " + model + " --engine cycle --gvt mattern --pairs " + pairs;
            String profile = " --partition profile --profile-events 20000";
            assertThat(remoteEvents(run + profile)).as(run).isLessThanOrEqualTo(remoteEvents(run));
            assertThat(remoteEvents(run + " --shuffle-lps" + profile))
                    .as(run)
                    .isLessThan(remoteEvents(run + " --shuffle-lps") / 3);
        }
    }

    @Test
    void profileBalancesEventsRatherThanLps() throws IOException {
        // Blocks would put both busy pairs of endpoints on one host, with nothing remote and nothing in parallel.
        List<String> ends = List.of("a,b", "c,d", "e,f", "g,h");
        StringBuilder csv = new StringBuilder("time,source,destination\n");
        IntStream.range(0, 400)
                .forEach(packet -> csv.append(packet + "," + ends.get(packet % (packet < 4 ? 4 : 2)) + "\n"));
        Path trace = Files.writeString(folder.resolve("trace.csv"), csv);
        long blockNs = emulatedNs("run trace --json --engine cycle --partition block", trace);
        assertThat(emulatedNs("run trace --json --engine cycle --partition profile", trace))
                .isLessThan(blockNs * 6 / 10);
    }

    private static long emulatedNs(String line, Object... more) {
        return Prn.run(line, more).json().required("emulatedNs").asLong();
    }

    @Test
    void aggregationSavesTheTimeThatMessagesCost() {
        String run = "run phold --end 10 --json --engine cycle --event-time 2us --message-time 20us --aggregate ";
        assertThat(emulatedNs(run + 10)).isLessThan(emulatedNs(run + 1) / 2);
    }

    @Test
    void aFileMeansWhatTheNamedPartitioningsDo() throws IOException {
        Path alternate =
                Files.writeString(folder.resolve("a"), "% by hand\r\n0\r\n 1 \r\n\r\n0\r\n1", StandardCharsets.UTF_16);
        long roundRobin = remoteEvents(FOUR_LPS + " --partition round-robin");
        assertThat(remoteEvents(FOUR_LPS + " --partition", alternate)).isEqualTo(roundRobin);
        assertThat(remoteEvents(FOUR_LPS + " --partition round-robin --block-size 2"))
                .isEqualTo(remoteEvents(FOUR_LPS))
                .isNotEqualTo(roundRobin);
        assertThat(Prn.run(FOUR_LPS + " --pairs 3 --partition", alternate).err())
                .contains("is for 2 hosts");
    }

    @Test
    void theGraphIsWrittenAsMetisReadsIt() throws IOException {
        Path trace = Files.writeString(folder.resolve("t.csv"), "time,source,destination\n0,a,b\n1,b,a\n2,b,c\n");
        Path graph = folder.resolve("graph");
        Prn.run("run trace --json --engine cycle --partition profile --profile-graph", graph, trace)
                .json();
        assertThat(Files.readAllLines(graph)).containsExactly("3 2 011", "3 2 2", "4 1 2 3 1", "2 2 1");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "0;1;0|places 3 LPs, but the model has 4",
                ";|places 0 LPs",
                "0;1;2;0|names host 2, but --pairs 2 has hosts 0 to 1",
                "0;-1;0;1|line 2: '-1' is not a host's number",
                "4 4 011;2 3|line 1: '4 4 011' is not",
                "0;99999999999;0;1|line 2"
            })
    void aFileThatDoesNotFitIsRefused(String lines, String message) throws IOException {
        Path file = Files.writeString(folder.resolve("parts"), lines.replace(';', '\n'));
        Prn.run(FOUR_LPS + " --partition", file).assertRefused(2, message);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "--partition blocks|'blocks' is not block, round-robin, profile, or a file",
                "--block-size 2|--block-size is for --partition round-robin",
                "--partition round-robin --block-size 0|--block-size must be from 1",
                "--partition profile --profile-events 0|--profile-events must be from 1",
                "--aggregate 0|--aggregate must be from 1 to 65536"
            })
    void badFlagsAreRefused(String flags, String message) {
        Prn.run(FOUR_LPS + " " + flags).assertRefused(2, message);
    }
}
