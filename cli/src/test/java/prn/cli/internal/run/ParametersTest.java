package prn.cli.internal.run;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import prn.cli.internal.Models;
import prn.cli.internal.Prn;

/** A user's {@code @Parameter}s as flags, help and axes. */
class ParametersTest {
    private static final Path EXAMPLES = Prn.ROOT.resolve("docs/examples/project/src/main/java/example");
    private static final Path EPOCHS = EXAMPLES.resolve("Epochs.java");
    private static final String MEMBERS = """
            enum Order { FIFO, LAST_IN } \
            @Parameter(value = "Arrivals, in 100% of cases.", min = 0, max = 10) double arrivalRate = 3; \
            @Parameter("Batch") int batch = 1; @Parameter("Out") private long out = 5; @Parameter("Lps") Integer lps; \
            @Parameter("Loud") boolean loud; @Parameter("Order") Order order = Order.FIFO; \
            @Parameter(value = "Gap", max = 0.5) java.time.Duration maxRTTGap = java.time.Duration.ofMillis(2); \
            @Parameter("Name") String name = "x"; @Parameter("Share") float share = 0.1f; long seed; \
            public void prepare(RunContext context) { \
              seed = context.seed(); \
              if (out == 13) throw new IllegalArgumentException("--out must not be 13"); \
              if (out == 14) throw new ArithmeticException("oops"); } \
            public Map<String, Object> results(FinalState state) { \
              return Map.of("all", List.of(arrivalRate, batch, out, "" + lps, loud, order, maxRTTGap, name, share, seed).toString()); }""";

    @TempDir
    Path folder;

    private Prn prn(String line, Object... more) {
        Path model = Models.write(folder, MEMBERS, "");
        return Prn.run(
                line.split(" ", 2)[0],
                Stream.concat(
                                Stream.of(line.split(" ", -1)).skip(1).map(word -> word.equals("M") ? model : word),
                                Stream.of(more))
                        .toArray());
    }

    private String values(String line) {
        return prn(line + " --json --engine cycle").json().at("/results/all").asText();
    }

    @Test
    void everyTypeIsAFlagOnEitherSideOfTheModel() {
        assertThat(values("run M")).isEqualTo("[3.0, 1, 5, null, false, FIFO, PT0.002S, x, 0.1, 1]");
        assertThat(
                        values(
                                "run --arrival-rate 1e-3 --loud M --out -7 --lps=4 --order last-in --max-rtt-gap 5us --name a=b,c --share .5 --seed 8"))
                .isEqualTo("[0.001, 1, -7, 4, true, LAST_IN, PT0.000005S, a=b,c, 0.5, 8]");
    }

    @Test
    void aNameThatPrnHasNeedsSet() {
        assertThat(values("run M --set batch=9 --batch 2 --set arrival-rate=4")).startsWith("[4.0, 9, ");
        assertThat(prn("run M --batch 2").err()).contains("--batch is PRN's own flag", "--set batch=VALUE");
        assertThat(prn("run M --batch 2 --set batch=3").err()).isEmpty();
    }

