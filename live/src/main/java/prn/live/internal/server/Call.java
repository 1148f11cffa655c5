package prn.live.internal.server;

import com.sun.net.httpserver.HttpExchange;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import prn.text.internal.Json;
import prn.text.internal.JsonObject;

/** One HTTP request and its response. */
final class Call implements AutoCloseable {
    private static final int MOST_BYTES = 4096;

    /** Ends a request with an HTTP error that comes from the server itself, and not from the run. */
    static final class Failed extends RuntimeException {
        private static final long serialVersionUID = 1;

        final int status;

        Failed(int status, String message) {
            super(message, null, false, false);
            this.status = status;
        }
    }

    private final HttpExchange exchange;

    Call(HttpExchange exchange) {
        this.exchange = exchange;
        setHeader("Cache-Control", "no-store");
        setHeader("X-Content-Type-Options", "nosniff");
        setHeader("Referrer-Policy", "no-referrer");
    }

    String method() {
        return exchange.getRequestMethod();
    }

    String path() {
        return Objects.toString(exchange.getRequestURI().getRawPath(), "");
    }

    int addressLength() {
        return exchange.getRequestURI().toString().length();
    }

    /** Returns a request header. Several headers of the same name are joined with commas. */
    Optional<String> header(String name) {
        return Optional.ofNullable(exchange.getRequestHeaders().get(name)).map(values -> String.join(",", values));
    }

    Optional<String> parameter(String name) {
        return Stream.of(Objects.toString(exchange.getRequestURI().getRawQuery(), "")
                        .split("&"))
                .filter(pair -> pair.startsWith(name + "="))
                .map(pair -> pair.substring(name.length() + 1))
                .findFirst();
    }

    /** Reads the body as a JSON object. An empty body counts as an empty object. */
    JsonObject body() throws IOException {
        byte[] bytes = exchange.getRequestBody().readNBytes(MOST_BYTES + 1);
        if (bytes.length > MOST_BYTES) {
            throw new Failed(413, "a request has at most " + MOST_BYTES + " bytes");
        }
        String text = new String(bytes, StandardCharsets.UTF_8);
        return Json.parse(text.isBlank() ? "{}" : text);
    }

    void setHeader(String name, String value) {
        exchange.getResponseHeaders().set(name, value);
    }

    void send(int status, String type, String text) throws IOException {
        byte[] bytes = (text + "\n").getBytes(StandardCharsets.UTF_8);
        setHeader("Content-Type", type);
        boolean hasBody = !method().equals("HEAD");
        exchange.sendResponseHeaders(status, hasBody ? bytes.length : -1);
        if (hasBody) {
            exchange.getResponseBody().write(bytes);
        }
    }

    void refuse(int status, RuntimeException why) throws IOException {
        if (status == 401) {
            setHeader("WWW-Authenticate", "Bearer");
        }
        send(status, "application/json", Json.line(Json.object("error", why.getMessage())));
    }

    /** Begins a streaming response of unknown length. */
    OutputStream stream(String type) throws IOException {
        setHeader("Content-Type", type);
        exchange.sendResponseHeaders(200, 0);
        return exchange.getResponseBody();
    }

    @Override
    public void close() {
        exchange.close();
    }
}
