package prn.cli.internal.bench;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import prn.cli.internal.Prn;

/** Checks that the benchmarks run and add up. Their figures are not judged here. */
@Tag("slow")
class BenchCommandTest {
    private static Map<String, Double> figures(Prn prn) {
        Map<String, Double> figures = new HashMap<>();
        prn.json()
                .get("figures")
                .forEach(row -> figures.put(
                        row.get("subject").asText(), row.get("value").asDouble()));
        return figures;
    }

    @Test
    void aPeerRunsTheSameWorkload(@TempDir Path folder) {
        Map<String, Double> figures = figures(Prn.run(
                "bench phold-large --repeats 1 --scale 0.01 --json --peer",
                "other=touch " + folder + "/{lps}-{remote}-{end}"));
        assertThat(folder.resolve("65536-0.1-0.12")).exists();
        assertThat(figures.get("PRN default / best peer"))
                .isCloseTo(figures.get("PRN default") / figures.get("other"), within(1e-9))
                .isLessThanOrEqualTo(figures.get("best PRN / best peer"));
        assertThat(figures.get("PRN default / PRN sequential"))
                .isCloseTo(figures.get("PRN default") / figures.get("PRN sequential"), within(1e-9));
    }

    @Test
    @Tag("long")
    void theWholeRunsRunAndLeaveNothingBehind() {
        long before = ProcessHandle.current().children().count();
        Map<String, Double> figures = figures(Prn.run(
                "bench speed-up crowded pool processes cycle --repeats 1 --scale 0.002 --json --baseline",
                Prn.ROOT.resolve("bin/prn")));
        assertThat(figures)
                .containsKeys(
                        "pcs / pcs, sequential",
                        "64 pairs / 2 pairs",
                        "8 pairs, Q = 2",
                        "32 pairs / 32 pairs, baseline");
        assertThat(ProcessHandle.current().children().count()).isEqualTo(before);
    }

    @Test
    void theJmhBenchmarksRun() {
        Map<String, Double> figures = figures(Prn.run("bench network allocation --repeats 1 --scale 0.05 --json"));
        assertThat(figures).containsKeys("fast / Verilator", "fast form, 4096 ports", "allocated");
        assertThat(figures.get("structural form, 32 ports")).isPositive();
    }

    @Test
    @Tag("long")
    void liveRunsAreTimedAtEqualOverhead() {
        Map<String, Double> figures = figures(Prn.run("bench live --scale 0.01 --json"));
        String rival = figures.keySet().stream()
                .filter(subject -> subject.matches("paper, 32 pairs, mattern-tree --gvt-period \\w+"))
                .findFirst()
                .orElseThrow();
        double allowed = Math.max(
                figures.get("paper, 32 pairs, afa2p, overhead"), figures.get("paper, 32 pairs, prn-count, overhead"));
        assertThat(figures.get(rival + ", overhead")).isPositive().isLessThanOrEqualTo(allowed);
        assertThat(figures.get("threads, busy, afa2p")).isPositive();
    }

    @Test
    void aPeerThatNoBenchmarkRunsBringsAWarning() {
        assertThat(Prn.run("bench journal --repeats 1 --scale 0.001 --json --peer none=true")
                        .json()
                        .at("/warnings/0")
                        .asText())
                .isEqualTo("--peer has no effect without the benchmark phold-small, phold-large or processes");
    }

    @Test
    void badUsageIsRefused() {
        Prn.run("bench nothing").assertRefused(2, "not one of phold-small");
        Prn.run("bench cycle --baseline nowhere").assertRefused(2, "--baseline nowhere is not a program");
        Prn.run("bench --repeats 0").assertRefused(2, "--repeats must be from 1");
    }
}
