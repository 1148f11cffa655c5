package prn.cli.internal.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.FutureTask;
import java.util.stream.Stream;
import org.HdrHistogram.Histogram;
import org.HdrHistogram.HistogramLogReader;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import prn.cli.internal.Prn;

@Tag("slow")
class MeasureCommandTest {
    @TempDir
    Path folder;

    private Prn measure(String line, Object... more) {
        return Prn.run(
                "measure " + line + " --json",
                Stream.concat(Stream.of(more), Stream.of("--out", folder)).toArray());
    }

    @Test
    void everyCombinationIsTheRunThatPrnRunGives() throws IOException {
        JsonNode points = measure("phold --end 3 --pairs 2,4 --ap-step=1us,3us --seed 7,9 --warm-up 0")
                .json()
                .get("points");
        assertThat(points.findValues("options").toString())
                .isEqualTo("[{'pairs':'2','ap-step':'1us'}, {'pairs':'2','ap-step':'3us'}, ".replace('\'', '"')
                        + "{'pairs':'4','ap-step':'1us'}, {'pairs':'4','ap-step':'3us'}]".replace('\'', '"'));
        String run = "run phold --end 3 --engine cycle --pairs 4 --ap-step 3us --json --seed";
        JsonNode first = Prn.run(run, 7).json();
        double firstLag = first.at("/gvtLagNs/mean").asDouble();
        double secondLag = Prn.run(run, 9).json().at("/gvtLagNs/mean").asDouble();
        JsonNode lag = points.at("/3/metrics/gvtLagMeanNs");
        assertThat(lag.get("mean").asDouble()).isCloseTo((firstLag + secondLag) / 2, withinPercentage(1e-9));
        assertThat(lag.get("high").asDouble() - lag.get("low").asDouble())
                .isCloseTo(12.706 * Math.abs(firstLag - secondLag), withinPercentage(1e-6));
        assertThat(points.at("/3/runs/0/digest")).isEqualTo(first.get("digest"));

        assertThat(Files.readAllLines(folder.resolve("runs.csv")))
                .startsWith("pairs,ap-step,seed,timeBase,saturated,metric,value")
                .contains("4,3us,7,emulated,false,gvtLagMeanNs," + firstLag);
        assertThat(Files.readString(folder.resolve("points.csv")))
                .startsWith("pairs,ap-step,timeBase,saturated,metric,mean,low,high,seeds\n")
                .contains("4,3us,emulated,false,gvtLagMeanNs," + lag.get("mean") + "," + lag.get("low"));
        try (HistogramLogReader log =
                new HistogramLogReader(folder.resolve("histograms.hlog").toFile())) {
            assertThat(Stream.generate(() -> (Histogram) log.nextIntervalHistogram())
                            .limit(4 * 2 * 5)
                            .filter(histogram -> histogram.getTag().equals("gvtLagNs;pairs=4;ap-step=3us;seed=7"))
                            .map(Histogram::getMean))
                    .containsExactly(firstLag);
        }
    }

    @Test
    void aSaturatedPointHasNoMean() {
        String line = "phold --end 10 --pairs 64 --history 100000 --event-time 1ms,10us --seeds 1";
        JsonNode points = measure(line).json().get("points");
        assertThat(points.at("/0/saturated").asBoolean()).isFalse();
        assertThat(points.at("/0/metrics/ackLatencyMeanNs/mean").asDouble()).isPositive();
        assertThat(points.at("/1/saturated").asBoolean()).isTrue();
        assertThat(points.at("/1/metrics/ackLatencyMeanNs").isNull()).isTrue();
        assertThat(Prn.run("measure " + line + " --out", folder).out())
                .containsPattern("10us +saturated")
                .contains("at 1 of 2 points");
    }

    @Test
    void theWarmUpIsNotMeasured() {
        String line = "phold --end 10 --pairs 16 --seeds 1 --warm-up";
        double all = measure(line + " 0")
                .json()
                .at("/points/0/metrics/preemptions/mean")
                .asDouble();
        JsonNode half = measure(line + " 50%").json().get("points");
        assertThat(half.at("/0/metrics/preemptions/mean").asDouble()).isBetween(1.0, all - 1);
        assertThat(measure(line + " 5").json().get("points")).isEqualTo(half);
    }

