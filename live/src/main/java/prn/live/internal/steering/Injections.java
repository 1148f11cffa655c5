package prn.live.internal.steering;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.HdrHistogram.Histogram;
import org.jspecify.annotations.Nullable;
import prn.engine.internal.meter.Quantity;
import prn.host.internal.Input;
import prn.sim.Model;
import prn.storage.internal.inputs.InjectionRequest;
import prn.storage.internal.inputs.InputFile;
import prn.storage.internal.inputs.InputRecorder;
import prn.text.internal.Formats;

/**
 * Tracks the injected events that GVT has not passed yet, and measures how long those injected at the earliest safe
 * time take to commit. Used only within a step of the {@link LiveController}.
 */
final class Injections {
    private static final int MOST_WAITING = 100_000;

    private record Timed(long time, long sinceNs) {}

    private final @Nullable InputRecorder recorder;
    private final long endTime;
    private final int room;

    /** The number of waiting inputs, by time and LP. */
    private final TreeMap<Long, Map<Integer, Integer>> waiting = new TreeMap<>();

    private final List<Timed> timed = new ArrayList<>();
    private final Histogram commitNs = Quantity.newHistogram();
    private int size;
    private long injected;

    /** Counts and records the inputs with which the run begins. */
    Injections(List<Input> given, long endTime, @Nullable InputRecorder recorder) {
        this.recorder = recorder;
        this.endTime = endTime;
        room = MOST_WAITING + given.size();
        for (Input input : given) {
            count(input.time(), input.lp());
            Stream.ofNullable(recorder).forEach(file -> file.add(input));
        }
    }

    /** Turns a request into an input and records it. The caller has made sure that the time is safe. */
    Input add(InjectionRequest request, long time) {
        if (time >= endTime) {
            throw new Refusal(
                    Refusal.Cause.TIME,
                    time == Model.NEVER
                            ? "the run has no time left"
                            : "time " + time + " is not before the run's end, " + endTime);
        }
        if (size >= room) {
            throw new Refusal(
                    Refusal.Cause.TOO_MANY, Formats.count(MOST_WAITING) + " injected events are waiting for GVT");
        }
        if (recorder != null && recorder.isFull()) {
            throw new Refusal(
                    Refusal.Cause.TOO_MANY,
                    "--record-inputs takes at most " + Formats.count(InputFile.MOST_EVENTS, "event"));
        }
        Input input = request.at(time, count(time, request.lp()));
        Stream.ofNullable(recorder).forEach(file -> file.add(input));
        injected++;
        return input;
    }

    private int count(long time, int lp) {
        size++;
        return waiting.computeIfAbsent(time, unused -> new HashMap<>()).merge(lp, 1, Integer::sum) - 1;
    }

    /** Starts measuring how long GVT takes to pass a time. {@code sinceNs} is a reading of the engine's clock. */
    void time(long time, long sinceNs) {
        timed.add(new Timed(time, sinceNs));
    }

    boolean isTiming() {
        return !timed.isEmpty();
    }

    void pass(long gvt, long nowNs) {
        while (!waiting.isEmpty() && waiting.firstKey() < gvt) {
            waiting.pollFirstEntry().getValue().values().forEach(count -> size -= count);
        }
        timed.stream()
                .filter(each -> each.time() < gvt)
                .forEach(each -> commitNs.recordValue(Math.max(0, nowNs - each.sinceNs())));
        timed.removeIf(each -> each.time() < gvt);
    }

    long earliest() {
        return waiting.isEmpty() ? Model.NEVER : waiting.firstKey();
    }

    long injected() {
        return injected;
    }

    Histogram commitNs() {
        return commitNs;
    }
}