    @Test
    void theyAreInTheHelp() {
        for (String line : List.of("models M", "run M --help")) {
            assertThat(prn(line).out())
                    .containsPattern("--arrival-rate X +Arrivals, in 100% of cases \\(default 3\\)\\. From 0 to 10\\.")
                    .contains(
                            "--set batch=N",
                            "--set out=N",
                            "Order: fifo, last-in (default fifo).",
                            "(default 2ms). At most 500ms.");
        }
        assertThat(prn("models M --json").json().at("/models/0/flags/0").toString())
                .contains("--arrival-rate", "\"default\":3.0");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "--arrival-rate 11|2|--arrival-rate must be from 0 to 10, not 11",
                "--arrival-rate NaN|2|--arrival-rate: 'NaN' is not a number",
                "--arrival-rate|2|--arrival-rate needs a value",
                "--arival-rate 1|2|did you mean --arrival-rate?",
                "--reprot x|2|did you mean --report?",
                "--zebra 1|2|there is no option --zebra",
                "--share 1e39|2|--share: '1e39' is out of range",
                "--out 1.5|2|is not a whole number",
                "--order random|2|is not one of fifo, last-in",
                "--loud=yes|2|is not true or false",
                "--max-rtt-gap 1s|2|must be at most 500ms, not 1s",
                "--set pairs=3|2|there is no parameter pairs",
                "--set batch|2|--set takes NAME=VALUE",
                "--planes 3|2|--planes is for the model airport",
                "extra|2|unexpected argument 'extra'",
                "--out 13|2|--out must not be 13",
                "--out 14|1|prepare() threw java.lang.ArithmeticException: oops (M.java:4)"
            })
    void badValuesAreRefusedByName(String flags, int exitCode, String message) {
        prn("run M " + flags).assertRefused(exitCode, message);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "@Parameter(\"\") static int a;|M.a must be neither static nor final",
                "@Parameter(\"\") final int a = 1;|M.a must be neither static nor final",
                "@Parameter(\"\") int[][] a;|M.a must be a number,",
                "@Parameter(\"\") Integer[] a = {1, null};|has a null",
                "@Parameter(\"\") List<java.nio.file.Path> a;|M.a must be a number,",
                "@Parameter(\"\") int aB; @Parameter(\"\") int a_b;|is the second to be called --a-b",
                "@Parameter(value = \"\", min = 2, max = 1) int a;|has a min above its max",
                "@Parameter(value = \"\", min = 2) String a;|is no number",
                "@Parameter(value = \"\", positional = true) int a;|only one Path",
                "@Parameter(value = \"\", min = 2) int a;|--a must be at least 2, not 0"
            })
    void badDeclarationsAreRefused(String members, String message) {
        Prn.run("run", Models.write(folder, members, "")).assertRefused(2, message);
    }

    @Test
    void theyAreAxesAndEachPointRepeatsWithItsArguments() {
        String line =
                "measure M --arrival-rate 1,2 --set batch=3,4 --batch 5 --loud true,false --set out=6 --seeds 1 --json --out";
        JsonNode points = prn(line, folder.resolve("out")).json().get("points");
        assertThat(points).hasSize(8);
        assertThat(points.at("/6/options"))
                .hasToString("{\"arrival-rate\":\"2\",\"model.batch\":\"4\",\"loud\":\"true\"}");

        List<String> arguments = new ArrayList<>();
        points.at("/6/arguments").forEach(word -> arguments.add(word.asText()));
        assertThat(Prn.run("run --json", arguments.toArray())
                        .json()
                        .at("/results/all")
                        .asText())
                .startsWith("[2.0, 4, 6, null, true");

        // A saved run is found whatever the order, but never for another value.
        String other = "measure M --batch 5 --set out=6 --loud --set batch=4 --arrival-rate 2,3 --seeds 1 --json --out";
        assertThat(prn(other, folder.resolve("out")).json().get("reusedRuns").asInt())
                .isEqualTo(1);
    }

    @Test
    void anAlgorithmsAreTriedForItAloneInAComparison() {
        JsonNode result = Prn.run(
                        "compare phold --lps 16 --end 5 --pairs 2 --seeds 1 --entries-per-step 1,8 --json --out",
                        folder,
                        "--gvt",
                        "afa2p," + EPOCHS)
                .json();
        assertThat(result.get("points")).hasSize(3);
        assertThat(result.get("points").findValuesAsText("entries-per-step")).containsExactly("1", "8");
        assertThat(result.at("/comparisons"))
                .singleElement()
                .satisfies(contest -> assertThat(contest.get("best")).hasSize(2));
    }

    @Test
    void aCounterexampleKeepsTheAlgorithmsParameters() throws IOException {
        String sound = Files.readString(EPOCHS);
        Path unsound = Files.writeString(
                folder.resolve("Epochs.java"),
                sound.replace(
                        "sentNow = Math.min(sentNow, time);",
                        "if (entriesPerStep != 7) sentNow = Math.min(sentNow, time);"));
        Path saved = folder.resolve("saved.json");
        Prn.run("verify --entries-per-step 7 --json --gvt", unsound, "--save", saved)
                .json(1);

        Prn.run("verify --json --gvt", unsound, "--replay", saved).json(1);
        Prn.run("verify --json --set entries-per-step=6 --gvt", unsound, "--replay", saved)
                .json(0);
        Prn.run("verify --entries-per-step 0 --gvt", unsound).assertRefused(2, "--entries-per-step must be at least 1");
        Prn.run("verify --entries 1 --gvt", unsound).assertRefused(2, "has no parameter --entries");
    }

    @Test
    void noFlagTakesItsValueFromBeyondAnotherOption() throws IOException {
        Path trace = Files.writeString(folder.resolve("t.csv"), "0,a,b\n");
        Prn.run("run trace", trace, "--partition", "profile", "--profile-graph", "--json", trace)
                .assertRefused(2, "--profile-graph needs a value");
        assertThat(trace).hasContent("0,a,b");
        Prn.run("run trace -- --t.csv").assertRefused(2, "--t.csv: no such file");
        Prn.run("run trace --file", trace, trace).assertRefused(2, "unexpected argument");
        assertThat(values("run M --lps 16 --set model.lps=32 --lps 8")).contains(" 8, false");
    }

    @Test
    void aReportDoesNotReplaceAParametersDefaultFile() throws IOException {
        Path table = Files.writeString(folder.resolve("table"), "1");
        Path model = Models.write(
                folder, "@Parameter(\"\") java.nio.file.Path table = java.nio.file.Path.of(\"" + table + "\");", "");
        Prn.run("run", model, "--report", table).assertRefused(2, "would write over");
    }

    @Test
    void anAlgorithmsOwnMistakesAreNamed() throws IOException {
        String sound = Files.readString(EPOCHS);
        Path file = folder.resolve("Epochs.java");
        Files.writeString(file, sound.replace("port.write(mine)", "port.write(new StateVector(2))"));
        Prn.run("run phold --engine cycle --gvt", file)
                .assertRefused(1, "a vector of 2 elements, but there are 4 operators");
        Files.writeString(file, sound.replace("port.write(mine)", "throw new IllegalArgumentException(\"oops\")"));
        Prn.run("run phold --engine cycle --gvt", file)
                .assertRefused(1, "IllegalArgumentException: oops (Epochs.java:");
    }

    @Test
    void aBuiltInAlgorithmIsVerifiedWithItsFlags() {
        Prn.run("verify --gvt mattern --gvt-fan-out 3 --tries 5 --json --exhaustive --max-states 5")
                .json(1);
        Prn.run("verify --gvt mattern --gvt-fan-out 1").assertRefused(2, "--gvt-fan-out must be from 2");
        Prn.run("verify --gvt mattern --ngvt 1").assertRefused(2, "it has --gvt-period, --gvt-fan-out");
    }

    @Test
    void aNameThatTheModelAndTheAlgorithmShareNeedsItsOwner() {
        Path model = Models.write(folder, "@Parameter(value = \"\", max = 1) int entriesPerStep;", "");
        Prn.run("run --entries-per-step 1 --gvt", EPOCHS, model).assertRefused(2, "both have");
        Prn.run("run --json --set gvt.entries-per-step=2 --set model.entries-per-step=1 --gvt", EPOCHS, model)
                .json();
        Prn.run("run --set model.entries-per-step=2 --gvt", EPOCHS, model).assertRefused(2, "must be at most 1");
    }
}
