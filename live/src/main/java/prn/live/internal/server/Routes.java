package prn.live.internal.server;

import java.io.IOException;
import java.util.List;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;
import prn.live.internal.steering.Barrier;
import prn.live.internal.steering.Refusal;
import prn.live.internal.steering.Router;
import prn.sim.Model;
import prn.storage.internal.inputs.InjectionRequest;
import prn.text.internal.Json;
import prn.text.internal.JsonObject;

/** Dispatches each HTTP route to the {@link Router}. */
final class Routes {
    private static final String LPS = "/api/lps/";
    private static final List<String> POSTS =
            List.of("/api/events", "/api/pause", "/api/resume", "/api/step", "/api/stop", "/api/barrier");
    private static final List<String> GETS = List.of("/", "/page/machine", "/api/status", "/api/stream");

    private final Router router;
    private final Workers workers;
    private final Streams streams;
    private final int lps;

    Routes(Router router, Workers workers) {
        this.router = router;
        this.workers = workers;
        streams = new Streams(router, workers);
        lps = router.plan().model().lps();
    }

    void answer(Call call) throws IOException {
        String path = call.path();
        if (!POSTS.contains(path) && !GETS.contains(path) && !path.startsWith(LPS)) {
            throw new Call.Failed(404, "there is no such route");
        }
        String method = POSTS.contains(path) ? "POST" : "GET";
        if (!call.method().equals(method)) {
            call.setHeader("Allow", method);
            throw new Call.Failed(405, "this route takes " + method);
        }
        JsonObject body = call.body();
        switch (path) {
            case "/" -> Page.send(call);
            case "/api/stream" -> streams.serve(call);
            default -> call.send(200, "application/json", workers.whileWaiting(() -> json(path, body)));
        }
    }

    private String json(String path, JsonObject body) {
        return switch (path) {
            case "/api/status" -> Json.line(router.status());
            case "/page/machine" -> Json.line(new Picture(router).json());
            case "/api/events" -> Json.line(Json.object("time", router.inject(InjectionRequest.of(body, lps))));
            case "/api/barrier" -> Json.line(Json.object("time", barrier(body)));
            case "/api/pause" -> steer(body, router.pauses()::pause);
            case "/api/resume" -> steer(body, router.pauses()::resume);
            case "/api/stop" -> steer(body, router::stop);
            case "/api/step" -> steer(body, () -> router.pauses().step(ticks(body, "ticks")), "ticks");
            default -> router.query(lp(path.substring(LPS.length())));
        };
    }

    /** Carries out a control request and returns the run's status, even if the run has ended meanwhile. */
    private String steer(JsonObject body, Runnable action, String... keys) {
        body.requireOnly(keys);
        try {
            action.run();
        } catch (Refusal refusal) {
            if (refusal.why() != Refusal.Cause.GONE) {
                throw refusal;
            }
        }
        return Json.line(router.status());
    }

    private @Nullable Long barrier(JsonObject body) {
        body.requireOnly("client", "time", "ahead");
        if (!body.has("client")) {
            throw new IllegalArgumentException(
                    "a barrier goes when its client does, so it needs \"client\", from the first event of /api/stream");
        }
        if (body.has("time") && body.has("ahead")) {
            throw new IllegalArgumentException("give \"time\" or \"ahead\", and not both");
        }
        Barrier barrier = streams.barrierOf(body.whole("client"));
        if (body.has("ahead")) {
            return router.putBarrierAhead(barrier, ticks(body, "ahead").orElseThrow());
        }
        long time = ticks(body, "time").orElse(Model.NEVER);
        router.moveBarrier(barrier, time);
        return time == Model.NEVER ? null : time;
    }

    private static OptionalLong ticks(JsonObject body, String key) {
        return body.has(key) ? OptionalLong.of(body.whole(key, 0, Model.NEVER - 1)) : OptionalLong.empty();
    }

    private int lp(String number) {
        if (!number.matches("\\d{1,9}") || Integer.parseInt(number) >= lps) {
            throw new Call.Failed(404, "the LPs are 0 to " + (lps - 1));
        }
        return Integer.parseInt(number);
    }
}
