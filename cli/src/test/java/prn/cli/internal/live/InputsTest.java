package prn.cli.internal.live;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import prn.cli.internal.Prn;

@Tag("slow")
class InputsTest {
    private static final String HEADER = "{'format': 'prn-inputs', 'version': 1}\n";
    private static final String PHOLD = "run phold --lps 16 --json ";

    @TempDir
    Path folder;

    private Path file(String text) throws IOException {
        return Files.writeString(folder.resolve("in.jsonl"), text.replace('\'', '"'));
    }

    /** The stored file is as version 1 was first written, and must always give this digest. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "--engine sequential",
                "--engine cycle --pairs 5",
                "--check",
                "--sync yawns",
                "--sync conservative",
                "--sync best-fit",
                "--sync elastic --partition profile"
            })
    void aStoredRecordingRepeatsOnAnyMachine(String machine) throws IOException {
        Path stored = Prn.ROOT.resolve("cli/src/test/resources/prn/cli/internal/live/inputs-1.jsonl");
        Prn replay = Prn.run(PHOLD + machine + " --inputs", stored);
        assertThat(Files.readString(stored))
                .contains("\"digest\":" + replay.json().get("digest"));
        assertThat(replay.err()).isEmpty();
        assertThat(Prn.run(PHOLD + "--seed 2 --pace 1000 --inputs", stored).err())
                .contains("had the digest", "prn run phold --lps 16");
    }

    @Test
    void linesMayBeInAnyOrderButForThoseOfOneLpAndTime() throws IOException {
        List<String> lines = List.of(
                "{'time': 9, 'lp': 1, 'value': 1}", "{'time': 9, 'lp': 1, 'value': 2}", "{'time': 0.0, 'lp': 2e0}");
        List<JsonNode> digests = new ArrayList<>();
        for (String order : List.of("012", "201", "102", "01")) {
            String text = HEADER
                    + order.chars()
                            .mapToObj(index -> lines.get(index - '0') + "\r\n\n")
                            .collect(Collectors.joining());
            digests.add(Prn.run(PHOLD + "--end 2 --inputs", file(text)).json().get("digest"));
        }
        assertThat(digests.get(0)).isEqualTo(digests.get(1));
        assertThat(digests.subList(1, 4)).doesNotHaveDuplicates();
    }

    @Test
    void aServedReplayRecordsBothAndAnEndOfItsOwnCounts() throws Exception {
        Path given = file(HEADER + "{'time': 7, 'lp': 5, 'kind': 1}\n{'end': 8, 'digest': ''}\n");
        Path both = folder.resolve("both.jsonl");
        Path model = Served.relay(folder);
        try (Served run = new Served("run " + model + " --end 1 --inputs " + given + " --record-inputs " + both)) {
            Client client = run.connect("?from=0").reach(8);
            client.reach(run.inject("'lp': 5, 'kind': 1, 'time': 20") + 1);
            assertThat(run.stop().get("digest"))
                    .isEqualTo(Prn.run("run --json", model, "--inputs", both)
                            .json()
                            .get("digest"));
        }
        assertThat(Files.readAllLines(both)).hasSize(4);
        Prn.run("run --serve 0", model, "--inputs", both, "--record-inputs", both)
                .assertRefused(2, "would write over");
    }

    /** One is from a file, and one from a client. A third, for the same LP and time, comes after resuming. */
    @Test
    void aCheckpointKeepsInputsThatWait() throws Exception {
        Path model = Served.relay(folder);
        Path saved = folder.resolve("saved");
        String first = HEADER + "{'time': 9000, 'lp': 5, 'kind': 1, 'value': 1}\n";
        try (Served run = new Served(
                "run " + model + " --engine cycle --pace 0.001 --checkpoint " + saved + " --inputs " + file(first))) {
            run.post("/api/step", "{'ticks': 5}").json();
            run.inject("'lp': 5, 'kind': 1, 'value': 2, 'time': 9000");
            run.stop();
        }
        Files.delete(folder.resolve("in.jsonl"));
        Prn.run("resume " + saved + " --serve 0 --record-inputs", folder.resolve("x"))
                .assertRefused(2, "needs the run from its start");
        Prn.run("resume " + saved + " --inputs", folder.resolve("x")).assertRefused(2, "--inputs decides the result");
        try (Served again = new Served("resume " + saved + " --engine threads --pace 0.001")) {
            again.inject("'lp': 5, 'kind': 1, 'value': 3, 'time': 9000");
            again.post("/api/step", "{'ticks': 9000}").json();
            String all = first
                    + "{'time': 9000, 'lp': 5, 'kind': 1, 'value': 2}\n{'time': 9000, 'lp': 5, 'kind': 1, 'value': 3}";
            assertThat(again.stop().get("digest"))
                    .isEqualTo(Prn.run("run --json", model, "--inputs", file(all))
                            .json()
                            .get("digest"));
        }
        assertThat(Prn.run("resume " + saved + " --json").json().has("live")).isFalse();
    }

    /** While node 1 is busy, it has the least clock, and so sends what is injected. */
    @Test
    void anotherProcessInjectsAndAnswersAtLength() throws Exception {
        Path model = Served.relay(folder);
        Path recorded = folder.resolve("recorded.jsonl");
        try (Served run = new Served("run " + model + " --processes 2 --record-inputs " + recorded)) {
            run.inject("'lp': 4, 'kind': 6");
            run.inject("'lp': 5, 'kind': 5");
            Served.await(() -> run.gvt() > 10);
            run.post("/api/pause", "").json();
            run.inject("'lp': 3, 'kind': 1, 'value': 1");
            run.inject("'lp': 3, 'kind': 1, 'value': 2");
            run.post("/api/step", "{'ticks': 20}").json();
            assertThat(run.get("/api/lps/4").json().at("/state/values/8999").asLong())
                    .isEqualTo(8999L << 40);
            assertThat(run.stop().get("digest"))
                    .isEqualTo(Prn.run("run --json", model, "--inputs", recorded)
                            .json()
                            .get("digest"));
        }
    }

    @Test
    void aRecordingThatWasCutShortBringsAWarning() throws IOException {
        Prn run =
                Prn.run(PHOLD + "--end 1 --inputs", file("{'format': 'prn-inputs', 'version': 1, 'run': ['phold']}\n"));
        assertThat(run.err()).contains("does not say where its run ended");
        assertThat(run.exitCode()).isZero();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            ``                                          | line 1: not valid JSON
            {'time': 1, 'lp': 0}                        | line 1: its "format" is not "prn-inputs"
            {'format': 'prn-inputs', 'version': 2}      | needs a newer PRN
            HEADER{'time': 1, 'lp': 16}                 | line 2: "lp" must be from 0 to 15
            HEADER{'lp': 1}                             | line 2: "time" is missing
            HEADER{'time': -1, 'lp': 1}                 | line 2: "time" must be from 0
            HEADER{'time': 1, 'lp': 1, 'val             | line 2: not valid JSON
            HEADER{'time': 1, 'lp': 1}{'time': 2}       | line 2: not valid JSON
            HEADER{'time': 1, 'lp': 1, 'lp': 2}         | line 2: not valid JSON
            HEADER{'end': 1, 'digest': ''};{'time': 0}  | line 3: nothing may follow
            """)
    void aBadFileIsRefusedByItsLine(String text, String message) throws IOException {
        Prn.run(PHOLD + "--inputs", file(text.replace("HEADER", HEADER).replace(";", "\n")))
                .assertRefused(2, message);
    }
}
