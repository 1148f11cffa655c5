package prn.cli.internal.live;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import prn.cli.internal.Prn;
import prn.cli.internal.Spawned;

/** What the server refuses, and what bad clients cannot do to a run. */
@Tag("slow")
class ServerTest {
    private static final List<String> ROUTES = List.of(
            "GET /",
            "GET /page/machine",
            "GET /api/status",
            "GET /api/lps/0",
            "GET /api/stream",
            "GET /nothing",
            "POST /api/events",
            "POST /api/pause",
            "POST /api/resume",
            "POST /api/step",
            "POST /api/stop",
            "POST /api/barrier",
            "OPTIONS /api/events");

    @TempDir
    Path folder;

    private Served relay(String flags) throws Exception {
        return new Served("run " + Served.relay(folder) + " " + flags);
    }

    private static String statusOf(Served run, String route, String headers) throws IOException {
        try (Socket socket = run.open(route + " HTTP/1.1\n" + headers + "\n\n")) {
            return new String(socket.getInputStream().readNBytes(12), StandardCharsets.UTF_8).substring(9);
        }
    }

    @Test
    void everyRouteWantsTheTokenTheHostAndTheOrigin() throws Exception {
        try (Served run = relay("")) {
            String bearer = "\nAuthorization: Bearer TOKEN";
            for (String route : ROUTES) {
                for (String wrong : List.of(
                        "",
                        "\nAuthorization: Bearer ",
                        bearer + "0",
                        "\nAuthorization: Bearer " + run.token.substring(1),
                        "\nAuthorization: Basic1 TOKEN")) {
                    assertThat(statusOf(run, route, "Host: HOST" + wrong))
                            .as(route + wrong)
                            .isEqualTo("401");
                }
                for (String foreign : List.of(
                        "Host: example.org",
                        "Host: 127.0.0.1.example.org",
                        "Host: localhost.example.org:80",
                        "Accept: */*",
                        "Host: HOST\nHost: example.org",
                        "Host: HOST\nOrigin: http://example.org",
                        "Host: HOST\nOrigin: null",
                        "Host: HOST\nOrigin: http://127.0.0.1:1",
                        "Host: HOST\nOrigin: http://HOST.example.org")) {
                    assertThat(statusOf(run, route, foreign + bearer))
                            .as(route + foreign)
                            .isEqualTo("403");
                }
            }
            assertThat(statusOf(run, "POST /api/stop?token=TOKEN", "Host: HOST"))
                    .isEqualTo("401");
            assertThat(statusOf(run, "GET /?token=TOKEN", "Host: localhost:8000"))
                    .isEqualTo("200");
            assertThat(statusOf(run, "GET /api/status", "Host: HOST\nOrigin: http://HOST" + bearer))
                    .isEqualTo("200");
            assertThat(run.stop().at("/live/injectedEvents").asLong()).isZero();
        }
    }

    @Test
    void itListensOnLoopbackAloneAndOnlyWhenAsked() throws Exception {
        String line = "run phold --end 1e9 --pace 1";
        try (Spawned plain = new Spawned(line);
                Spawned served = new Spawned(line + " --serve 0")) {
            plain.awaitThreads(1, "prn-host");
            served.awaitThreads(1, "prn-host");
            assertThat(listeningAddresses(plain)).isEmpty();
            assertThat(listeningAddresses(served)).singleElement().asString().matches("(0{16}FFFF0000)?0100007F:.*");
        }
    }

    private static List<String> listeningAddresses(Spawned prn) throws IOException {
        Path process = Path.of("/proc/" + prn.handle().pid());
        Set<String> files = new HashSet<>();
        for (File descriptor : process.resolve("fd").toFile().listFiles()) {
            try {
                files.add(Files.readSymbolicLink(descriptor.toPath()).toString());
            } catch (IOException closed) {
                // It was no server's.
            }
        }
        List<String> table = new ArrayList<>();
        for (Path each : List.of(process.resolve("net/tcp"), process.resolve("net/tcp6"))) {
            table.addAll(Files.exists(each) ? Files.readAllLines(each) : List.of());
        }
        return table.stream()
                .map(row -> row.strip().split(" +", -1))
                .filter(row -> files.contains("socket:[" + row[9] + "]"))
                .map(row -> row[1])
                .toList();
    }

