package prn.cli.internal.run;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import prn.cli.internal.Prn;

/** A flag that has no effect is named on standard error, in JSON and in the report, by every command that takes it. */
class WarningsTest {
    private static final String WINDOW = "--window has no effect without --sync window";
    private static final String SMALL = " phold --lps 8 --end 2 --json ";

    @TempDir
    Path folder;

    private static List<String> warnings(Prn run) {
        List<String> all = new ArrayList<>();
        run.json().get("warnings").forEach(warning -> all.add(warning.asText()));
        all.removeIf(warning -> !warning.contains("has no effect"));
        assertThat(run.err().lines().filter(line -> line.contains("has no effect")))
                .isEqualTo(all.stream().map(warning -> "prn: " + warning).toList());
        return all;
    }

    private Prn study(String command, String flags) {
        return Prn.run(command + SMALL + flags + " --seeds 1 --out", folder);
    }

    @Test
    void ofARun() throws IOException {
        Path report = folder.resolve("run.html");
        assertThat(warnings(Prn.run("run" + SMALL + "--vcd-cycles 5 --window 1 --report", report)))
                .containsExactly("--vcd-cycles has no effect without --vcd", WINDOW);
        assertThat(Files.readString(report)).contains(WINDOW, "without --vcd");
        assertThat(Prn.run("run" + SMALL + "--seed 2").json().get("warnings")).isEmpty();
    }

    @Test
    void ofACommandsOwnOptions() {
        assertThat(warnings(Prn.run("run" + SMALL + "--gvt mattern --vcd", folder.resolve("prn.vcd"))))
                .containsExactly("--vcd has no effect with --gvt mattern, which does not use the software PRN");
        assertThat(warnings(study("measure", "--jobs 1"))).isEmpty();
        assertThat(warnings(study("measure", "--jobs 1 --engine threads")))
                .containsExactly("--jobs has no effect without --engine cycle");
    }

    @Test
    void ofASweepEvenWhenItsRunsAreReused() throws IOException {
        for (int reused : new int[] {0, 2}) {
            Prn sweep = study("measure", "--window 0.1,10");
            assertThat(sweep.json().get("reusedRuns").asInt()).isEqualTo(reused);
            assertThat(warnings(sweep)).containsExactly(WINDOW);
            assertThat(Files.readString(folder.resolve("report.html"))).contains(WINDOW);
        }
    }

    @Test
    void anOptionThatOnlySomePointsUseWarnsOnlyIfItIsVaried() {
        assertThat(warnings(study("measure", "--sync time-warp,window --window 1")))
                .isEmpty();
        assertThat(warnings(study("measure", "--sync time-warp,window --window 1,2")))
                .containsExactly("--window has no effect at the points without --sync window");
        assertThat(warnings(study("measure", "--pairs 1 --preempt true,false")))
                .containsExactly("--preempt has no effect without --pairs above 1");
        assertThat(warnings(study("measure", "--sync time-warp,window --gvt-period 1ms,2ms --gvt afa2p,sharp")))
                .hasSize(2);
    }

    @Test
    void ofAComparison() {
        String entrants = "--pairs 2 --gvt afa2p,fujimoto --gvt-period 1ms ";
        assertThat(warnings(study("compare", entrants + "--ack-lanes 1,2"))).isEmpty();
        assertThat(warnings(study("compare", "--pairs 8 --gvt afa2p,mattern --gvt-period 1ms --ack-lanes 2")))
                .isEmpty();
        assertThat(warnings(study("compare", entrants + "--gvt-manager true")))
                .containsExactly(
                        "--gvt-manager applies to nothing in this comparison, as it has no effect without an algorithm that hosts run by messages");
        assertThat(warnings(study("compare", entrants + "--switch-time 1us")))
                .containsExactly("--switch-time has no effect without --gvt sharp");
    }

    @Test
    void ofAVerification() {
        Prn run = Prn.run("verify --json --tries 1 --max-states 5 --window 1 --pairs 1 --preempt");
        assertThat(run.err()).contains(WINDOW, "--max-states has no effect without --exhaustive");
        assertThat(run.json(run.exitCode()).get("warnings")).hasSize(3);
    }

    @Test
    void aRunThatResumesWarnsOnlyOfWhatItIsGiven() {
        Path saved = folder.resolve("saved");
        assertThat(warnings(Prn.run("run" + SMALL + "--engine cycle --preempt --ack-lanes 2 --checkpoint", saved)))
                .isEmpty();
        assertThat(warnings(Prn.run("resume --json --engine threads --gvt mattern --window 1", saved)))
                .containsExactly(WINDOW);
    }

    @Test
    void theAddressOfALiveRunIsNoWarningSinceItHoldsTheToken() {
        Prn run = Prn.run("run" + SMALL + "--serve 0");
        assertThat(run.err()).contains("token=");
        assertThat(run.out()).contains("\"warnings\"").doesNotContain("token=");
    }
}
