package prn.emulator.internal.live;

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
import prn.emulator.internal.machine.Instrument;
import prn.emulator.internal.machine.Machine;
import prn.host.internal.HostProbe;
import prn.host.internal.Input;
import prn.host.internal.Workload;
import prn.host.internal.statistics.Statistics;
import prn.network.Port;
import prn.sim.Model;
import prn.text.internal.Json;

/** The hosts of this process, each of which has a {@link Seat}. It watches the run from its making on. */
public final class LocalStation implements Station, Instrument {
    /** How long a thread sleeps while GVT {@link #isAtLimit}. */
    public static final long NAP_NS = 200_000;

    private final long endTime;

    private final Map<Integer, Seat> byHost = new TreeMap<>();
    private final AtomicLong frontier;
    private final AtomicLong gvt;
    private final AtomicInteger tasks = new AtomicInteger();
    private final Vectors vectors = new Vectors();
    private volatile List<Seat> seats = List.of();
    private volatile @Nullable Machine machine;
    private LongSupplier clockNs = () -> 0;
    private volatile Order order;

    /** With {@link #hasNews}, for an engine under which an idle host takes no step. */
    private IntConsumer wake = host -> {};

    private boolean hasNews;
    private long awaitedClock;
    private long awaitedSinceNs;
    private long lagNs;

    /** Takes the time of the cut from which the run resumes, or 0. */
    public LocalStation(Workload workload, long startTime) {

        endTime = workload.endTime();
        frontier = new AtomicLong(startTime);
        gvt = new AtomicLong(startTime);
        order = new Order(startTime, true, 0);
    }

    @Override
    public void attach(int pairs, LongSupplier clock) {
        clockNs = clock;
    }

    @Override
    public HostProbe hostProbe(int pair) {
        return byHost.computeIfAbsent(pair, id -> new Seat(this, id));
    }

    @Override
    public Port watchPort(int pair, Port port) {
        return vectors.watch(pair, port);
    }

    @Override
    public void built(Machine made) {
        machine = made;
        seats = List.copyOf(byHost.values());
        made.hosts().forEach(host -> seat(host.id()).take(host));
    }

    Machine machine() {
        return Objects.requireNonNull(machine);
    }

    public Vectors vectors() {
        return vectors;
    }

    /** Returns the engine's clock, which may be emulated. */
    long nowNs() {
        return clockNs.getAsLong();
    }

    Order order() {
        return order;
    }

    @Override
    public void obey(Order next) {
        order = next;
        hasNews = true;
    }

    @Override
    public Grip grip() {
        long catching = order.catching();
        return catching == 0
                ? Grip.none(0)
                : Grip.leastOf(catching, seats.stream().map(Seat::grip));
    }

    @Override
    public long frontier() {
        return frontier.get();
    }

    void raiseFrontier(long time) {
        if (time > frontier.get()) {
            frontier.accumulateAndGet(time >= endTime ? Model.NEVER : time, Math::max);
            wake.accept(0);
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
        if (awaitedClock == 0 && seats.stream().allMatch(seat -> seat.promised() > gvt())) {
            awaitedClock = seats.stream().mapToLong(Seat::promised).min().orElse(0);
            awaitedSinceNs = nowNs();
        }
    }

    synchronized long lagNs() {
        return lagNs;
    }

    @Override
    public CompletableFuture<String> inject(int host, Input input) {
        return on(seat(host), seat -> {
            seat.inject(input);
            return "";
        });
    }

    @Override
    public CompletableFuture<String> query(int lp, long time) {
        return on(seat(machine().partition().hostOf(lp)), seat -> Json.line(seat.query(lp, time)));
    }

    @Override
    public CompletableFuture<String> survey(long time) {
        Statistics statistics = new Statistics();
        List<CompletableFuture<Map<String, @Nullable Object>>> rows = seats.stream()
                .map(each -> on(each, seat -> seat.survey(time, statistics)))
                .toList();
        return CompletableFuture.allOf(rows.toArray(CompletableFuture[]::new))
                .thenApply(unused ->
                        Survey.part(rows.stream().map(CompletableFuture::join).toList(), vectors, statistics));
    }

    /** What the work throws is the host's failure, and ends the run. */
    private <T> CompletableFuture<T> on(Seat seat, Function<Seat, T> work) {
        CompletableFuture<T> answer = new CompletableFuture<>();
        tasks.incrementAndGet();
        seat.add(() -> {
            answer.complete(work.apply(seat));
            tasks.decrementAndGet();
        });
        hasNews = true;
        return answer;
    }

    private Seat seat(int host) {
        return Objects.requireNonNull(byHost.get(host));
    }

    /**
     * Returns whether GVT has gone as far as it may, and nobody waits for a host here. Threads can then sleep, whatever the GVT
     * algorithm finds to do. Any thread.
     */
    public boolean isAtLimit() {
        Order latest = order;
        boolean holdsAtFrontier = latest.limit() == Model.NEVER && latest.waitsForEvents() && byHost.containsKey(0);
        long limit = holdsAtFrontier ? frontier() : latest.limit();
        return gvt() >= limit && limit != Model.NEVER && latest.catching() == 0 && tasks.get() == 0;
    }

    /** Names who has a host take a step. This and the next two are for an engine that steps all on one thread. */
    public void wakeThrough(IntConsumer waker) {
        wake = host -> {
            if (seat(host).followsFrontier() && seat(host).holdsAt(Model.NEVER)) {
                waker.accept(host);
            }
        };
    }

    /** Has every host see to what has come, between its steps, and wakes those with more to do. Returns whether anything had. */
    public boolean attendAll(IntConsumer waker) {
        boolean any = hasNews;
        hasNews = false;
        if (any || order.catching() != 0) {
            seats.stream()
                    .filter(Seat::attend)
                    .forEach(seat -> waker.accept(seat.host().id()));
        }
        return any;
    }

    /** Returns whether GVT stands where it does only because it is held there. */
    public boolean isHeld() {
        return seats.stream().anyMatch(seat -> seat.holdsAt(gvt()));
    }
}
