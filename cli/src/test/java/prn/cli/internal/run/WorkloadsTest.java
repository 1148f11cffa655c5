package prn.cli.internal.run;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import prn.cli.internal.Prn;
import prn.emulator.internal.gvt.Algorithms;
import prn.emulator.internal.sync.Policies;

/** However a model is run, it commits what the sequential engine does. */
@Tag("slow")
class WorkloadsTest {
    private static final int LPS = 12;
    private static final List<String> ENGINES = List.of(
            "--engine cycle", "--threading dedicated", "--threading shared", "--threading inline", "--threading pool");

    static Stream<String> models() {
        return Stream.of(
                "pcs --cells-x 4 --cells-y 3 --portables 6 --channels 2 --end 200",
                "traffic --intersections-x 4 --intersections-y 3 --cars 5 --road-capacity 1 --end 4000",
                "airport --airports-x 4 --airports-y 3 --planes 4 --end 800",
                "epidemic --regions 3 --min-locations 4 --max-locations 4 --min-people 5 --max-people 20 --neighbours 4"
                        + " --infected 0.1 --min-travel-time 5 --max-travel-time 40 --min-diffusion-interval 40"
                        + " --max-diffusion-interval 100 --end 700");
    }

    private static JsonNode sequential(String model) {
        return Prn.run("run " + model + " --engine sequential --json").json();
    }

    private static JsonNode assertSame(JsonNode expected, String model, String flags, Object... more) {
        JsonNode run =
                Prn.run("run " + model + " --json --pairs 3 " + flags, more).json();
        for (String key : List.of("digest", "committedEvents", "results")) {
            assertThat(run.required(key)).as(flags).isEqualTo(expected.required(key));
        }
        assertThat(run.required("remoteEvents").asLong()).isPositive();
        return run;
    }

    @ParameterizedTest
    @MethodSource("models")
    void onEveryEngineAndPartitioning(String model, @TempDir Path folder) throws IOException {
        Path file = Files.write(
                folder.resolve("parts"),
                IntStream.range(0, LPS).mapToObj(lp -> "" + lp * lp % 5 % 3).toList());
        JsonNode expected = sequential(model);
        long rollbacks = 0;
        for (String engine : ENGINES) {
            for (Object partition : List.of("block", "round-robin", "profile", file)) {
                rollbacks += assertSame(expected, model, engine + " --partition", partition)
                        .required("rollbacks")
                        .asLong();
            }
        }
        assertThat(rollbacks).isPositive();
        String shuffled = model + " --shuffle-lps";
        assertSame(sequential(shuffled), shuffled, "--engine cycle --partition profile --cancellation lazy");
    }

    @ParameterizedTest
    @MethodSource("models")
    void underEveryPolicy(String model) {
        JsonNode expected = sequential(model);
        for (String sync : Policies.names()) {
            String policy = "--unit-window 25 --sync " + sync;
            assertSame(expected, model, policy + " --engine cycle");
            assertSame(expected, model, policy + " --engine cycle --partition profile --aggregate 4");
            assertSame(expected, model, policy + " --threading inline --partition round-robin --aggregate 4");
            assertSame(expected, model, policy + " --workers 2");
        }
    }

    /** No aggregate of 1000 ever fills, so there every message relies on not being stranded. */
    @ParameterizedTest
    @MethodSource("models")
    void aggregatedUnderEveryGvtAlgorithm(String model) {
        JsonNode expected = sequential(model);
        for (String kind : Algorithms.names()) {
            String gvt = "--partition round-robin --gvt " + kind;
            assertSame(expected, model, gvt + " --engine cycle --aggregate 3");
            assertSame(expected, model, gvt + " --engine cycle --aggregate 1000 --aggregate-wait 5ms");
            assertSame(expected, model, gvt + " --threading inline --aggregate 5");
            assertSame(expected, model, gvt + " --workers 2");
        }
    }

    @Test
    void theHotSpotMovesAndKeepsItsShare() {
        String model = "hotspot --lps 400 --hot-work 3 --lap 100 --end ";
        for (int end : new int[] {25, 100}) {
            JsonNode expected = sequential(model + end);
            assertThat(expected.at("/results/hotEvents").asDouble()
                            / expected.required("committedEvents").asDouble())
                    .isBetween(0.23, 0.27);
            assertSame(expected, model + end, "--workers 2");
        }
        assertThat(sequential(model + 100).required("digest"))
                .isNotEqualTo(sequential(model.replace("100", "1e9") + 100).required("digest"));
    }
}
