package prn.cli.internal.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import prn.cli.internal.Prn;

/** The example against the M/M/n+M queue, which is a birth-and-death process. */
@Tag("slow")
class CallCentreTest {
    private static final Path MODEL = Prn.ROOT.resolve("docs/examples/CallCentre.java");
    private static final int AGENTS = 5;
    private static final double PATIENCE = 2;

    private static double meanWaiting(double load) {
        double weight = 1;
        double total = 1;
        double waiting = 0;
        for (int callers = 1; callers < 500; callers++) {
            int queued = Math.max(0, callers - AGENTS);
            weight *= load * AGENTS / (callers - queued + queued / PATIENCE);
            total += weight;
            waiting += queued * weight;
        }
        return waiting / total;
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.7, 1, 1.5})
    void itFollowsErlangA(double load) {
        JsonNode found = Prn.run("run --json --engine sequential --end 15000 --load " + load, MODEL)
                .json()
                .get("statistics");
        double wait = meanWaiting(load) / (load * AGENTS);
        assertThat(found.at("/waiting/mean").asDouble()).isCloseTo(meanWaiting(load), withinPercentage(3));
        assertThat(found.at("/wait/mean").asDouble()).isCloseTo(wait, withinPercentage(3));
        assertThat(found.at("/hungUp/mean").asDouble()).isCloseTo(wait / PATIENCE, withinPercentage(3));
    }

    @Test
    void itPassesTheCheck() {
        assertThat(Prn.run("run --json --check --end 50", MODEL)
                        .json()
                        .at("/check/passed")
                        .asBoolean())
                .isTrue();
    }

    @Test
    void oneCommandPlotsTheWaitAgainstTheLoad(@TempDir Path folder) throws IOException {
        Prn.run(
                        "measure --json --end 500 --load 0.7,1.5",
                        MODEL,
                        "--out",
                        folder,
                        "--output",
                        folder.resolve("calls.csv"))
                .json();
        List<String[]> points = Files.readAllLines(folder.resolve("points.csv")).stream()
                .filter(line -> line.contains("wait.mean"))
                .map(line -> line.split(",", -1))
                .toList();
        assertThat(points).hasSize(2).allSatisfy(point -> {
            double load = Double.parseDouble(point[0]);
            assertThat(meanWaiting(load) / (load * AGENTS))
                    .isStrictlyBetween(Double.parseDouble(point[5]), Double.parseDouble(point[6]));
        });
        assertThat(folder.resolve("report.html")).content().contains("\"title\":\"wait mean\"");
        assertThat(folder.toFile().list())
                .filteredOn(name -> name.startsWith("calls."))
                .hasSize(6)
                .contains("calls.load=1.5,seed=3.csv");
    }
}
