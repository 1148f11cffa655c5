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

/** The inputs that GVT has not passed yet, and how long those for the earliest time took to commit. Only the router's step uses it. */
final class Injections {
    private static final int MOST_WAITING = 100_000;

    private record Timed(long time, long sinceNs) {}

    private final @Nullable InputRecorder recorder;
    private final long endTime;
    private final int room;

    /** By time and LP, how many. */
    private final TreeMap<Long, Map<Integer, Integer>> waiting = new TreeMap<>();

    private final List<Timed> timed = new ArrayList<>();
    private final Histogram commitNs = Quantity.newHistogram();
    private int size;
    private long injected;

    /** Takes the inputs with which the run begins. */
    Injections(List<Input> given, long endTime, @Nullable InputRecorder recorder) {
        this.recorder = recorder;
        this.endTime = endTime;
        room = MOST_WAITING + given.size();
        for (Input input : given) {
            count(input.time(), input.lp());
            Stream.ofNullable(recorder).forEach(file -> file.add(input));
        }
    }

    /** Makes an input, for a time that is safe, and records it. */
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

    /** Measures how long GVT takes to pass a time, from a moment of the engine's clock. */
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
