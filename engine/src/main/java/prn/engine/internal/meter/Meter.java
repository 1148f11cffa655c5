package prn.engine.internal.meter;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntConsumer;
import java.util.function.LongSupplier;
import org.HdrHistogram.Histogram;
import org.jspecify.annotations.Nullable;
import prn.engine.internal.machine.Instrument;
import prn.host.internal.HostProbe;
import prn.network.Port;
import prn.reduction.internal.channel.AuxProbe;
import prn.sim.Model;

/**
 * Measures a run: it keeps true GVT, checks Criterion 1 against it, and fills the histograms and the timeline.
 *
 * <p>Each value that true GVT takes is timed at one host, and hosts take turns, so the lag is that of a typical host
 * rather than the first to know. A host reports once a step, under this object's lock, and always before it tells its
 * GVT agent. So even on real threads, true GVT here is never below a GVT that a correct algorithm has computed.
 */
public final class Meter implements Instrument {
    private final long warmUpTime;
    private final boolean wallClock;
    private final Map<Quantity, Histogram> histograms = new EnumMap<>(Quantity.class);
    private final List<PairMeter> pairs = new ArrayList<>();
    private final CloseUp closeUp = new CloseUp();
    private LongSupplier clockNs = () -> 0;
    private TrueGvt trueGvt = new TrueGvt(1);
    private Timeline timeline = new Timeline(1);
    private IntConsumer onAwaited = pair -> {};
    private long lastTrueGvt;
    private long highestRead;
    private long advances;
    private long violations;
    private @Nullable EarlyGvt firstViolation;
    private long preemptions;
    private long backlog;
    private long lastEventNs;
    private boolean warm;

    /** Creates a meter that records only violations until true GVT has reached {@code warmUpTime}. */
    public Meter(long warmUpTime, boolean wallClock) {
        this.warmUpTime = warmUpTime;
        this.wallClock = wallClock;
        for (Quantity quantity : Quantity.values()) {
            histograms.put(quantity, Quantity.newHistogram());
        }
    }

    @Override
    public synchronized void attach(int pairCount, LongSupplier clock) {
        clockNs = clock;
        trueGvt = new TrueGvt(pairCount);
        timeline = new Timeline(pairCount);
        for (int pair = 0; pair < pairCount; pair++) {
            pairs.add(new PairMeter(this, pair, clock));
        }
    }

    @Override
    public HostProbe hostProbe(int pair) {
        return pairs.get(pair);
    }

    @Override
    public AuxProbe auxProbe(int pair) {
        return pairs.get(pair).channels;
    }

    /**
     * Times reductions at the port, but only on the wall clock. The cycle engine sees inside its network, and records
     * reduction latency itself.
     */
    @Override
    public Port watchPort(int pair, Port port) {
        return wallClock ? new TimedPort(port, clockNs, newTimer(Quantity.REDUCTION_LATENCY)) : port;
    }

    /** Sets a listener that is called with a pair whenever that pair starts timing a value of true GVT. */
    public void onAwaited(IntConsumer listener) {
        onAwaited = listener;
    }

    /** Returns the lowest value of true GVT that is being timed at a pair, or {@link Model#NEVER}. */
    public long awaitedGvt(int pair) {
        return pairs.get(pair).untilReadable.lowest();
    }

    /** Returns when the oldest entry in a pair's FIFO entered it, or {@link Long#MAX_VALUE} if none is known. */
    public long oldestEntryNs(int pair) {
        return pairs.get(pair).channels.oldestEntryNs();
    }

    public synchronized boolean hasViolation() {
        return violations > 0;
    }

    public synchronized long trueGvt() {
        return lastTrueGvt;
    }

    /** Notes that a host can now read a GVT. */
    public synchronized void readable(int pair, long gvt) {
        PairMeter meter = pairs.get(pair);
        if (gvt <= meter.readable) {
            return;
        }
        meter.readable = gvt;
        long nowNs = clockNs.getAsLong();
        if (gvt > lastTrueGvt && violations++ == 0) {
            firstViolation = new EarlyGvt(nowNs, pair, gvt, lastTrueGvt);
        }
        meter.untilReadable.end(gvt, nowNs);
        if (gvt > highestRead && gvt != Model.NEVER) {
            highestRead = gvt;
            timeline.advanceTo(nowNs);
            timeline.set(Timeline.Level.COMPUTED_GVT, gvt);
            if (warm && lastTrueGvt != Model.NEVER) {
                closeUp.add(nowNs, lastTrueGvt, gvt);
            }
        }
    }

    /** Adds a sample, unless the run is still warming up. */
    public synchronized void record(Quantity quantity, long value) {
        if (warm) {
            Objects.requireNonNull(histograms.get(quantity)).recordValue(Math.max(0, value));
        }
    }

    public synchronized Measurements finish() {
        return new Measurements(violations, firstViolation, preemptions, lastEventNs, histograms, timeline, closeUp);
    }

    WaitTimer newTimer(Quantity quantity) {
        return new WaitTimer(wallClock, waitNs -> record(quantity, waitNs));
    }

    /** Notes that a host has read a GVT. */
    synchronized void read(PairMeter host, long gvt) {
        readable(host.pair, gvt);
        host.untilRead.end(gvt, clockNs.getAsLong());
    }

    synchronized void preempted() {
        preemptions += warm ? 1 : 0;
    }

    synchronized void addBacklog(long change) {
        backlog += change;
    }

    /** Takes in what a host has done since its last report. */
    synchronized void report(PairMeter host, long holding) {
        int messages = host.sent.size();
        while (!host.sent.isEmpty()) {
            trueGvt.sent(host.sent.pollLong());
        }
        while (!host.received.isEmpty()) {
            trueGvt.received(host.pair, host.received.pollLong());
        }
        trueGvt.hostHolds(host.pair, holding);
        long nowNs = clockNs.getAsLong();
        timeline.advanceTo(nowNs);
        timeline.count(host.pair, host.processed, host.undone, messages);
        timeline.set(Timeline.Level.BACKLOG, backlog);
        if (host.pair == 0) {
            timeline.set(Timeline.Level.WINDOW, host.window);
        }
        long value = trueGvt.value();
        if (value > lastTrueGvt) {
            advance(value, nowNs);
        }
    }

    private void advance(long value, long nowNs) {
        lastTrueGvt = value;
        if (value == Model.NEVER) {
            lastEventNs = nowNs;
            return;
        }
        timeline.set(Timeline.Level.TRUE_GVT, value);
        if (!warm && value >= warmUpTime) {
            warm = true;
            timeline.markWarm(nowNs);
        }
        if (warm) {
            PairMeter witness = pairs.get((int) (advances++ % pairs.size()));
            witness.untilReadable.begin(value, nowNs);
            witness.untilRead.begin(value, nowNs);
            closeUp.add(nowNs, value, highestRead);
            onAwaited.accept(witness.pair);
        }
    }
}
