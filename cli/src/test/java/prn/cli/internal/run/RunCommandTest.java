package prn.cli.internal.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import prn.cli.internal.Prn;
import prn.emulator.Emulator;
import prn.emulator.Engine;
import prn.emulator.Result;
import prn.emulator.internal.code.CompiledSources;
import prn.emulator.internal.code.UserCode;
import prn.sim.Model;

class RunCommandTest {
    private static final Path EXAMPLE = Prn.ROOT.resolve("docs/examples/QueueNetwork.java");

    @TempDir
    Path folder;

    @Test
    void jsonHasTheContractsKeys() {
        JsonNode run =
                Prn.run("run phold --engine cycle --pairs 64 --end 10 --json").json();
        assertThat(run.fieldNames())
                .toIterable()
                .contains(
                        "digest", "committedEvents", "processedEvents", "rollbacks", "wallSeconds", "eventsPerSecond");
        assertThat(run.get("stopReason").asText()).isEqualTo("end-time");
        assertThat(run.get("violations").asInt(-1)).isZero();
        assertThat(run.at("/prn/reductionCycleNs").asInt()).isEqualTo(1350);
        assertThat(run.at("/ackLatencyNs/p99").asLong())
                .isGreaterThan(run.at("/ackLatencyNs/p50").asLong());
        assertThat(run.at("/gvtLagNs/max").asDouble())
                .isGreaterThan(run.at("/gvtLagNs/mean").asDouble());
    }

    /** Users store digests, so they must not drift between releases. */
    @Test
    void theDigestIsStable() {
        assertThat(Prn.run("run phold --engine sequential").out()).contains("f5b5b8b3ad8ed26e");
    }

    /** In a closed network of M equal stations and N jobs, each is busy N / (N + M - 1) of the time. */
    @Test
    void theExampleAgreesWithQueueingTheoryAndTheJavaApi() {
        JsonNode run = Prn.run("run --threading inline --json", EXAMPLE).json();
        assertThat(run.at("/results/servedPerStation").asDouble()).isCloseTo(2000 * 192 / 255.0, within(30.0));
        Model model = UserCode.instantiate(
                new UserCode(null, new CompiledSources(), false, unused -> {})
                        .load(EXAMPLE.toString(), List.of(Model.class)),
                Model.class);
        Result result = Emulator.of(model).engine(Engine.SEQUENTIAL).run();
        assertThat(result.digest()).isEqualTo(run.get("digest").asText());
    }

    @Test
    void aTraceIsReplayed() throws IOException {
        Path csv =
                Files.writeString(folder.resolve("t.csv"), "Time,Source,Destination,Length\n2.5,a,b,10\n0.5,b,c,20\n");
        JsonNode run = Prn.run("run --json trace", csv).json();
        assertThat(run.get("trace").toString()).startsWith("{\"packets\":2,\"endpoints\":3,\"spanNs\":2000000000");
        assertThat(run.get("committedEvents").asInt()).isEqualTo(4);
        assertThat(run.get("stopReason").asText()).isEqualTo("no-events");
        assertThat(run.at("/results/bytesDelivered").asInt()).isEqualTo(30);
    }

    @Test
    void theWaveformChangesNothing() throws IOException {
        Path vcd = folder.resolve("run.vcd");
        String line = "run phold --engine cycle --lps 16 --end 3 --json";
        assertThat(Prn.run(line + " --vcd-cycles 3000 --vcd", vcd).json().get("gvtLagNs"))
                .isEqualTo(Prn.run(line).json().get("gvtLagNs"));
        assertThat(Files.readString(vcd))
                .contains("$enddefinitions", "\n#450000\n")
                .doesNotContain("\n#450150\n");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "run phold --pairs 0|--pairs must be from 1 to 4096",
                "run phold --pairs 300|use --engine cycle",
                "run phold --pairs two|'two' is not a number",
                "run phold --engine fast|not one of threads, cycle, sequential",
                "run phold --remote 1.5|--remote must be from 0 to 1, not 1.5",
                "run phold --lookahead 2|--lookahead must be from 0 to --mean",
                "run phold --fifo-size 3|power of two",
                "run phold --end 1e30|overflows 64-bit time",
                "run phold --event-time 100|not a time with a unit",
                "run phold --lps 16000000 --population 1000|too large for the heap",
                "run phold --link-delay 1ms|is for the model trace",
                "run phold --pair 2|did you mean --pairs",
                "run pholds|there is no model 'pholds'",
                "run trace|needs a file",
                "run trace missing.csv|missing.csv: no such file",
            })
    void badUsageGetsOneMessage(String line, String message) {
        Prn prn = Prn.run(line);
        prn.assertRefused(2, message);
        assertThat(prn.out()).isEmpty();
        assertThat(prn.err()).hasLineCount(1);
    }

    @Test
    void aBrokenModelIsExplained() throws IOException {
        String source = Files.readString(EXAMPLE);
        Path file = folder.resolve("Broken.java");
        Files.writeString(file, source.replace("return STATIONS;", "return STATION;"));
        Prn.run("run", file).assertRefused(2, "does not compile:\n  line 13");
        Files.writeString(file, source.replace("station.add(SERVED, 1);", "station.add(SERVED, 1 / ARRIVE);"));
        Prn.run("run", file).assertRefused(1, "by zero (Broken.java:28)");
    }

    @Test
    void aModelsResultsMayBeOdd() throws IOException {
        String source = Files.readString(EXAMPLE);
        String results = "Map.of(\"servedPerStation\", state.sum(SERVED) / (double) STATIONS)";
        Path file = folder.resolve("Odd.java");
        Files.writeString(
                file,
                source.replace(
                        results,
                        "Map.of(\"a\", new int[] {1, 2}, \"b\", 1e30, \"c\", new java.util.concurrent.atomic.LongAdder())"));
        assertThat(Prn.run("run --end 9", file).out()).contains("1  2", "1.00e+30");
        assertThat(Prn.run("run --end 9 --json", file).json().at("/results/a")).hasToString("[1,2]");
        Files.writeString(file, source.replace(results, "null"));
        Prn.run("run --end 9", file).assertRefused(1, "results() returned null");
    }
}
