package prn.live.internal.server;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;
import prn.host.internal.Row;
import prn.live.internal.steering.Barrier;
import prn.live.internal.steering.Feed;
import prn.live.internal.steering.Router;
import prn.sim.Model;
import prn.storage.internal.output.Output;
import prn.text.internal.Json;
import prn.text.internal.Values;

/**
 * Streams a run's output to clients as server-sent events. A client, and its barrier, last as long as its connection.
 */
final class Streams {
    private static final int MOST_CLIENTS = 16;

    /** How often an idle stream is written to. Only a write shows that a client has gone. */
    private static final Duration HEARTBEAT = Duration.ofMillis(200);

    /** The least interval between time events while there are no rows. GVT itself may move every microsecond. */
    private static final Duration TIME_EVERY = Duration.ofMillis(2);

    private final Router router;
    private final Workers workers;
    private final Semaphore places = new Semaphore(MOST_CLIENTS);
    private final AtomicLong clients = new AtomicLong();
    private final Map<Long, Barrier> barriers = new ConcurrentHashMap<>();

    Streams(Router router, Workers workers) {
        this.router = router;
        this.workers = workers;
    }

    Barrier barrierOf(long client) {
        return Optional.ofNullable(barriers.get(client))
                .orElseThrow(() -> new Call.Failed(404, "client " + client + " has no open stream"));
    }

    void serve(Call call) throws IOException {
        Feed.Reader reader = router.feed()
                .open(call.parameter("from").stream()
                        .mapToLong(text -> Values.named("from", () -> Values.whole(text)))
                        .map(time -> Math.max(0, time))
                        .findFirst());
        if (!places.tryAcquire()) {
            throw new Call.Failed(429, "at most " + MOST_CLIENTS + " streams can be open at once");
        }
        long client = clients.incrementAndGet();
        Barrier barrier = new Barrier();
        barriers.put(client, barrier);
        try {
            OutputStream out = call.stream("text/event-stream");
            write(out, event("hello", Json.object("client", client, "from", reader.from())));
            try {
                follow(reader, out);
            } catch (RuntimeException e) {
                write(out, event("dropped", Json.object("error", e.getMessage())));
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        } finally {
            barriers.remove(client);
            barrier.abandon();
            places.release();
        }
    }

    private void follow(Feed.Reader reader, OutputStream out) throws IOException, InterruptedException {
        long told = -1;
        boolean mayRest = true;
        while (true) {
            Feed.Batch batch = mayRest ? reader.next(TIME_EVERY, false) : reader.next(HEARTBEAT, true);
            for (Row row : batch.rows()) {
                workers.allowToReadOrWrite();
                out.write(event("output", json(row)).getBytes(StandardCharsets.UTF_8));
            }
            boolean isLater = batch.time() > told && batch.time() != Model.NEVER;
            if (isLater) {
                told = batch.time();
                write(out, event("time", Json.object("time", told)));
            } else if (!mayRest || !batch.rows().isEmpty()) {
                write(out, ":\n\n");
            }
            Map<String, @Nullable Object> ending = batch.ending();
            if (ending != null) {
                write(out, event("end", ending));
                return;
            }
            mayRest = isLater && batch.rows().isEmpty();
        }
    }

    private static Map<String, @Nullable Object> json(Row row) {
        Record record = row.unpack();
        return Json.object(
                "time",
                row.time(),
                "lp",
                row.lp(),
                "type",
                record.getClass().getSimpleName(),
                "record",
                Output.asJson(record));
    }

    /**
     * Formats a server-sent event. The JSON has no line break, so no text from a model can begin an event of its own.
     */
    private static String event(String name, Map<String, @Nullable Object> data) {
        return "event: " + name + "\ndata: " + Json.line(data) + "\n\n";
    }

    private void write(OutputStream out, String text) throws IOException {
        workers.allowToReadOrWrite();
        out.write(text.getBytes(StandardCharsets.UTF_8));
        out.flush();
    }
}
