package prn.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Users' text stays text, and output has somewhere to go before there is any. */
@Tag("slow")
class OutputTest {
    private static final String FORGERY = "x:\nForged\u001b[2J\r";
    private static final String IN_SOURCE = "x:\\nForged\\033[2J\\r\\u202e\\u2028";

    @TempDir
    Path folder;

    private static void assertHarmless(String text) {
        assertThat(text).contains("Forged").doesNotContainPattern("(?m)^\\s*Forged|[\\x1b\\r\\u202e\\u2028]");
    }

    private static void assertHarmless(Prn prn) {
        assertHarmless(prn.out() + prn.err());
    }

    @Test
    void aModelsKeysValuesAndExceptions() {
        assertHarmless(Prn.run(
                "run",
                Models.write(
                        folder,
                        "public Map<String, Object> results(FinalState s) { return Map.of(\"" + IN_SOURCE
                                + "\", List.of(\"" + IN_SOURCE + "\")); }",
                        "")));
        assertHarmless(
                Prn.run("run", Models.write(folder, "", "if (lp.id() == 0) throw new Error(\"" + IN_SOURCE + "\");")));
    }

    @Test
    void fileNames() throws IOException {
        Path place = Files.createDirectory(folder.resolve(FORGERY));
        Path model = Models.write(place, "", "");
        assertHarmless(Prn.run("run", place.resolve("Missing.java")));
        assertHarmless(Prn.run("run --journal", folder.resolve("journal"), model));
        assertHarmless(Prn.run("journal check", folder.resolve("journal")));
        assertHarmless(Prn.run("verify --fault idle-clock --save", place.resolve("x.json")));
        assertHarmless(Prn.run("generate web --packets 5 --out", place.resolve("web.csv")));

        Path partition = Files.writeString(place.resolve("p"), "0\n1\n0\n1\n0\n1\n");
        assertHarmless(Prn.run("measure --seeds 1 --partition", "block," + partition, "--out", place, model));
        for (String file : new String[] {"points.csv", "runs.csv", "histograms.hlog"}) {
            assertHarmless(Files.readString(place.resolve(file)));
        }
    }

    /** The runs would take days. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "run phold --end 1e9 --report",
                "run phold --end 1e9 --vcd",
                "run phold --end 1e9 --journal",
                "run phold --end 1e9 --partition profile --profile-graph",
                "measure phold --end 1e9 --out",
                "compare phold --end 1e9 --out",
                "verify --tries 1e9 --save",
                "board build hx8k --out"
            })
    void aPathThatCannotBeWrittenIsRefusedBeforeTheWork(String line) throws IOException {
        Path file = Files.writeString(folder.resolve("file"), "kept");
        Prn.run(line, file.resolve("below")).assertRefused(3, "cannot ");
        assertThat(folder).isDirectoryNotContaining(path -> !path.equals(file));
    }

    @Test
    void anInputIsNotWrittenOver() {
        Path model = Models.write(folder, "", "");
        Prn.run("run", model, "--report=" + folder.resolve("./M.java")).assertRefused(2, "--report would write over");
        Prn.run("verify --gvt", model, "--save", model).assertRefused(2, "--save would write over");
        assertThat(model).content().contains("implements Model");
    }

    @Test
    void theTrialLeavesNothingBehind() {
        Prn.run("run phold --end 1e9 --report", folder).assertRefused(3, "it is a folder");
        Prn.run("board build hx8k --out", folder.resolve("new/x.bin")).assertRefused(3, "cannot write");
        Prn.run("run nothing --report", folder.resolve("new/deeper/run.html")).assertRefused(2, "there is no model");
        assertThat(folder).isEmptyDirectory();
    }
}
