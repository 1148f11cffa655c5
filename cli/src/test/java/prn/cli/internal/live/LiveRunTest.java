package prn.cli.internal.live;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import prn.cli.internal.Prn;

/** How live runs are paced, how they end, and how they go with the rest. */
@Tag("slow")
class LiveRunTest {
    @TempDir
    Path folder;

    private Served relay(String flags) throws Exception {
        return new Served("run " + Served.relay(folder) + " " + flags);
    }

    @ParameterizedTest
    @ValueSource(strings = {"--engine threads", "--engine cycle --gvt mattern", "--processes 2"})
    void aPacedRunTakesItsTimeAndGivesTheSameResult(String machine) {
        JsonNode paced = Prn.run("run phold --lps 16 --end 20 --pace 40 --json " + machine)
                .json();
        assertThat(paced.get("wallSeconds").asDouble()).isGreaterThanOrEqualTo(0.5);
        assertThat(paced.get("digest"))
                .isEqualTo(Prn.run("run phold --lps 16 --end 20 --json").json().get("digest"));
    }

    @Test
    void gvtIsNeverAheadOfThePaceAndTimeThatWasHeldIsNotMadeUp() throws Exception {
        try (Served run = relay("--pace 2")) {
            long paused = run.post("/api/pause", "").json().get("gvt").asLong();
            // Here and below, time must pass that a wrong run would use. Any more of it does no harm.
            Thread.sleep(300);
            assertThat(run.gvt()).isEqualTo(paused);
            long client = run.connect("").id;
            run.post("/api/barrier", "{'client': " + client + ", 'ahead': 400}").json();
            assertKeepsToPace(run, "/api/resume", "");
            Thread.sleep(300);
            assertKeepsToPace(run, "/api/barrier", "{'client': " + client + "}");
        }
    }

    /** Frees a run of 2 ticks a millisecond, and watches 400 of them. */
    private static void assertKeepsToPace(Served run, String route, String body) {
        long sinceNs = System.nanoTime();
        long from = run.gvt();
        run.post(route, body).json();
        for (long gvt = from; gvt < from + 400; ) {
            gvt = run.gvt();
            assertThat(gvt - from).isLessThanOrEqualTo((System.nanoTime() - sinceNs) / 500_000 + 1);
        }
    }

    @Test
    void hostsRunOnlyALittlePastWhereGvtIsHeld() throws Exception {
        try (Served run = new Served("run phold --pace 0.001")) {
            Served.await(() -> run.gvt() > 100 && run.uncommitted() >= 32);
            JsonNode summary = run.stop();
            assertThat(summary.get("processedEvents").asLong()
                            - summary.get("committedEvents").asLong())
                    .isBetween(32L, 100L);
        }
    }

    @Test
    void aRunThatCannotKeepUpSaysSo() throws Exception {
        try (Served run = relay("--pace 100")) {
            // Otherwise GVT could reach the barrier before the event comes, and that would never run.
            run.post("/api/pause", "").json();
            run.post("/api/barrier", "{'client': " + run.connect("").id + ", 'ahead': 1e6}")
                    .json();
            run.inject("'lp': 0, 'kind': 5");
            run.post("/api/resume", "").json();
            Served.await(
                    () -> run.get("/api/status").json().get("behindSeconds").asDouble() > 0.25);
            Served.await(() -> run.err().contains("the run cannot keep up with --pace 100: GVT is"));
            assertThat(run.stop().at("/live/mostBehindSeconds").asDouble()).isGreaterThan(0.25);
        }
    }

    @Test
    void withNobodyToInjectARunWithNoEventsEnds() throws Exception {
        assertThat(Prn.run("run --pace 1 --json", Served.relay(folder))
                        .json()
                        .get("stopReason")
                        .asText())
                .isEqualTo("no-events");
    }

    @ParameterizedTest
    @ValueSource(strings = {"--engine threads", "--engine cycle", "--processes 2"})
    void aServedRunStillEndsAtItsEndTime(String machine) {
        Prn run = Prn.run("run phold --end 20 --serve 0 --json " + machine);
        assertThat(run.json().get("digest"))
                .isEqualTo(Prn.run("run phold --end 20 --json").json().get("digest"));
        assertThat(run.err()).contains("the run ended before any client came");
    }

