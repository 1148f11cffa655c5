package prn.cli.internal.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.StreamSupport;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import prn.cli.internal.Prn;
import prn.emulator.internal.gvt.Algorithms;
import prn.emulator.internal.gvt.Rounds;
import prn.emulator.internal.sync.Policies;
import prn.engine.internal.machine.Algorithm;

@Tag("slow")
class CompareCommandTest {
    private static final String WORKLOAD = "phold --lps 64 --end 10";

    @TempDir
    Path folder;

    private Prn compare(String line) {
        return Prn.run("compare " + WORKLOAD + " --seeds 1 --json " + line + " --out", folder);
    }

    @Test
    void everyAlgorithmRunsAtEveryPeriodAndGivesTheSequentialDigest() throws Exception {
        JsonNode result = compare("--pairs 2,3 --gvt-period 100us,2ms").json();
        List<String> names = Algorithms.names();
        long periodic = Algorithms.ALL.stream()
                .filter(each -> each.flags().contains(Rounds.PERIOD))
                .count();
        assertThat(result.get("points")).hasSize(2 * (names.size() + (int) periodic));
        assertThat(result.at("/comparisons/1/best").findValuesAsText("gvt")).isEqualTo(names);
        assertThat(result.get("digestsAgree").asBoolean()).isTrue();
        assertThat(result.findValues("digest"))
                .containsOnly(Prn.run("run " + WORKLOAD + " --engine sequential --json")
                        .json()
                        .get("digest"));
        String page = Browser.render(folder.resolve("report.html"));
        assertThat(Pattern.compile("<h3>.*?</h3>").matcher(page).results().map(MatchResult::group))
                .doesNotHaveDuplicates();
        assertThat(page)
                .containsPattern("</h1><p class=\"verdict\">Verdict on the PRN")
                .contains(
                        "Against the number of pairs",
                        "Lag against overhead",
                        "<h3>Peak history</h3>",
                        "All digests agree");
    }

    @Test
    void periodsFollowTheTimingAndManagersAndFanOutsAreTried() {
        JsonNode points = compare("--pairs 17 --timing modern --gvt mattern-tree,sharp")
                .json()
                .get("points");
        assertThat(Set.copyOf(points.findValuesAsText("gvt-period")))
                .containsExactlyInAnyOrder("100ns", "1us", "3us", "10us", "30us", "100us");
        assertThat(points.findValuesAsText("gvt-manager"))
                .hasSizeGreaterThanOrEqualTo(12)
                .containsOnly("true");
        // Two levels of 4 are the default.
        assertThat(Set.copyOf(points.findValuesAsText("gvt-fan-out"))).containsExactlyInAnyOrder("16", "3", "2");
    }

    @Test
    void theVerdictComesFirstAndIsMapped() throws Exception {
        String line =
                "compare " + WORKLOAD + " --seeds 3 --timing modern --event-time 1us,50us --history 1,4096 --pairs 4"
                        + " --sync time-warp,yawns,conservative --gvt prn-count,sharp --gvt-period 1us";
        Prn prn = Prn.run(line + " --out", folder);
        assertThat(prn.out())
                .startsWith("Verdict on the PRN. Run time: ")
                .containsIgnoringWhitespaces("among these entrants alone");
        assertThat(prn.err()).contains("left out: --sync yawns", "left out: --sync conservative");
        assertThat(Files.readString(folder.resolve("tables.md")))
                .contains("| event-time 50us, history 1, pairs 4 | run time |");
        String page = Browser.render(folder.resolve("report.html"));
        assertThat(page)
                .contains(
                        "<h3>Run time with the PRN, over the best without it</h3>",
                        ">event-time 50us</th>",
                        ">history 4096</th>");
        assertThat(page.split("<td class=\"ratio\"", -1)).hasSize(1 + 2 * 4);

        JsonNode result = Prn.run(line + " --json --out", folder).json();
        JsonNode runTime = result.at("/comparisons/0/runTime");
        assertThat(List.of(
                        runTime.at("/prn/gvt").asText(),
                        runTime.at("/software/gvt").asText()))
                .containsExactly("prn-count", "sharp");
        assertThat(runTime.get("ratio").asDouble())
                .isBetween(runTime.get("low").asDouble(), runTime.get("high").asDouble());
        for (JsonNode point : result.get("points")) {
            assertThat(point.at("/metrics/efficiency/high").asDouble()).isLessThanOrEqualTo(1);
            assertThat(point.at("/metrics/rollbacks/low").asDouble()).isNotNegative();
        }
    }

