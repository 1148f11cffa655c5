package prn.models.internal.trace;

import java.nio.file.Path;
import java.time.Duration;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import prn.sim.Event;
import prn.sim.FinalState;
import prn.sim.Lp;
import prn.sim.Model;
import prn.sim.Parameter;
import prn.sim.RunContext;

/** Replays a trace. Each endpoint is an LP; each packet is a send, and a receive one link delay later. Ticks are ns. */
public final class TraceModel implements Model {
    private static final int SEND = 0;
    private static final int RECEIVE = 1;

    private static final int PACKETS_SENT = 0;
    private static final int PACKETS_RECEIVED = 1;
    private static final int BYTES_RECEIVED = 2;

    @Parameter(value = "The capture or CSV file", positional = true)
    @Nullable
    Path file;

    @Parameter("From a send to its receive")
    Duration linkDelay = Duration.ofMillis(1);

    @Parameter("Each time in a CSV file counts from the row before, as from tshark -t d")
    boolean gaps;

    private Trace trace;
    private long linkDelayNs;

    @Override
    public void prepare(RunContext context) {
        trace = TraceFiles.read(Objects.requireNonNull(file), gaps);
        trace.warnings().forEach(warning -> context.warn(file + ": " + warning));
        trace.skipped()
                .forEach((reason, count) -> context.warn(String.format(
                        Locale.ROOT, "%s: skipped %,d packet%s: %s", file, count, count == 1 ? "" : "s", reason)));
        linkDelayNs = linkDelay.toNanos();
    }

    public Trace trace() {
        return trace;
    }

    @Override
    public int lps() {
        return trace.endpoints();
    }

    @Override
    public int stateWords() {
        return 3;
    }

    @Override
    public long ticksPerUnit() {
        return 1_000_000_000;
    }

    @Override
    public long lookahead() {
        return linkDelayNs;
    }

    @Override
    public void start(Lp lp) {
        scheduleSend(lp, trace.firstPacket[lp.id()]);
    }

    @Override
    public void handle(Lp lp, Event event) {
        if (event.kind() == RECEIVE) {
            lp.add(PACKETS_RECEIVED, 1);
            lp.add(BYTES_RECEIVED, event.value());
            return;
        }
        int packet = (int) event.value();
        lp.add(PACKETS_SENT, 1);
        lp.send(trace.destinations[packet], linkDelayNs, RECEIVE, trace.lengths[packet]);
        scheduleSend(lp, packet + 1);
    }

    private void scheduleSend(Lp lp, int packet) {
        if (packet < trace.firstPacket[lp.id() + 1]) {
            lp.send(lp.id(), trace.times[packet] - lp.now(), SEND, packet);
        }
    }

    @Override
    public Map<String, Object> results(FinalState state) {
        Map<String, Object> results = new LinkedHashMap<>();
        results.put("packetsDelivered", state.sum(PACKETS_RECEIVED));
        results.put("bytesDelivered", state.sum(BYTES_RECEIVED));
        IntStream.range(0, trace.endpoints())
                .boxed()
                .max(Comparator.comparingLong(lp -> state.get(lp, PACKETS_SENT) + state.get(lp, PACKETS_RECEIVED)))
                .ifPresent(lp -> results.put("busiestEndpoint", trace.names.get(lp)));
        return results;
    }
}
