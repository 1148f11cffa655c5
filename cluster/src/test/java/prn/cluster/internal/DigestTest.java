package prn.cluster.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static prn.cluster.internal.Loopback.committed;
import static prn.cluster.internal.Loopback.with;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import prn.emulator.Emulator;
import prn.emulator.Engine;
import prn.emulator.Result;
import prn.emulator.internal.gvt.Algorithms;
import prn.emulator.internal.sync.Policies;

/** On 2 to 4 nodes, a run commits what the sequential engine does. */
@Tag("slow")
class DigestTest {
    private static final List<String> MODELS = List.of(
            "phold lps=48 end=30",
            "pcs cells-x=4 cells-y=3 portables=6 channels=2 end=100",
            "traffic intersections-x=4 intersections-y=3 cars=5 road-capacity=1 end=2000",
            "airport airports-x=4 airports-y=3 planes=4 end=500",
            "epidemic regions=3 min-locations=4 max-locations=4 min-people=5 max-people=20 neighbours=4 infected=0.1 min-travel-time=5 max-travel-time=40 min-diffusion-interval=40 max-diffusion-interval=100 end=500",
            "tcp fan-out=2 end=0.5",
            "trace");

    @TempDir
    static Path folder;

    @BeforeAll
    static void writeTrace() throws IOException {
        Files.write(
                folder.resolve("trace.csv"),
                IntStream.range(-1, 400)
                        .mapToObj(row -> row < 0
                                ? "Time,Source,Destination,Length"
                                : row / 1000.0 + ",h" + row % 11 + ",h" + row * row % 13 + "," + (60 + row))
                        .toList());
    }

    private static Emulator load(String model) {
        Emulator emulator = with(Emulator.load(model.replaceFirst(" .*", "")), model);
        return model.equals("trace") ? emulator.input(folder.resolve("trace.csv")) : emulator;
    }

    private static void assertSequential(int nodes, String model, String flags) {
        // A bound that a busy machine can keep, and a history that does not make the run wait for it often.
        String all = flags + (flags.contains("seven-oclock") ? " max-send-delta=1s history=100000" : "")
                + " partition=round-robin";
        Result result = Loopback.run(nodes, () -> with(load(model), all));
        assertThat(committed(result))
                .as("%s on %d nodes: %s", model, nodes, flags)
                .isEqualTo(committed(load(model).engine(Engine.SEQUENTIAL).run()));
        assertThat((Long) result.summary().get("remoteEvents")).isPositive();
    }

    static List<String> algorithms() {
        return Algorithms.names();
    }

    static List<String> models() {
        return MODELS;
    }

    static List<String> policies() {
        return Policies.names();
    }

    @ParameterizedTest
    @MethodSource("algorithms")
    void eachAlgorithmWithOneModel(String gvt) {
        int index = algorithms().indexOf(gvt);
        assertSequential(2 + index % 3, MODELS.get(index % MODELS.size()), "pairs=5 gvt=" + gvt);
    }

    @ParameterizedTest
    @MethodSource("models")
    @Tag("long")
    @Timeout(3600)
    void eachModelWithEachAlgorithm(String model) {
        for (String gvt : algorithms()) {
            for (int nodes = 2; nodes <= 4; nodes++) {
                assertSequential(nodes, model, "gvt=" + gvt + (nodes == 3 ? " pairs=7" : ""));
            }
        }
    }

    @ParameterizedTest
    @MethodSource("policies")
    void eachPolicy(String sync) {
        assertSequential(2, MODELS.get(0), "pairs=3 unit-window=1 sync=" + sync);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "threading=dedicated fifo-size=2 ack-lanes=3",
                "threading=shared cancellation=lazy aggregate=4",
                "threading=inline cancellation=broadcast sync=window window=2 history=2",
                "threading=dedicated gvt=fujimoto"
            })
    void eachThreading(String flags) {
        assertSequential(2, MODELS.get(0), "pairs=4 " + flags);
    }
}
