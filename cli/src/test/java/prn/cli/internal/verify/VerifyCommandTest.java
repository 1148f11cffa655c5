package prn.cli.internal.verify;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import prn.cli.internal.Prn;

@Tag("slow")
class VerifyCommandTest {
    private static final Path LEDGER = Prn.ROOT.resolve("docs/examples/Ledger.java");

    @TempDir
    Path folder;

    @Test
    void aFaultIsCaughtSavedAndReplayed() throws IOException {
        assertThat(Prn.run("verify --list-faults --json").json().get("faults").toString())
                .contains("\"paper-figure-7\"", "\"idle-clock\"");
        Path file = folder.resolve("found.json");
        JsonNode found =
                Prn.run("verify --fault late-sent-msg --json --save", file).json(1);
        assertThat(found.at("/counterexample/claim").asText()).isEqualTo("criterion-1");
        assertThat(Prn.run("verify --json --replay", file).json(1).get("steps")).isEqualTo(found.get("steps"));
        assertThat(Prn.run("verify --gvt afa2p --json --replay", file)
                        .json()
                        .get("passed")
                        .asBoolean())
                .isTrue();

        String text = Files.readString(file);
        Prn.run("verify --replay", Files.writeString(file, text.replace("\"version\" : 1", "\"version\" : 9")))
                .assertRefused(2, "needs a newer PRN");
        Prn.run("verify --replay", Files.writeString(file, text.substring(0, 90)))
                .assertRefused(2, "not valid JSON");
    }

    @Test
    void theVerdictSaysWhatWasCovered() {
        assertThat(Prn.run("verify --gvt fujimoto --pairs 70 --tries 3000").out())
                .contains("Covered: up to 70 pairs", "time 2^63 - 2");
        assertThat(Prn.run("verify --pairs 1 --tries 400 --json")
                        .json()
                        .at("/bounds/pairs")
                        .asInt())
                .isEqualTo(1);
        Prn.run("verify --pairs 0").assertRefused(2, "--pairs must be from 1 to 1024");
    }

    @Test
    void aReplayThatSkipsMovesIsNoPass() throws IOException {
        String text = Files.readString(Prn.ROOT.resolve("docs/examples/figure-7.json"));
        Path file = Files.writeString(folder.resolve("x.json"), text.replace("deliver 1", "deliver 9"));
        Prn.run("verify --replay", file).assertRefused(2, "1 move named a message");
    }

    @Test
    void tooFewTriesAreNoEvidence() {
        Prn prn = Prn.run("verify --tries 3");
        assertThat(prn.exitCode()).isEqualTo(1);
        assertThat(prn.out()).contains("never reached");
    }

    @Test
    void aUsersAlgorithmIsChecked() throws IOException {
        assertThat(Prn.run("verify --tries 5000 --json --gvt", LEDGER)
                        .json()
                        .get("schedules")
                        .asInt())
                .isEqualTo(5000);
        Path broken = Files.writeString(
                folder.resolve("Ledger.java"), Files.readString(LEDGER).replace("replace(null, message.time());", ""));
        assertThat(Prn.run("verify --gvt", broken, "--save", folder.resolve("x.json"))
                        .out())
                .contains("breaks criterion-1");
    }

    @Test
    @Tag("long")
    void aUsersAlgorithmIsSearchedInFull() {
        assertThat(Prn.run("verify --exhaustive --tries 100 --json --gvt", LEDGER)
                        .json()
                        .get("complete")
                        .asBoolean())
                .isTrue();
    }
}
