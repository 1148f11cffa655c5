package prn.cli.internal.journal;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import prn.cli.internal.Archives;
import prn.cli.internal.Main;
import prn.cli.internal.Prn;

class JournalCommandTest {
    /** Recorded by {@code prn run phold --engine cycle --pairs 3 --lps 6 --remote 1 --end 4}. Never to be replaced. */
    @TempDir
    Path stored;

    @TempDir
    Path scratch;

    @BeforeEach
    void unpackStoredJournal() throws IOException {
        Archives.unpack(getClass().getResourceAsStream("format-1.zip"), stored);
    }

    @Test
    void format1StillOpens() throws NoSuchAlgorithmException {
        JsonNode report = Prn.run("journal check --json", stored).json();
        assertThat(report.get("verdict").asText()).isEqualTo("passed");
        assertThat(report.get("goodRecords").asInt()).isEqualTo(556);
        assertThat(report.at("/end/digest").asText()).isEqualTo("fff66848188e1d92");
        byte[] csv = Prn.run("journal show --format csv", stored).out().getBytes(StandardCharsets.UTF_8);
        assertThat(HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(csv)))
                .isEqualTo("e7f30ed91df368952fa6332d0c61e966e46990fa5ac580cc3ca7d7cf81280626");
    }

    @ParameterizedTest
    @ValueSource(strings = {"cycle", "threads"})
    void aRecordedRunPasses(String engine) {
        Path journal = scratch.resolve("new folder/run");
        JsonNode run = Prn.run("run phold --lps 64 --end 20 --json --engine", engine, "--journal", journal)
                .json();
        JsonNode report = Prn.run("journal check --json", journal).json();
        assertThat(report.at("/run/engine").asText()).isEqualTo(engine);
        assertThat(report.at("/end/digest")).isEqualTo(run.get("digest"));
        assertThat(Prn.run("journal check", journal).out()).contains("complete", "criterion-1", "Passed.");
    }

    @Test
    void nothingIsOverwritten() throws IOException {
        byte[] before = Files.readAllBytes(queueFile());
        Prn.run("run phold --journal", stored).assertRefused(2, "never overwrites");
        Prn.run("run phold --journal", queueFile()).assertRefused(2, "never overwrites");
        assertThat(queueFile()).hasBinaryContent(before);
    }

    @Test
    void aRefusedRunLeavesNoFolder() {
        Path journal = scratch.resolve("run");
        Prn.run("run phold --engine sequential --journal", journal).assertRefused(2, "sequential engine");
        Prn.run("run phold --pairs 0 --journal", journal).assertRefused(2, "--pairs");
        assertThat(journal).doesNotExist();
    }

    @Test
    void aFailedModelLeavesAnIncompleteJournalThatSaysWhy() throws IOException {
        Path model = Files.writeString(scratch.resolve("Broken.java"), """
                import prn.sim.*;
                public class Broken implements Model {
                    public int lps() { return 2; }
                    public void start(Lp lp) { throw new IllegalStateException("out of coffee"); }
                    public void handle(Lp lp, Event event) {}
                }
                """);
        Path journal = scratch.resolve("run");
        Prn.run("run", model, "--journal", journal).assertRefused(1, "out of coffee");
        JsonNode report = Prn.run("journal check --json", journal).json(1);
        assertThat(report.get("verdict").asText()).isEqualTo("incomplete");
        assertThat(report.get("incomplete").asText()).contains("the run failed", "out of coffee");
    }

    @Test
    void aCutJournalShowsItsGoodRecordsAndFails() throws IOException {
        byte[] whole = Files.readAllBytes(queueFile());
        Files.write(queueFile(), Arrays.copyOf(whole, whole.length - 20));
        String where = "incomplete after record 556, at byte 11,916 of 19700101F.cq4: the file is cut short";

        Prn check = Prn.run("journal check", stored);
        assertThat(check.exitCode()).isEqualTo(1);
        assertThat(check.out()).contains(where, "undecided").doesNotContain("Passed");
        Prn show = Prn.run("journal show --format jsonl", stored);
        show.assertRefused(1, where);
        assertThat(show.out()).hasLineCount(556);
        assertThat(Prn.run("journal show --limit 1 --json", stored)
                        .json(1)
                        .at("/damage/offset")
                        .asInt())
                .isEqualTo(11_916);

        Files.delete(queueFile());
        assertThat(Prn.run("journal check --json", stored)
                        .json(1)
                        .get("incomplete")
                        .asText())
                .contains("before the first record");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "--kind sent | 15",
                "--kind sent-antimessage,gvt | 71",
                "--from 61 --to 65 | 5",
                "--from 60 --to 67 --pair 0,2 | 2",
                "--from 60 --to 67 --min-time 839441 --max-time 2084660 | 3",
                "--kind vector --limit 7 | 7",
                "--limit 0 | 0"
            })
    void filtersChooseRecords(String flags, int records) {
        assertThat(Prn.run("journal show --json " + flags, stored).json().get("records"))
                .hasSize(records);
    }

    @Test
    void everyFormatGivesTheSameRecord() throws IOException {
        assertThat(show("text").get(1))
                .endsWith("62        216260    1  sent-event           peer=2 time=2084660 sequence=0 lp=5 mark=0");
        assertThat(show("csv"))
                .containsExactly(
                        "record,ns,pair,kind,peer,time,sequence,lp,mark,control,a,b,c,tag,values,tags",
                        "62,216260,1,sent-event,2,2084660,0,5,0,,,,,,,",
                        "63,216260,1,holding,,inf,,,,,,,,,,");
        ObjectMapper mapper = new ObjectMapper();
        assertThat(mapper.readTree(show("jsonl").get(0)).get("time").asLong()).isEqualTo(2_084_660);
        assertThat(mapper.readTree(show("jsonl").get(1)).get("time").isNull()).isTrue();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "--kind sen | is not one of holding, gvt-read",
                "--pair 3 | --pair must be from 0 to 2",
                "--from 0 | --from",
                "--from 5 --to 4 | --to",
                "--min-time 5 --max-time 4 | --max-time",
                "--limit -1 | --limit",
                "--format xml | is not one of text, csv, jsonl",
                "--format csv --json | --json prints one object"
            })
    void badFlagsAreRefused(String flags, String message) {
        Prn.run("journal show " + flags, stored).assertRefused(2, message);
    }

    @ParameterizedTest
    @ValueSource(strings = {"check", "show"})
    void whatIsNotAJournalIsRefused(String command) {
        Prn.run("journal", command, scratch).assertRefused(2, "is not a journal");
        Prn.run("journal", command, scratch.resolve("none")).assertRefused(2, "no such folder");
        Prn.run("journal", command, queueFile()).assertRefused(2, "not a folder");
        Prn.run("journal", command).assertRefused(2, "DIR");
        Prn.run("journal").assertRefused(2, "check or show");
    }

    @Test
    void aClosedOutputIsReportedOnce() {
        PrintWriter closed = new PrintWriter(new StringWriter());
        closed.close();
        StringWriter err = new StringWriter();
        assertThat(Main.execute(closed, new PrintWriter(err, true), "journal", "show", stored.toString()))
                .isEqualTo(3);
        assertThat(err.toString()).containsOnlyOnce("cannot write to standard output");
    }

    private List<String> show(String format) {
        return Prn.run("journal show --from 62 --to 63 --format", format, stored)
                .out()
                .lines()
                .toList();
    }

    private Path queueFile() {
        return stored.resolve("19700101F.cq4");
    }
}
