package prn.live.internal.steering;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;
import java.util.function.IntConsumer;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;
import prn.engine.internal.machine.Instrument;
import prn.engine.internal.machine.Machine;
import prn.host.internal.HostProbe;
import prn.host.internal.Input;
import prn.host.internal.Workload;
import prn.host.internal.statistics.Statistics;
import prn.network.Port;
import prn.network.StateVector;
import prn.sim.Model;
import prn.text.internal.Json;

/**
 * The hosts of this process, each of which has a {@link LiveHost}. As an instrument, it watches the machine from its
 * construction on.
 */
public final class LocalLiveNode implements LiveNode, Instrument {
    /** How long a thread sleeps while {@link #isAtLimit} is true. */
    static final long SLEEP_AT_LIMIT_NS = 200_000;

    private final long endTime;

    private final Map<Integer, LiveHost> byHost = new TreeMap<>();
    private final AtomicLong frontier;
    private final AtomicLong gvt;
    private final AtomicInteger tasks = new AtomicInteger();
    private final Vectors vectors = new Vectors();
    private volatile List<LiveHost> liveHosts = List.of();
    private volatile @Nullable Machine machine;
    private LongSupplier clockNs = () -> 0;
    private volatile Limits limits;

    /** Wakes a host. Only an engine under which an idle host takes no step needs this and {@link #hasNews}. */
    private @Nullable IntConsumer waker;

    private boolean hasNews;
    private long awaitedClock;
    private long awaitedSinceNs;
    private long lagNs;

    /** Creates the node. {@code startTime} is the time of the cut from which the run resumes, or 0. */
    public LocalLiveNode(Workload workload, long startTime) {

        endTime = workload.endTime();
        frontier = new AtomicLong(startTime);
        gvt = new AtomicLong(startTime);
        limits = new Limits(startTime, true, 0);
    }

    @Override
    public void attach(int pairs, LongSupplier clock) {
        clockNs = clock;
    }

    @Override
    public HostProbe hostProbe(int pair) {
        return byHost.computeIfAbsent(pair, id -> new LiveHost(this, id));
    }

    @Override
    public Port watchPort(int pair, Port port) {
        return vectors.watch(pair, port);
    }

    @Override
    public void built(Machine made) {
        machine = made;
        liveHosts = List.copyOf(byHost.values());
        made.hosts().forEach(host -> liveHost(host.id()).attachTo(host));
    }

    Machine machine() {
        return Objects.requireNonNull(machine);
    }

    @Override
    public void networkOutput(StateVector output) {
        vectors.tellOutput(output);
    }

    Vectors vectors() {
        return vectors;
    }

    /** Returns the engine's clock, which may be emulated. */
    long nowNs() {
        return clockNs.getAsLong();
    }

    Limits limits() {
        return limits;
    }

    @Override
    public void setLimits(Limits next) {
        limits = next;
        hasNews = true;
    }

    @Override
    public ClockHold clockHold() {
        long holdNumber = limits.holdNumber();
        return holdNumber == 0
                ? ClockHold.none(0)
                : ClockHold.leastOf(holdNumber, liveHosts.stream().map(LiveHost::clockHold));
    }

    @Override
    public long frontier() {
        return frontier.get();
    }

    void raiseFrontier(long time) {
        if (time > frontier.get()) {
            frontier.accumulateAndGet(time >= endTime ? Model.NEVER : time, Math::max);
            if (waker != null && liveHost(0).followsFrontier() && liveHost(0).holdsAt(Model.NEVER)) {
                waker.accept(0);
            }
        }
    }

    /** Returns the highest GVT that any host of this process has read. */
    long gvt() {
        return gvt.get();
    }

    void noteGvt(long read) {
        if (read > gvt.get()) {
            gvt.accumulateAndGet(read, Math::max);
            timeLag();
        }
    }

