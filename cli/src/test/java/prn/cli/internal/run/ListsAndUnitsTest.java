package prn.cli.internal.run;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import prn.cli.internal.Models;
import prn.cli.internal.Prn;

/** Parameters that are lists, rates or sizes, and those that declare when they apply. */
class ListsAndUnitsTest {
    private static final String MEMBERS = """
            enum Shape { RING, MESH, STAR } @Parameter("Shape") Shape shape = Shape.RING; \
            @Parameter(value = "Weights", min = 0) int[] weights = {1, 2}; \
            @Parameter("Gaps") List<java.time.Duration> gaps = List.of(); \
            @Parameter(value = "Rate", unit = "Mbps") double rate = 100; \
            @Parameter(value = "Buffers", unit = "B") long[] buffers; @Parameter("Bare") long bare; \
            @Parameter(value = "Width", needs = "shape=mesh|star", overriddenBy = "area") int width = 1; \
            @Parameter("Area") int area; @Parameter(value = "Depth", needs = "width") int depth; \
            public Map<String, Object> results(FinalState state) { if (!gaps.isEmpty()) gaps.sort(null); return Map.of("all", \
              Arrays.toString(weights) + " " + gaps + " " + rate + " " + Arrays.toString(buffers) + " " + bare); }""";

    @TempDir
    Path folder;

    private Prn prn(String line, Object... more) {
        return Prn.run(
                line,
                Stream.concat(Stream.of(more), Stream.of(Models.write(folder, MEMBERS, "")))
                        .toArray());
    }

    private JsonNode run(String flags) {
        return prn("run --engine sequential " + flags + " --json").json();
    }

    @Test
    void areReadIntoTheirFields() {
        assertThat(run("--seed 1").at("/results/all").asText()).isEqualTo("[1, 2] [] 100.0 null 0");
        JsonNode given = run("--weights 3,0,3 --gaps 2h,1min --rate 2.5Gbps --buffers 64KiB,1500");
        assertThat(given.at("/results/all").asText()).isEqualTo("[3, 0, 3] [PT1M, PT2H] 2500.0 [65536, 1500] 0");
        assertThat(given.get("warnings")).isEmpty();
        assertThat(run("--weights=").at("/results/all").asText()).startsWith("[] ");
    }

    @Test
    void aUnitThatWasNotDeclaredIsGuessedAloud() {
        JsonNode given = run("--bare 10Mbps");
        assertThat(given.at("/results/all").asText()).endsWith(" 10000000");
        assertThat(given.at("/warnings/0").asText())
                .isEqualTo("--bare declares no unit, so 10Mbps is taken in bits a second, as 10000000");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "--weights 1,-2 | --weights must be at least 0, not -2",
                "--weights 1,,2 | --weights: '' is not a number",
                "--rate 64KiB | --rate: '64KiB' is not a rate",
                "--buffers 0.5B | --buffers: 0.5B in B: '0.5' is not a whole number",
                "--pairs 2KiB | --pairs: '2KiB' is not a number"
            })
    void aBadItemOrUnitIsRefused(String flags, String message) {
        prn("run " + flags).assertRefused(2, message);
    }

    @Test
    void inASweepSemicolonsPartLists() {
        JsonNode sweep = prn(
                        "measure --weights 1,2;3 --rate 1Gbps,10Gbps --seeds 1 --json --out", folder.resolve("out"))
                .json();
        assertThat(sweep.get("points").findValuesAsText("weights")).containsExactly("1,2", "1,2", "3", "3");
    }

    @Test
    @Tag("slow")
    void aListSurvivesACheckpointAndAnotherProcess() {
        Path saved = folder.resolve("saved");
        String expected = "[4, 5] [] 0.5 [1024] 0";
        assertThat(prn("run --weights 4,5 --rate 500kbps --buffers 1KiB --json --processes 2 --checkpoint", saved)
                        .json()
                        .at("/results/all")
                        .asText())
                .isEqualTo(expected);
        assertThat(Prn.run("resume --json --engine sequential", saved)
                        .json()
                        .at("/results/all")
                        .asText())
                .isEqualTo(expected);
    }

    @ParameterizedTest
    @CsvSource({
        "--width 2, --width has no effect without --shape mesh or star",
        "--width 2 --shape star, ''",
        "--depth 2, --depth has no effect without --shape mesh or star",
        "--width 2 --shape mesh --area 4, --width has no effect with --area",
        "--width 2 --shape mesh --area 0, ''"
    })
    void aParameterWarnsOutsideItsConditions(String flags, String warning) {
        assertThat(run(flags).at("/warnings/0").asText()).isEqualTo(warning);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "needs = \"shpe=ring\" | refers to --shpe, which is neither",
                "needs = \"engine=cyle\" | is not one of threads",
                "needs = \"sync=windoww\" | is not one of time-warp",
                "unit = \"furlongs\" | has a unit"
            })
    void aSlipInADeclarationIsRefusedThoughTheParameterIsNotGiven(String attribute, String message) {
        Prn.run("run", Models.write(folder, "@Parameter(value = \"N\", " + attribute + ") int n;", ""))
                .assertRefused(2, message);
    }
}
