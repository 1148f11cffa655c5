package prn.cli.internal.live;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.AfterParameterizedClassInvocation;
import org.junit.jupiter.params.BeforeParameterizedClassInvocation;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.ValueSource;
import prn.cli.internal.Prn;

/**
 * The six requirements of Steinman et al., <i>Global Virtual Time and Distributed Synchronization</i>, in their order, on each
 * kind of machine. One run serves all the tests of a machine, and is in the end repeated from its recording.
 */
@ParameterizedClass
@ValueSource(strings = {"--pairs 2", "--pairs 3 --engine cycle", "--pairs 3 --processes 2", "--pairs 6 --gvt mattern"})
@Tag("slow")
class RequirementsTest {
    /** A relay from LP 0 takes 10 ticks, and is over at the next. */
    private static final int RELAY_TICKS = 11;

    @TempDir
    static Path folder;

    private static Served run;
    private static Client witness;

    @Parameter
    String machine;

    @BeforeParameterizedClassInvocation
    static void serve(String machine) throws Exception {
        run = new Served("run " + Served.relay(folder) + " " + machine + " --record-inputs "
                + folder.resolve("in.jsonl") + " --output " + folder.resolve("live.jsonl"));
        witness = run.connect("?from=0");
    }

    @AfterParameterizedClassInvocation
    static void repeat(String machine) throws Exception {
        try (Served served = run) {
            JsonNode live = served.stop();
            assertThat(live.get("stopReason").asText()).isEqualTo("stopped");
            assertThat(witness.toEnd().last.get("digest")).isEqualTo(live.get("digest"));
            assertThat(witness.rows.stream().map(row -> row.get("record").toString()))
                    .containsExactlyElementsOf(Files.readAllLines(folder.resolve("live.jsonl")));
            for (String other : List.of("--engine sequential", machine)) {
                Prn replay = Prn.run(
                        "run " + folder.resolve("Relay.java") + " --json " + other + " --inputs",
                        folder.resolve("in.jsonl"),
                        "--output",
                        folder.resolve("again.jsonl"));
                assertThat(replay.json().get("digest")).isEqualTo(live.get("digest"));
                assertThat(replay.json().get("statistics")).isEqualTo(live.get("statistics"));
                assertThat(replay.err()).isEmpty();
                assertThat(folder.resolve("again.jsonl")).hasSameTextualContentAs(folder.resolve("live.jsonl"));
            }
        }
    }

    @AfterEach
    void comeToRest() throws Exception {
        run.post("/api/resume", "").json();
        Served.await(() -> run.state().equals("waiting"));
    }

    @Test
    void usersInjectEventsWhileItRuns() throws Exception {
        Client client = run.connect("");
        long now = run.gvt();
        assertThat(run.inject("'lp': 5, 'kind': 1, 'value': 7, 'extra': -9223372036854775808"))
                .isEqualTo(now);
        assertThat(run.inject("'lp': 5, 'kind': 1, 'value': 1, 'time': " + (now + 500)))
                .isEqualTo(now + 500);
        client.reach(now + 501);
        assertThat(client.field("/time")).containsExactly(now, now + 500);
        assertThat(client.field("/record/sendTime")).containsExactly(now, now + 500);
        assertThat(client.field("/record/source")).containsExactly(5L, 5L);
        assertThat(client.field("/record/extra")).containsExactly(Long.MIN_VALUE, 0L);
        run.post("/api/events", "{'lp': 5, 'kind': 1, 'time': " + (now + 500) + "}")
                .assertRefused(409, "in the past: the earliest safe time is " + (now + 501));
    }

    /** The delay is measured by {@code prn bench live}. Here no virtual time passes between an output and the answer to it. */
    @Test
    void usersRespondToOutputWithMinimalDelay() throws Exception {
        Client client = run.connect("");
        long first = run.gvt();
        for (int turn = 0; turn < 20; turn++) {
            long time = run.inject("'lp': 0, 'kind': 1, 'value': 1");
            assertThat(time).isEqualTo(first + (long) turn * RELAY_TICKS);
            assertThat(client.reach(time + RELAY_TICKS).rows).hasSize(6 * (turn + 1));
        }
    }