    @Test
    void badRequestsAreNamedAndChangeNothing() throws Exception {
        try (Served run = relay("--end 5");
                Served other = relay("")) {
            assertThat(other.token).hasSize(32).isNotEqualTo(run.token);
            Map<String, String> events = Map.of(
                    "",
                    "\"lp\" is missing",
                    "{'lp': 0} {",
                    "not valid JSON",
                    "[".repeat(3000),
                    "not valid JSON",
                    "{'lp': 6}",
                    "\"lp\" must be from 0 to 5",
                    "{'lp': '1'}",
                    "wrong type",
                    "{'lp': 0, 'kind': 4294967297}",
                    "\"kind\" must be from",
                    "{'lp': 0, 'value': 1.5}",
                    "it must be a whole number",
                    "{'lp': 0, 'time': 99999999999999999999}",
                    "it must be a whole number",
                    "{'lp': 0, 'extra': 9007199254740993.0}",
                    "it must be a whole number",
                    "{'lp': 0, 'tiem': 4}",
                    "\"tiem\" is not one of the keys");
            events.forEach((body, message) -> run.post("/api/events", body).assertRefused(400, message));
            run.post("/api/events", "{'lp': 0, 'time': -1}").assertRefused(409, "in the past");
            run.post("/api/events", "{'lp': 0, 'time': 5000}").assertRefused(409, "not before the run's end, 5000");
            run.post("/api/events", "{'lp': 0}" + " ".repeat(4088)).assertRefused(413, "at most 4096 bytes");
            run.get("/api/status?" + "x".repeat(3000)).assertRefused(414, "at most 2048");
            run.get("/api/stop").assertRefused(405, "takes POST");
            run.get("/api/stream?from=soon").assertRefused(400, "from");
            run.post("/api/barrier", "{'ahead': 1}").assertRefused(400, "needs \"client\"");
            run.post("/api/step", "{'ticks': -1}").assertRefused(400, "\"ticks\" must be from 0");
            List.of("6", "-1", "", "0/x", "99999999999")
                    .forEach(lp -> run.get("/api/lps/" + lp).assertRefused(404, "the LPs are 0 to 5"));
            assertThat(run.state()).isEqualTo("waiting");
            assertThat(run.stop().get("committedEvents").asLong()).isZero();
        }
    }

    @Test
    void streamsAndRequestsAreLimitedAndStalledOnesAreClosed() throws Exception {
        try (Served run = relay("")) {
            List<Client> clients = new ArrayList<>();
            while (clients.size() < 16) {
                clients.add(run.connect(""));
            }
            run.get("/api/stream").assertRefused(429, "at most 16 streams");
            List<Socket> stalled = new ArrayList<>(List.of(run.open("GET /api/sta")));
            String halfSent =
                    "POST /api/events HTTP/1.1\nHost: HOST\nAuthorization: Bearer TOKEN\nContent-Length: 9\n\n{";
            while (stalled.size() < 36) {
                stalled.add(run.open(halfSent));
            }
            // A probe takes a place too. Those that it crowds out are refused, and would leave that place free for
            // good.
            Socket refused = firstToBeAnswered(stalled);
            assertThat(new String(refused.getInputStream().readNBytes(12), StandardCharsets.UTF_8))
                    .endsWith("429");
            while (run.get("/api/status").status() != 429) {
                assertThat(stalled).hasSizeLessThan(60);
                stalled.add(run.open(halfSent));
                Thread.sleep(50);
            }
            for (Socket socket : stalled) {
                socket.getInputStream().readAllBytes();
            }
            Served.await(() -> run.get("/api/status").status() == 200);
            assertThat(clients.get(0).reach(run.inject("'lp': 5, 'kind': 1") + 1).rows)
                    .hasSize(1);
        }
    }

    private static Socket firstToBeAnswered(List<Socket> sockets) throws IOException, InterruptedException {
        while (true) {
            for (Socket socket : sockets) {
                if (socket.getInputStream().available() > 0) {
                    return socket;
                }
            }
            Thread.sleep(2);
        }
    }

    /** Each row takes 4 kB, so 20,000 are five times what the log holds. */
    @Test
    void aClientThatDoesNotReadIsDroppedWhileOneWithABarrierGetsAll() throws Exception {
        try (Served run = relay("")) {
            Client stuck = run.connect("");
            Client careful = run.connect("");
            run.post("/api/barrier", "{'client': " + careful.id + ", 'time': 0}")
                    .json();
            run.inject("'lp': 0, 'kind': 2, 'value': 20000");
            for (int time = 2000; time <= 20_000; time += 2000) {
                run.post("/api/barrier", "{'client': " + careful.id + ", 'time': " + time + "}")
                        .json();
                assertThat(careful.reach(time).rows).hasSize(2000);
                careful.rows.clear();
            }
            assertThat(stuck.toEnd().field("/time"))
                    .hasSizeLessThan(15_000)
                    .containsExactlyElementsOf(
                            LongStream.range(0, stuck.rows.size()).boxed().toList());
            assertThat(stuck.lastName).isNotEqualTo("end");
            run.get("/api/stream?from=0").assertRefused(410, "no longer kept");
            assertThat(run.connect("?from=19990").reach(20_000).rows).hasSize(10);
        }
    }

    @Test
    void aBusyPortIsRefusedBeforeAnyFileIsReplaced() throws Exception {
        Path kept = Files.writeString(folder.resolve("kept.jsonl"), "mine");
        try (ServerSocket taken = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            Prn.run("run phold --serve " + taken.getLocalPort() + " --record-inputs", kept)
                    .assertRefused(3, "cannot serve on port " + taken.getLocalPort());
        }
        assertThat(kept).hasContent("mine");
    }
}