    @ParameterizedTest
    @ValueSource(strings = {"--engine cycle", "--processes 2"})
    void clientsHearOfAStopAndOfAFailure(String machine) throws Exception {
        for (int kind = 3; kind <= 4; kind++) {
            try (Served run = relay(machine)) {
                Client client = run.connect("");
                run.post("/api/pause", "").json();
                run.inject("'lp': 0, 'kind': 1, 'time': 0");
                run.inject("'lp': 5, 'time': 5, 'kind': " + kind);
                run.post("/api/resume", "").json();
                assertThat(client.toEnd().field("/time")).containsExactly(0L, 2L, 4L);
                assertThat(client.time).isLessThanOrEqualTo(9 - kind);
                assertThat(client.last.toString()).contains(kind == 3 ? "\"stopReason\":\"stopped\"" : "asked to fail");
                assertThat(run.ended().exitCode()).isEqualTo(kind - 3);
            }
        }
    }

    @Test
    void aStepToTheEndAnswersWithTheFinalFigures() throws Exception {
        try (Served run = new Served("run phold --lps 16 --end 50 --pace 0.001")) {
            JsonNode last = run.post("/api/step", "{'ticks': 1e9}").json();
            assertThat(last.get("gvt").asLong()).isEqualTo(50_000_000);
            assertThat(last.get("committedEvents")).isEqualTo(run.ended().json().get("committedEvents"));
        }
    }

    @Test
    void aStepCommitsOneInstant() throws Exception {
        try (Served run = relay("")) {
            run.post("/api/pause", "").json();
            run.inject("'lp': 4, 'kind': 1, 'time': 700");
            List<String> steps = Stream.generate(() -> run.post("/api/step", "").json())
                    .limit(3)
                    .map(status -> status.get("state").asText() + " " + status.get("gvt") + " "
                            + status.get("committedEvents"))
                    .toList();
            assertThat(steps).containsExactly("paused 701 1", "paused 703 2", "paused 703 2");
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"--pace 0.001", "--ack-lanes 3 --event-time 2us --history 8"})
    void everyStepOnTheCycleEngineIsAPhaseOfOneAcknowledgment(String flags) throws Exception {
        try (Served run = new Served("run phold --lps 32 --remote 1 --end 1e9 --engine cycle --pairs 8 " + flags)) {
            for (int message = 0; message < 10; message++) {
                long from = run.post("/api/resume", "").json().get("gvt").asLong();
                Served.await(() -> run.gvt() > from);
                List<String> phases = List.of();
                while (!phases.contains("withdrawn")) {
                    run.post("/api/step", "").json();
                    JsonNode machine = run.get("/page/machine").json();
                    assertThat(machine.at("/story/marks").size()).isGreaterThan(phases.size());
                    phases = machine.at("/story/marks").findValuesAsText("phase");
                    assertTreeShows(phases.get(phases.size() - 1), machine.get("story"), machine.get("tree"));
                }
                assertThat(phases)
                        .containsSubsequence(
                                "sent",
                                "received",
                                "submitted",
                                "ack-at-root",
                                "echoed",
                                "echo-at-root",
                                "completed",
                                "withdrawn")
                        .contains("counted");
            }
        }
    }

    private static void assertTreeShows(String phase, JsonNode story, JsonNode tree) {
        int element = 2 + 2 * story.get("lane").asInt();
        String place = Map.of(
                        "submitted", "/levels/0/" + story.get("receiver") + "/" + element,
                        "ack-at-root", "/output/" + element,
                        "echoed", "/levels/0/" + story.get("sender") + "/" + (element + 1),
                        "echo-at-root", "/output/" + (element + 1))
                .get(phase);
        if (place != null) {
            assertThat(tree.at(place + "/sender")).isEqualTo(story.get("sender"));
            assertThat(tree.at(place + "/receiver")).isEqualTo(story.get("receiver"));
        }
    }

    @Test
    void theJournalOfASteeredRunPassesItsCheck() throws Exception {
        Path journal = folder.resolve("journal");
        try (Served run = relay("--pairs 3 --journal " + journal)) {
            Client client = run.connect("");
            for (int lp = 0; lp < 6; lp++) {
                client.reach(run.inject("'kind': 1, 'lp': " + lp) + 1);
            }
            run.inject("'kind': 3, 'lp': 0");
            run.ended().json();
        }
        Prn.run("journal check --json", journal).json();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            run phold --record-inputs x.jsonl           | --record-inputs needs --serve
            run phold --serve 0 --engine sequential     | --serve works by holding GVT
            run phold --pace 1 --engine sequential      | --pace works by holding GVT
            run phold --serve 0 --sync conservative     | never rolls back
            run phold --serve 0 --check                 | does not go with --serve
            run phold --serve 65536                     | --serve must be from 0 to 65535
            run phold --pace 0                          | --pace must be at least
            run phold --serve 0 --record-inputs x.jsonl --output ./x.jsonl | name the same file
            measure phold --serve 0                     | --serve is for one run
            compare phold --pace 1                      | --pace is for one run
            """)
    void flagsThatDoNotGoTogetherAreRefused(String line, String message) {
        Prn.run(line).assertRefused(2, message);
    }
}