    @Test
    void anInterruptedSweepKeepsItsFinishedPoints() throws Exception {
        FutureTask<Prn> endless = new FutureTask<>(() -> measure("phold --end 2,1e9 --seeds 1 --jobs 1"));
        Thread thread = new Thread(endless);
        thread.start();
        try {
            while (savedRuns().isEmpty() && !endless.isDone()) {
                Thread.sleep(10);
            }
        } finally {
            thread.interrupt();
        }
        JsonNode interrupted = endless.get().json(130);
        assertThat(interrupted.get("complete").asBoolean()).isFalse();
        assertThat(interrupted.get("points")).hasSize(1);
        JsonNode resumed = measure("phold --end 2,3 --seeds 1").json();
        assertThat(resumed.get("reusedRuns").asInt()).isEqualTo(1);
        JsonNode fresh = measure("phold --end 2,3 --seeds 1 --fresh").json();
        assertThat(fresh.get("reusedRuns").asInt()).isZero();
        assertThat(resumed.get("points")).isEqualTo(fresh.get("points"));
    }

    @Test
    void aChangedInputOrADamagedRunIsRunAgain() throws IOException {
        Path trace = folder.resolve("trace.csv");
        Files.writeString(trace, "time,source,destination\n0,a,b\n1,b,a\n");
        assertThat(measure("trace --seeds 1", trace).json().get("runs").asInt()).isEqualTo(1);
        Path saved = savedRuns().get(0);
        Files.writeString(saved, Files.readString(saved).replace("\"committedEvents\":4", "\"committedEvents\":5"));
        Prn again = measure("trace --seeds 1", trace);
        assertThat(again.err()).contains("its checksum is wrong");
        assertThat(again.json().at("/points/0/metrics/committedEvents/mean").asInt())
                .isEqualTo(4);
        Files.writeString(trace, "time,source,destination\n0,a,b\n1,b,a\n2,a,b\n");
        assertThat(measure("trace --seeds 1", trace)
                        .json()
                        .at("/points/0/metrics/committedEvents/mean")
                        .asInt())
                .isEqualTo(6);
    }

    @Test
    void wallClockFiguresSayWhenThreadsOutnumberCores() {
        int pairs = Math.min(256, Runtime.getRuntime().availableProcessors() + 1);
        JsonNode result = measure("phold --end 3 --threading inline --seeds 1 --pairs", pairs)
                .json();
        assertThat(result.at("/points/0/timeBase").asText()).isEqualTo("wall-clock");
        assertThat(result.at("/points/0/oversubscribed").asBoolean()).isTrue();
        assertThat(result.get("warnings").toString()).contains("Threads outnumber cores");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "--pairs 2,4|name a model",
                "phold --pairs 2,,4|empty or repeated",
                "phold --pairs 2,0|--pairs must be from 1",
                "phold --event-time 1us,fast|'fast' is not a time",
                "phold --pears 2|no option --pears",
                "phold --warm-up 100%|--warm-up is a share",
                "phold --end 5 --warm-up 5|leaves nothing",
                "phold --seeds 0|--seeds must be",
                "phold --seeds 2 --seed 1,2|not both",
                "phold --seeds 1000 --pairs 1,2,3,4,5 --lps 1,2,3,4,5|at most 20000 runs",
                "--seeds 2 paper|paper comes first",
                "paper --pairs 1|--pairs must be from 2"
            })
    void mistakesAreRefusedBeforeAnythingRuns(String line, String message) throws IOException {
        Prn.run("measure " + line + " --out", folder).assertRefused(2, message);
        assertThat(savedRuns()).isEmpty();
    }

    @Test
    void aFolderThatCannotBeMadeIsReportedAtOnce() throws IOException {
        Prn.run("measure phold --end 1e9 --out", Files.createFile(folder.resolve("file")))
                .assertRefused(3, "cannot make");
    }

    @Test
    @Tag("long")
    void thePaperStudyFindsTheCycleTimesAndALimitThatLanesRaise() throws Exception {
        JsonNode result = Prn.run("measure paper --seeds 1 --pairs 256 --ack-lanes 1,4 --json --out", folder)
                .json();
        assertThat(result.at("/claims/0/oursNs").asInt()).isEqualTo(1200);
        assertThat(result.at("/claims/1/oursNs").asInt()).isEqualTo(1350);
        assertThat(result.at("/claims/4/oursNs").asInt()).isBetween(1000, 50_000);
        // A lane carries one acknowledgment at a time, and each takes two reductions (1650 ns) and two steps (1 us).
        double oneLane = result.at("/saturation/0/messagesPerSecond").asDouble();
        assertThat(oneLane).isCloseTo(1e9 / 5300, withinPercentage(20));
        assertThat(result.at("/saturation/1/messagesPerSecond").asDouble()).isBetween(2 * oneLane, 4 * oneLane);
        assertThat(Browser.render(folder.resolve("report.html"))).contains("Where acknowledgments saturate", "1.35 µs");
    }

    private List<Path> savedRuns() throws IOException {
        if (!Files.exists(folder.resolve("runs"))) {
            return List.of();
        }
        try (Stream<Path> files = Files.list(folder.resolve("runs"))) {
            return files.filter(file -> file.toString().endsWith(".json")).toList();
        }
    }
}
