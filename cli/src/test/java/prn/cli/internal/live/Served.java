package prn.cli.internal.live;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.Socket;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.BooleanSupplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import prn.cli.internal.Prn;

/** A served run in this JVM, and a client's ways to reach it. */
public final class Served implements AutoCloseable {
    /**
     * Has no events of its own. One of kind 1 adds to its LP's word, and is passed on through all later LPs, which each emit.
     * Kind 2 begins a flood of rows, 3 stops the run, 4 throws, 5 is a slow ticker, and 6 makes a large state.
     */
    private static final String RELAY = """
            import java.util.*;
            import prn.sim.*;
            public class Relay implements Model {
                record Seen(long sum, long extra, int source, long sendTime, String note) {}
                static class Log implements State {
                    List<Long> values = new ArrayList<>();
                    String name = "<b id=planted>log</b>";
                    public State copy() { Log copy = new Log(); copy.values.addAll(values); return copy; }
                    public long fingerprint() { return values.hashCode(); }
                }
                public int lps() { return 6; }
                public int stateWords() { return 1; }
                public long ticksPerUnit() { return 1000; }
                public State newState(int lp) { return new Log(); }
                public void start(Lp lp) {}
                public void handle(Lp lp, Event event) {
                    switch (event.kind()) {
                        case 1 -> {
                            lp.state(Log.class).values.add(event.value());
                            lp.observe("<img id=planted src=x>", event.value());
                            lp.emit(new Seen(lp.add(0, event.value()), event.extra(), event.source(), event.sendTime(),
                                    "</script><i id=planted>\\n\\nevent: end"));
                            if (lp.id() < 5) lp.send(lp.id() + 1, 2, 1, event.value());
                        }
                        case 2 -> {
                            lp.emit(new Seen(0, 0, 0, 0, "x".repeat(2000)));
                            if (event.value() > 1) lp.send(lp.id(), 1, 2, event.value() - 1);
                        }
                        case 3 -> lp.stop();
                        case 4 -> throw new IllegalStateException("asked to fail");
                        case 5 -> {
                            java.util.concurrent.locks.LockSupport.parkNanos(2_000_000);
                            lp.send(lp.id(), 1, 5);
                        }
                        case 6 -> { for (long i = 0; i < 9000; i++) lp.state(Log.class).values.add(i << 40); }
                        default -> {}
                    }
                }
            }
            """;

    private static final Pattern ADDRESS = Pattern.compile("http://127\\.0\\.0\\.1:(\\d+)/\\?token=(\\w+)\\s");
    private static final HttpClient HTTP = HttpClient.newBuilder()
            .version(HttpClient.Version.HTTP_1_1)
            .proxy(HttpClient.Builder.NO_PROXY)
            .build();

    final int port;
    final String token;
    private final StringWriter out = new StringWriter();
    private final StringWriter err = new StringWriter();
    private final CompletableFuture<Integer> exitCode = new CompletableFuture<>();
    private final Thread thread;
    private final List<Socket> sockets = new ArrayList<>();

    record Answer(int status, String text) {
        JsonNode json() {
            assertThat(status).as(text).isEqualTo(200);
            return parse(text);
        }

        void assertRefused(int expected, String message) {
            assertThat(parse(text).get("error").asText()).contains(message);
            assertThat(status).as(text).isEqualTo(expected);
        }
    }

    public Served(String line) throws InterruptedException {
        String[] words = (line.strip() + " --serve 0 --json").split(" +", -1);
        thread = new Thread(() -> exitCode.complete(Prn.execute(out, err, words)));
        thread.start();
        await(() -> ADDRESS.matcher(err.toString()).find() || exitCode.isDone());
        Matcher found = ADDRESS.matcher(err.toString());
        assertThat(found.find()).as(err.toString()).isTrue();
        port = Integer.parseInt(found.group(1));
        token = found.group(2);
    }

    static Path relay(Path folder) throws IOException {
        return Files.writeString(folder.resolve("Relay.java"), RELAY);
    }

    /** Waits for something; the test's time-out ends that. */
    static void await(BooleanSupplier condition) throws InterruptedException {
        while (!condition.getAsBoolean()) {
            Thread.sleep(2);
        }
    }

    public static JsonNode parse(String text) {
        try {
            return new ObjectMapper().readTree(text);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    String address() {
        return "http://127.0.0.1:" + port + "/?token=" + token;
    }

    Answer get(String path) {
        return send(request(path));
    }

    /** Takes JSON with single quotes. */
    Answer post(String path, String body) {
        return send(request(path).POST(HttpRequest.BodyPublishers.ofString(body.replace('\'', '"'))));
    }

    private HttpRequest.Builder request(String path) {
        return HttpRequest.newBuilder(URI.create("http://127.0.0.1:" + port + path))
                .header("Authorization", "Bearer " + token);
    }

    private static Answer send(HttpRequest.Builder request) {
        HttpResponse<String> response = HTTP.sendAsync(request.build(), HttpResponse.BodyHandlers.ofString())
                .join();
        return new Answer(response.statusCode(), response.body());
    }

    long inject(String fields) {
        return post("/api/events", "{" + fields + "}").json().get("time").asLong();
    }

    long gvt() {
        return get("/api/status").json().get("gvt").asLong();
    }

    /** Waits until hosts have run so many events that are not committed. */
    void awaitUncommitted(int events) throws InterruptedException {
        await(() -> uncommitted() == events);
    }

    int uncommitted() {
        return get("/page/machine").json().findValues("uncommitted").stream()
                .mapToInt(JsonNode::asInt)
                .sum();
    }

    String state() {
        return get("/api/status").json().get("state").asText();
    }

    /** Opens a connection and sends some text, with HOST and TOKEN filled in. */
    public Socket open(String text) throws IOException {
        Socket socket = new Socket(InetAddress.getLoopbackAddress(), port);
        sockets.add(socket);
        socket.getOutputStream()
                .write(text.replace("HOST", "127.0.0.1:" + port)
                        .replace("TOKEN", token)
                        .replace("\n", "\r\n")
                        .getBytes(StandardCharsets.UTF_8));
        return socket;
    }

    Client connect(String query) throws IOException {
        return new Client(open("GET /api/stream" + query + " HTTP/1.0\nHost: HOST\nAuthorization: Bearer TOKEN\n\n"));
    }

    String err() {
        return err.toString();
    }

    public Prn ended() {
        return new Prn(exitCode.join(), out.toString(), err.toString());
    }

    JsonNode stop() {
        JsonNode last = post("/api/stop", "").json();
        JsonNode summary = ended().json();
        assertThat(last.get("state").asText()).isEqualTo("ended");
        assertThat(last.get("committedEvents")).isEqualTo(summary.get("committedEvents"));
        return summary;
    }

    @Override
    public void close() throws IOException {
        for (Socket socket : sockets) {
            socket.close();
        }
        thread.interrupt();
        exitCode.join();
    }
}