    /** Returns a GVT as clients see it: never past the end time, and null if it is infinite. */
    @Nullable
    Long shown(long time) {
        long bounded = Math.min(time, endTime);
        return bounded == Model.NEVER ? null : bounded;
    }

    /**
     * Samples how long GVT takes to reach the least clock of this process, one sample at a time. It reads other
     * threads' clocks only approximately.
     */
    synchronized void timeLag() {
        if (awaitedClock > 0 && gvt() >= awaitedClock) {
            lagNs = nowNs() - awaitedSinceNs;
            awaitedClock = 0;
        }
        if (awaitedClock == 0 && liveHosts.stream().allMatch(liveHost -> liveHost.promised() > gvt())) {
            awaitedClock =
                    liveHosts.stream().mapToLong(LiveHost::promised).min().orElse(0);
            awaitedSinceNs = nowNs();
        }
    }

    synchronized long lagNs() {
        return lagNs;
    }

    @Override
    public CompletableFuture<String> inject(int host, Input input) {
        return on(liveHost(host), liveHost -> {
            liveHost.inject(input);
            return "";
        });
    }

    @Override
    public CompletableFuture<String> query(int lp, long time) {
        return on(liveHost(machine().partition().hostOf(lp)), liveHost -> Json.line(liveHost.query(lp, time)));
    }

    @Override
    public CompletableFuture<String> snapshot(long time) {
        Statistics statistics = new Statistics();
        List<CompletableFuture<Map<String, @Nullable Object>>> rows = liveHosts.stream()
                .map(each -> on(each, liveHost -> liveHost.snapshot(time, statistics)))
                .toList();
        return CompletableFuture.allOf(rows.toArray(CompletableFuture[]::new))
                .thenApply(unused -> HostsSnapshot.part(
                        rows.stream().map(CompletableFuture::join).toList(), vectors, statistics));
    }

    /** Queues work for a host's thread. An exception from the work counts as the host's failure, and ends the run. */
    private <T> CompletableFuture<T> on(LiveHost liveHost, Function<LiveHost, T> work) {
        CompletableFuture<T> answer = new CompletableFuture<>();
        tasks.incrementAndGet();
        liveHost.add(() -> {
            answer.complete(work.apply(liveHost));
            tasks.decrementAndGet();
        });
        hasNews = true;
        return answer;
    }

    private LiveHost liveHost(int host) {
        return Objects.requireNonNull(byHost.get(host));
    }

    /**
     * Returns whether GVT has reached its limit, and no request waits for a host of this process. Threads can then
     * sleep, even if the GVT algorithm still finds work. Any thread may call this.
     */
    boolean isAtLimit() {
        Limits latest = limits;
        boolean holdsAtFrontier = latest.limit() == Model.NEVER && latest.waitsForEvents() && byHost.containsKey(0);
        long limit = holdsAtFrontier ? frontier() : latest.limit();
        return gvt() >= limit && limit != Model.NEVER && latest.holdNumber() == 0 && tasks.get() == 0;
    }

    /**
     * Sets the callback that gives a sleeping host a step. This method, {@link #attendAll} and {@link #isHeld} are for
     * an engine that steps the whole machine on one thread.
     */
    void wakeThrough(IntConsumer wakeHost) {
        waker = wakeHost;
    }

    /**
     * Lets every host handle new limits and tasks between its steps, and wakes the hosts that then have work. Returns
     * whether there were any new limits or tasks.
     */
    boolean attendAll() {
        boolean any = hasNews;
        hasNews = false;
        if (any || limits.holdNumber() != 0) {
            liveHosts.stream()
                    .filter(LiveHost::attend)
                    .forEach(liveHost ->
                            Objects.requireNonNull(waker).accept(liveHost.host().id()));
        }
        return any;
    }

    /** Returns whether GVT stands still only because the live run holds it. */
    boolean isHeld() {
        return liveHosts.stream().anyMatch(liveHost -> liveHost.holdsAt(gvt()));
    }
}
