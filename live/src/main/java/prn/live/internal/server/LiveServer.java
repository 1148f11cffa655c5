package prn.live.internal.server;

import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import prn.live.internal.steering.Refusal;
import prn.live.internal.steering.Router;
import prn.text.internal.Texts;

/**
 * The HTTP server of a live run. It listens on loopback, passes only requests with the token on to the {@link Routes},
 * and limits how many are open at once.
 */
public final class LiveServer implements AutoCloseable {
    private static final int MOST_REQUESTS = 48;
    private static final int LONGEST_ADDRESS = 2048;
    private static final Pattern LOCAL_HOST = Pattern.compile("(?i)(127\\.0\\.0\\.1|localhost)(:\\d{1,5})?");

    /** How long clients get to read the last of the output. */
    private static final Duration CLOSE_TIMEOUT = Duration.ofSeconds(2);

    /**
     * The JDK's server reads these settings once, from system properties. Without {@code nodelay}, each response waits
     * 40 ms.
     */
    private static final Map<String, String> SETTINGS = Map.of(
            "sun.net.httpserver.nodelay", "true",
            "sun.net.httpserver.maxReqHeaderSize", "65536",
            "jdk.httpserver.maxConnections", "256");

    private final HttpServer server;
    private final Workers workers = new Workers();
    private final Semaphore requests = new Semaphore(MOST_REQUESTS);
    private final String token = Secrets.next();
    private volatile boolean used;
    private boolean started;

    /** Binds a port, or any free port if {@code port} is 0. */
    public LiveServer(int port) {
        SETTINGS.forEach(System.getProperties()::putIfAbsent);

        try {
            server = HttpServer.create(
                    new InetSocketAddress(InetAddress.getByAddress(new byte[] {127, 0, 0, 1}), port), 256);
        } catch (IOException e) {
            throw new UncheckedIOException(
                    "cannot serve on port " + port + ": " + Texts.reason(e) + "; --serve 0 takes a free one", e);
        }
        server.setExecutor(workers);
    }

    /** Starts serving, and returns the URL, with its token, that a user needs. */
    public String serve(Router router) {
        Routes routes = new Routes(router, workers);
        server.createContext("/", exchange -> handle(new Call(exchange), routes));
        server.start();
        started = true;
        return "http://127.0.0.1:" + server.getAddress().getPort() + "/?token=" + token;
    }

    private void handle(Call call, Routes routes) throws IOException {
        boolean isLetIn = requests.tryAcquire();
        try (call) {
            try {
                admit(call);
                if (!isLetIn) {
                    throw new Call.Failed(429, "at most " + MOST_REQUESTS + " requests can be open at once");
                }
                used = true;
                routes.answer(call);
            } catch (Call.Failed e) {
                call.refuse(e.status, e);
            } catch (Refusal e) {
                call.refuse(statusOf(e.why()), e);
            } catch (IllegalArgumentException e) {
                call.refuse(400, e);
            } catch (RuntimeException e) {
                call.refuse(500, e);
            }
        } finally {
            requests.release(isLetIn ? 1 : 0);
        }
    }

    /**
     * Checks a request's host, origin, length and token. Another site's page can make a browser call this server, even
     * under that site's own name if the name resolves to loopback (DNS rebinding).
     */
    private void admit(Call call) {
        String host = call.header("Host").orElse("");
        if (!LOCAL_HOST.matcher(host).matches()) {
            throw new Call.Failed(403, "this server answers only to 127.0.0.1 and localhost");
        }
        if (call.header("Origin")
                .filter(origin -> !origin.equalsIgnoreCase("http://" + host))
                .isPresent()) {
            throw new Call.Failed(403, "this server answers no page but its own");
        }
        if (call.addressLength() > LONGEST_ADDRESS) {
            throw new Call.Failed(414, "an address has at most " + LONGEST_ADDRESS + " characters");
        }
        String given = call.header("Authorization")
                .filter(header -> header.regionMatches(true, 0, "Bearer ", 0, 7))
                .map(header -> header.substring(7).strip())
                .or(() -> call.parameter("token").filter(unused -> call.method().equals("GET")))
                .orElse("");
        if (!MessageDigest.isEqual(given.getBytes(StandardCharsets.UTF_8), token.getBytes(StandardCharsets.UTF_8))) {
            throw new Call.Failed(
                    401, "give the token of the address that the run printed, as Authorization: Bearer TOKEN");
        }
    }

    private static int statusOf(Refusal.Cause cause) {
        return switch (cause) {
            case TIME -> 409;
            case GONE -> 410;
            case TOO_MANY -> 429;
            case BUSY -> 503;
        };
    }

    /** Returns whether any client has come. */
    public boolean wasUsed() {
        return used;
    }

    @Override
    public void close() {
        boolean interrupted = Thread.interrupted();
        try {
            boolean unused = requests.tryAcquire(MOST_REQUESTS, CLOSE_TIMEOUT.toNanos(), TimeUnit.NANOSECONDS);
        } catch (InterruptedException e) {
            interrupted = true;
        }
        if (!started) {
            // Only the server's own thread frees the port, so it must have been started.
            server.start();
        }
        workers.close();
        server.stop(0);
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
    }
}
