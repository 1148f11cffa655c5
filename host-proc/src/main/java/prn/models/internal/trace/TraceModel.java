package prn.models.internal.trace;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.IntStream;
import prn.sim.Event;
import prn.sim.FinalState;
import prn.sim.Lp;
import prn.sim.Model;

/** Replays a trace. Each endpoint is an LP; each packet is a send, and a receive one link delay later. Ticks are ns. */
public final class TraceModel implements Model {
    private static final int SEND = 0;
    private static final int RECEIVE = 1;

    private static final int PACKETS_SENT = 0;
    private static final int PACKETS_RECEIVED = 1;
    private static final int BYTES_RECEIVED = 2;

    private final Trace trace;
    private final long linkDelayNs;

    public TraceModel(Trace trace, long linkDelayNs) {
        this.trace = trace;
        this.linkDelayNs = linkDelayNs;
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
