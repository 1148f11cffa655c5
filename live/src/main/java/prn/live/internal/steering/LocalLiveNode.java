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

/** The hosts of this process, each of which has a {@link LiveHost}. It watches the run from its making on. */
public final class LocalLiveNode implements LiveNode, Instrument {
    /** How long a thread sleeps while GVT {@link #isAtLimit}. */
    static final long NAP_NS = 200_000;

    private final long endTime;

    private final Map<Integer, LiveHost> byHost = new TreeMap<>();
    private final AtomicLong frontier;
    private final AtomicLong gvt;
    private final AtomicInteger tasks = new AtomicInteger();
    private final Vectors vectors = new Vectors();
    private volatile List<LiveHost> liveHosts = List.of();
    private volatile @Nullable Machine machine;
    private LongSupplier clockNs = () -> 0;
    private volatile Limits order;

    /** With {@link #hasNews}, for an engine under which an idle host takes no step. */
    private @Nullable IntConsumer waker;

    private boolean hasNews;
    private long awaitedClock;
    private long awaitedSinceNs;
    private long lagNs;

    /** Takes the time of the cut from which the run resumes, or 0. */
    public LocalLiveNode(Workload workload, long startTime) {

        endTime = workload.endTime();
        frontier = new AtomicLong(startTime);
        gvt = new AtomicLong(startTime);
        order = new Limits(startTime, true, 0);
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
        made.hosts().forEach(host -> liveHost(host.id()).take(host));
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

    Limits order() {
        return order;
    }

    @Override
    public void obey(Limits next) {
        order = next;
        hasNews = true;
    }

    @Override
    public ClockHold clockHold() {
        long holdNumber = order.holdNumber();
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

    /** Returns the highest GVT that a host here has read. */
    long gvt() {
        return gvt.get();
    }

    void noteGvt(long read) {
        if (read > gvt.get()) {
            gvt.accumulateAndGet(read, Math::max);
            timeLag();
        }
    }

    /** Returns a GVT as clients get it: never past the end time, and null if it is infinite. */
    @Nullable
    Long shown(long time) {
        long bounded = Math.min(time, endTime);
        return bounded == Model.NEVER ? null : bounded;
    }

    /** Times how long GVT takes to reach the least clock here, one sample after another. Other threads' clocks are approximate. */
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
    public CompletableFuture<String> survey(long time) {
        Statistics statistics = new Statistics();
        List<CompletableFuture<Map<String, @Nullable Object>>> rows = liveHosts.stream()
                .map(each -> on(each, liveHost -> liveHost.survey(time, statistics)))
                .toList();
        return CompletableFuture.allOf(rows.toArray(CompletableFuture[]::new))
                .thenApply(unused -> HostsSnapshot.part(
                        rows.stream().map(CompletableFuture::join).toList(), vectors, statistics));
    }

    /** What the work throws is the host's failure, and ends the run. */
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
     * Returns whether GVT has gone as far as it may, and nobody waits for a host here. Threads can then sleep, whatever the GVT
     * algorithm finds to do. Any thread.
     */
    boolean isAtLimit() {
        Limits latest = order;
        boolean holdsAtFrontier = latest.limit() == Model.NEVER && latest.waitsForEvents() && byHost.containsKey(0);
        long limit = holdsAtFrontier ? frontier() : latest.limit();
        return gvt() >= limit && limit != Model.NEVER && latest.holdNumber() == 0 && tasks.get() == 0;
    }

    /** Names who has a host take a step. This and the next two are for an engine that steps all on one thread. */
    void wakeThrough(IntConsumer wakeHost) {
        waker = wakeHost;
    }

    /** Has every host see to what has come, between its steps, and wakes those with more to do. Returns whether anything had. */
    boolean attendAll() {
        boolean any = hasNews;
        hasNews = false;
        if (any || order.holdNumber() != 0) {
            liveHosts.stream()
                    .filter(LiveHost::attend)
                    .forEach(liveHost ->
                            Objects.requireNonNull(waker).accept(liveHost.host().id()));
        }
        return any;
    }

    /** Returns whether GVT stands where it does only because it is held there. */
    boolean isHeld() {
        return liveHosts.stream().anyMatch(liveHost -> liveHost.holdsAt(gvt()));
    }
}