    @Test
    void aLastRoundIsLeftOutButABacklogIsNot() {
        JsonNode points = compare(
                        "--pairs 8 --timing modern --history 4096 --gvt afa,mattern-tree --gvt-period 5ms --gvt-fan-out 7")
                .json()
                .get("points");
        assertThat(points.at("/0/metrics/workTimeNs")).isEqualTo(points.at("/0/metrics/runTimeNs"));
        assertThat(points.at("/1/metrics/workTimeNs/mean").asDouble())
                .isLessThan(points.at("/1/metrics/runTimeNs/mean").asDouble() / 10);
    }

    @Test
    void adaptiveIsSetAgainstTheBestStaticWindowAndTheOracles() throws Exception {
        JsonNode result = compare("--pairs 4 --sync all").json();
        assertThat(result.at("/comparisons/0/best").findValuesAsText("sync")).isEqualTo(Policies.names());
        assertThat(result.get("points").findValuesAsText("window"))
                .containsExactly("0.1", "0.2", "0.4", "0.8", "1.6", "3.2", "6.4", "12.8");
        for (String policy : List.of("window", "first-fit", "best-fit")) {
            assertThat(result.at("/comparisons/0/adaptiveRunTimeOver/" + policy).asDouble())
                    .isCloseTo(
                            shortestRunNs(result, "adaptive-window") / shortestRunNs(result, policy),
                            withinPercentage(1e-9));
        }
        assertThat(Browser.render(folder.resolve("report.html")))
                .contains("<h3>Window length</h3>", "<h3>Events rolled back so far</h3>");
    }

    @Test
    void digestsThatDisagreeFailTheComparison() throws IOException {
        Path model = Files.writeString(folder.resolve("Moody.java"), """
                import prn.sim.*;
                public class Moody implements Model {
                    public int lps() { return 2; }
                    public void start(Lp lp) { lp.send(0, 1 + (System.nanoTime() & 0xffffffffffL), 0); }
                    public void handle(Lp lp, Event event) {}
                }
                """);
        JsonNode result = Prn.run("compare --gvt afa2p,afa --pairs 2 --seeds 1 --json", model, "--out", folder)
                .json(1);
        assertThat(result.get("digestsAgree").asBoolean()).isFalse();
        assertThat(result.at("/warnings/0").asText()).contains("FAILED: with seed 1", "at pairs 2, gvt afa, but");
    }

    @Test
    void whatMakesNoSenseIsLeftOutOfAll() {
        Prn prn = compare("--pairs 2 --sync conservative");
        assertThat(prn.json().get("points").findValuesAsText("gvt"))
                .isEqualTo(Algorithms.names(Algorithm.Trait.TIMES_APART))
                .contains("afa2p", "afa", "prn-count");
        assertThat(prn.err()).contains("left out: --sync conservative", "mattern");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "--gvt afa2p,matern|no GVT algorithm 'matern'",
                "--gvt afa2p,matern --sync all|no GVT algorithm 'matern'",
                "--gvt afa2p,mattern --sync window|would also wait for a GVT period",
                "--gvt-period 1ms,soon|'soon' is not a time",
                "--engine sequential|no GVT to compare"
            })
    void mistakesAreRefused(String line, String message) {
        compare(line).assertRefused(2, message);
    }

    private static double shortestRunNs(JsonNode result, String policy) {
        return StreamSupport.stream(result.get("points").spliterator(), false)
                .filter(point -> point.at("/options/sync").asText().equals(policy))
                .mapToDouble(point -> point.at("/metrics/runTimeNs/mean").asDouble())
                .min()
                .orElseThrow();
    }
}