    @Test
    void usersQueryCommittedStateWithoutWaitingForGvt() throws Exception {
        long now = run.post("/api/pause", "").json().get("gvt").asLong();
        JsonNode before = run.get("/api/lps/5").json();
        long sum = before.at("/words/0").asLong();
        run.inject("'lp': 4, 'kind': 1, 'value': 1000");
        // The event runs, at LP 4 and then at LP 5, but it is not committed.
        run.awaitUncommitted(2);
        assertThat(run.get("/api/lps/5").json()).isEqualTo(before);
        assertThat(run.post("/api/step", "{'ticks': 2}").json().get("gvt").asLong())
                .isEqualTo(now + 2);
        assertThat(run.get("/api/lps/5").json().get("state")).isEqualTo(before.get("state"));
        run.post("/api/step", "{'ticks': 1}").json();
        JsonNode after = run.get("/api/lps/5").json();
        assertThat(after.get("time").asLong()).isEqualTo(now + 3);
        assertThat(after.get("words").toString()).isEqualTo("[" + (sum + 1000) + "]");
        assertThat(after.at("/state/values").toString()).endsWith("1000]");
    }

    @Test
    void anyEventSendsDataOutAsGvtPassesIt() throws Exception {
        Client client = run.connect("");
        long now = run.post("/api/pause", "").json().get("gvt").asLong();
        run.inject("'lp': 0, 'kind': 1, 'value': 1");
        run.post("/api/step", "{'ticks': 5}").json();
        assertThat(client.reach(now + 5).field("/lp")).containsExactly(0L, 1L, 2L);
        run.post("/api/resume", "").json();
        assertThat(client.reach(now + RELAY_TICKS).field("/lp")).containsExactly(0L, 1L, 2L, 3L, 4L, 5L);
    }

    @Test
    void usersComeAndGoAndTheirBarriersWithThem() throws Exception {
        Client first = run.connect("");
        Client second = run.connect("");
        long now = run.gvt();
        assertThat(run.post("/api/barrier", "{'client': " + first.id + ", 'ahead': 3}")
                        .json()
                        .get("time")
                        .asLong())
                .isEqualTo(now + 3);
        run.post("/api/barrier", "{'client': " + second.id + ", 'time': " + (now + 8) + "}")
                .json();
        run.inject("'lp': 0, 'kind': 1, 'value': 1, 'time': " + (now + 4));
        assertHeldAt(now + 3);
        run.post("/api/barrier", "{'client': " + first.id + ", 'time': " + (now + 2) + "}")
                .assertRefused(409, "in the past");
        run.post("/api/barrier", "{'client': " + first.id + ", 'time': " + (now + 5) + "}")
                .json();
        assertHeldAt(now + 5);
        first.die();
        assertHeldAt(now + 8);
        run.post("/api/barrier", "{'client': " + first.id + ", 'ahead': 1}").assertRefused(404, "has no open stream");
        Client late = run.connect("");
        run.post("/api/barrier", "{'client': " + second.id + "}").json();
        assertThat(second.reach(now + 4 + RELAY_TICKS).rows).hasSize(6);
        assertThat(late.reach(now + 4 + RELAY_TICKS).field("/lp")).containsExactly(2L, 3L, 4L, 5L);
    }

    private static void assertHeldAt(long time) throws InterruptedException {
        Served.await(() -> run.gvt() >= time && run.state().equals("held"));
        Thread.sleep(20);
        assertThat(run.gvt()).isEqualTo(time);
    }

    /** The client checks each event that it reads. Relays that cross each other come from all hosts, and roll each other back. */
    @Test
    void timeUpdatesAreNeverAheadOfTheOutput() throws Exception {
        Client client = run.connect("");
        long now = run.post("/api/pause", "").json().get("gvt").asLong();
        for (int relay = 59; relay >= 0; relay--) {
            run.inject("'lp': " + relay % 6 + ", 'kind': 1, 'value': 1, 'time': " + (now + relay / 2));
        }
        run.post("/api/resume", "").json();
        assertThat(client.reach(now + 27 + RELAY_TICKS).rows).hasSize(10 * (6 + 5 + 4 + 3 + 2 + 1));
    }
}
