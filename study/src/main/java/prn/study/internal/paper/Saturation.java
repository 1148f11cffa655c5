package prn.study.internal.paper;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import prn.study.internal.results.Metric;
import prn.study.internal.results.Point;
import prn.study.internal.sweep.Study;
import prn.study.internal.sweep.Sweep;
import prn.study.internal.sweep.Variant;

/**
 * The search for the highest message rate with which acknowledgments keep up, on one machine.
 *
 * <p>The load must be steady, and PHOLD's is not: it sends nothing that would fall after the end. So a probe runs two
 * generations of PHOLD events, far apart. In the first, every event sends a message, which costs its host nothing, and
 * nothing holds a host back; the event time alone sets the rate. The second generation sends nothing. The search
 * doubles the rate until it is too high, and then bisects a few times.
 */
final class Saturation {
    static final String KEEPS_UP = "no queue grows and the mean acknowledgment takes under 100 us";

    private static final Sweep WORKLOAD = Sweep.of("phold")
            .withDefault("remote", "1")
            .withDefault("lookahead", "100")
            .withDefault("mean", "101")
            .withDefault("end", "300")
            .withDefault("message-time", "0")
            .withDefault("fifo-write", "0")
            .withDefault("shared-memory-time", "0")
            .withDefault("history", "1000000");
    private static final double LATENCY_LIMIT_NS = 100_000;
    private static final double FIRST_RATE = 100_000;
    private static final double LOWEST_RATE = 1000;
    private static final double HIGHEST_RATE = 1e8;
    private static final double PRECISION = 1.05;
    private static final int LEAST_LPS = 8192;
    private static final int LPS_PER_PAIR = 16;

    final int pairs;
    final int lanes;
    final List<Point> probes = new ArrayList<>();

    private @Nullable Point best;
    private double keptUpAt;
    private double failedAt = Double.POSITIVE_INFINITY;

    private Saturation(int pairs, int lanes) {
        this.pairs = pairs;
        this.lanes = lanes;
    }

    /** Searches on every machine at once, a probe each in every round, so that the probes run in parallel. */
    static List<Saturation> search(Study study, List<Integer> pairs, List<Integer> lanes) {
        List<Saturation> searches = pairs.stream()
                .flatMap(size -> lanes.stream().map(count -> new Saturation(size, count)))
                .toList();
        for (List<Saturation> open = searches; !open.isEmpty(); ) {
            List<Point> probes =
                    study.run(open.stream().map(Saturation::nextProbe).toList(), List.of(1L));
            if (probes.size() < open.size()) {
                break;
            }
            for (int index = 0; index < open.size(); index++) {
                open.get(index).learn(probes.get(index));
            }
            open = open.stream().filter(search -> !search.isOver()).toList();
        }
        return searches;
    }

    /**
     * Returns whether no queue grows, and acknowledgments take less time than one of the paper's events. The first
     * condition is not enough: waiting messages merge into batches, so on a small machine the queue levels off, at a
     * high latency.
     */
    static boolean keepsUp(Point point) {
        return !point.isSaturated() && point.mean(Metric.ACK_LATENCY) < LATENCY_LIMIT_NS;
    }

    /** Returns the fastest run that kept up, or null if the search has not converged. */
    @Nullable
    Point limit() {
        return failedAt <= keptUpAt * PRECISION ? best : null;
    }

    /** Returns the messages a second that hosts really sent in the run of {@link #limit}, or NaN. */
    double messagesPerSecond() {
        Point limit = limit();
        return limit == null ? Double.NaN : limit.mean(Metric.MESSAGE_RATE);
    }

    private boolean isOver() {
        return limit() != null || nextRate() < LOWEST_RATE || nextRate() > HIGHEST_RATE;
    }

    private double nextRate() {
        if (Double.isInfinite(failedAt)) {
            return keptUpAt == 0 ? FIRST_RATE * lanes : 2 * keptUpAt;
        }
        return keptUpAt == 0 ? failedAt / 2 : Math.sqrt(keptUpAt * failedAt);
    }

    private Variant nextProbe() {
        // One message in every `pairs` goes to an LP on the same host.
        long eventNs = Math.round((pairs - 1) * 1e9 / nextRate());
        return WORKLOAD.variants()
                .get(0)
                .with("lps", Integer.toString(Math.max(LEAST_LPS, LPS_PER_PAIR * pairs)), false)
                .with("pairs", Integer.toString(pairs), true)
                .with("ack-lanes", Integer.toString(lanes), true)
                .with("event-time", eventNs + "ns", true);
    }

    private void learn(Point probe) {
        probes.add(probe);
        if (keepsUp(probe)) {
            keptUpAt = nextRate();
            best = probe;
        } else {
            failedAt = nextRate();
        }
    }
}
