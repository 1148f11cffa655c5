package prn.cli.internal.live;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.net.http.WebSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.LinkedBlockingQueue;
import prn.cli.internal.study.Browser;
import prn.text.internal.Json;

/** A page in a real browser, which is driven through its debugging port on loopback. */
final class Tab implements AutoCloseable {
    /** The addresses that the page has asked for, and what it has thrown or logged. */
    final List<String> requests = new CopyOnWriteArrayList<>();

    final List<String> problems = new CopyOnWriteArrayList<>();

    private final Process browser;
    private final WebSocket socket;
    private final BlockingQueue<JsonNode> answers = new LinkedBlockingQueue<>();

    Tab() throws IOException, InterruptedException {
        Path scratch = Browser.scratch();
        browser = Browser.start(scratch, "--remote-debugging-port=0", "about:blank");
        Path ports = scratch.resolve("profile/DevToolsActivePort");
        Served.await(() -> ports.toFile().length() > 0 || !browser.isAlive());
        HttpClient http =
                HttpClient.newBuilder().proxy(HttpClient.Builder.NO_PROXY).build();
        String page = http.send(
                        HttpRequest.newBuilder(URI.create("http://127.0.0.1:"
                                        + Files.readAllLines(ports).get(0) + "/json/new"))
                                .version(HttpClient.Version.HTTP_1_1)
                                .PUT(HttpRequest.BodyPublishers.noBody())
                                .build(),
                        HttpResponse.BodyHandlers.ofString())
                .body();
        socket = http.newWebSocketBuilder()
                .buildAsync(
                        URI.create(
                                Served.parse(page).get("webSocketDebuggerUrl").asText()),
                        new Listener())
                .join();
        for (String domain : List.of("Network", "Runtime", "Log")) {
            call(domain + ".enable", Map.of());
        }
    }

    private final class Listener implements WebSocket.Listener {
        private final StringBuilder text = new StringBuilder();

        @Override
        public CompletionStage<?> onText(WebSocket from, CharSequence part, boolean last) {
            text.append(part);
            if (last) {
                take(Served.parse(text.toString()));
                text.setLength(0);
            }
            from.request(1);
            return null;
        }
    }

    private void take(JsonNode message) {
        switch (message.path("method").asText()) {
            case "" -> answers.add(message);
            case "Network.requestWillBeSent" ->
                requests.add(message.at("/params/request/url").asText());
            case "Runtime.exceptionThrown", "Log.entryAdded" ->
                problems.add(message.get("params").toString());
            default -> {}
        }
    }

    private JsonNode call(String method, Map<String, ?> parameters) throws InterruptedException {
        socket.sendText(Json.line(Map.of("id", 1, "method", method, "params", parameters)), true)
                .join();
        return answers.take().path("result");
    }

    void open(String address, int width) throws InterruptedException {
        call(
                "Emulation.setDeviceMetricsOverride",
                Map.of("width", width, "height", 900, "deviceScaleFactor", 1, "mobile", false));
        call("Page.navigate", Map.of("url", address));
        await("#figures", "GVT");
    }

    /** Goes to an empty page, which asks nothing of a server that is about to end. */
    void leave() throws InterruptedException {
        call("Page.navigate", Map.of("url", "about:blank"));
    }

    String evaluate(String script) throws InterruptedException {
        return call("Runtime.evaluate", Map.of("expression", script))
                .at("/result/value")
                .asText();
    }

    String text(String selector) throws InterruptedException {
        return evaluate("document.querySelector('" + selector + "').textContent");
    }

    /** Waits until an element has some text, and returns all of it. After five minutes it says what is there instead. */
    String await(String selector, String part) throws InterruptedException {
        for (int tries = 0; tries < 30_000 && !text(selector).contains(part); tries++) {
            Thread.sleep(10);
        }
        String text = text(selector);
        assertThat(text).as("%s, with %s", selector, problems).contains(part);
        return text;
    }

    void click(String selector) throws InterruptedException {
        evaluate("document.querySelector('" + selector + "').click()");
    }

    void type(String selector, Object value) throws InterruptedException {
        evaluate("document.querySelector('" + selector + "').value = '" + value + "'");
    }

    @Override
    public void close() {
        socket.abort();
        browser.descendants().forEach(ProcessHandle::destroyForcibly);
        browser.destroyForcibly();
    }
}
