package prn.live.internal.steering;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;
import prn.engine.internal.describe.Flags;
import prn.engine.internal.machine.Algorithm;
import prn.engine.internal.machine.Plan;
import prn.engine.internal.result.LiveFigures;
import prn.host.internal.Cut;
import prn.host.internal.Input;
import prn.host.internal.Workload;
import prn.network.Operator;
import prn.sim.Model;
import prn.storage.internal.inputs.InjectionRequest;
import prn.storage.internal.inputs.InputRecorder;
import prn.text.internal.Formats;
import prn.text.internal.Json;

/**
 * Everything that clients can do to a live run. This is the Host Router of Steinman et al., <i>Global Virtual Time and
 * Distributed Synchronization</i>. Any thread may call it. A call waits until the run has handled it, and throws a
 * {@link Refusal} if it cannot be met. Times are in ticks.
 */
public final class Router {

    /** The machine at a glance. {@code clockNs} is a reading of the engine's clock. */
    public record View(
            HostsSnapshot snapshot,
            List<Operator> operators,
            long clockNs,
            long lagNs,
            Optional<AckTrail.Story> story) {}

    private final Plan plan;
    private final LiveController controller;
    private final RequestQueue requests;
    private final @Nullable Pace pace;
    private final @Nullable AckTrail trail;
    private final Pauses pauses;
    private final LongSupplier committed;
    private final long committedBefore;
    private final Runnable stop;
    private final AtomicLong mostCommitted = new AtomicLong();

    /**
     * Creates the router of a run that has not begun, and that may resume from a cut.
     *
     * @param committed returns about how many events the run has committed
     */
    public Router(
            Plan plan,
            @Nullable Cut from,
            @Nullable InputRecorder recorder,
            LongSupplier committed,
            Runnable stop,
            Consumer<String> warnings) {
        this.plan = plan;
        this.committed = committed;
        this.stop = stop;
        Workload workload = plan.workload();
        committedBefore = from == null ? 0 : from.counts.committed();
        pace = plan.description()
                .find(LiveFlags.PACE)
                .map(units -> new Pace(units, plan.model().ticksPerUnit(), warnings))
                .orElse(null);
        LocalLiveNode liveNode = new LocalLiveNode(workload, from == null ? 0 : from.counts.time());
        controller = new LiveController(
                plan,
                liveNode,
                new GvtLimit(pace, plan.pairs()),
                new Injections(from == null ? workload.inputs() : from.inputs(), workload.endTime(), recorder));
        requests = controller.requests;
        boolean hasAcks = plan.get(Flags.ENGINE).isEmulated()
                && plan.algorithm().has(Algorithm.Trait.TWO_PHASE_ACKS)
                && plan.pairs() > 1;
        trail = hasAcks ? new AckTrail(liveNode.vectors(), plan.get(Flags.ACK_LANES)) : null;
        pauses = new Pauses(controller, trail, plan.pairs(), this::snapshot);
    }

    /** Returns the plan, with the instruments that the router needs. */
    public Plan watchedPlan() {
        return trail == null
                ? plan.watchedBy(controller.local)
                : plan.watchedBy(controller.local).watchedBy(trail);
    }

    public Plan plan() {
        return plan;
    }

    public LiveController controller() {
        return controller;
    }

    public Feed feed() {
        return controller.feed;
    }

    public boolean followsAcks() {
        return trail != null;
    }

    /** Returns the run's status without waiting. The GVT in it is never ahead of the feed's rows. */
    public Map<String, @Nullable Object> status() {
        return Json.object(
                "state", Formats.word(controller.state()),
                "gvt", controller.local.shown(controller.feed.time()),
                "committedEvents", committedBefore + mostCommitted.accumulateAndGet(committed.getAsLong(), Math::max),
                "behindSeconds", pace == null ? null : (double) pace.behindNs() / 1e9,
                "lps", plan.model().lps(),
                "ticksPerUnit", plan.model().ticksPerUnit(),
                "endTime", controller.local.shown(Model.NEVER));
    }

    /** Returns an LP's committed state as JSON, as of a time no earlier than any that the feed has reported. */
    public String query(int lp) {
        return requests.ask(() -> controller
                .nodeOf(controller.local.machine().partition().hostOf(lp))
                .query(lp, controller.gvt()));
    }

    /** Injects an event, and returns its time. */
    public long inject(InjectionRequest request) {
        record Sent(long time, CompletableFuture<String> taken) {}
        AtomicLong askedNs = new AtomicLong(Long.MAX_VALUE);
        Sent sent = requests.until(() -> {
            askedNs.accumulateAndGet(controller.local.nowNs(), Math::min);
            Optional<LiveNode.ClockHold> found = request.time().isPresent()
                    ? clockHoldBy(request.time().getAsLong())
                    : controller.clockHold(this::isEarlyEnough);
            return found.map(clockHold -> {
                Input input = controller.injections.add(request, request.time().orElse(clockHold.clock()));
                if (request.time().isEmpty()
                        && !controller.isPaused()
                        && controller.gvtLimit.barrier() == Model.NEVER) {
                    controller.injections.time(input.time(), askedNs.get());
                }
                return new Sent(
                        input.time(), controller.nodeOf(clockHold.host()).inject(clockHold.host(), input));
            });
        });
        try {
            // Wait until the host has the event, since from then on a checkpoint includes it.
            requests.await(sent.taken()::isDone);
        } catch (Refusal late) {
            // The event is recorded, and will be injected all the same.
        }
        return sent.time();
    }

    /**
     * Returns whether to inject at the least clock without waiting for GVT to reach it. Waiting adds a round, which is
     * worth it only if the clock may be far ahead, as when the earliest event is in flight and every host is idle.
     */
    private boolean isEarlyEnough(LiveNode.ClockHold clockHold) {
        return clockHold.clock() <= controller.gvtLimit.pacedTime() || (clockHold.isOfAll() && clockHold.isWork());
    }

    /** Finds a host whose clock is not past a time, or refuses that time. */
    private Optional<LiveNode.ClockHold> clockHoldBy(long time) {
        requireNotBefore(time, controller.gvt());
        Optional<LiveNode.ClockHold> found = controller.clockHold(clockHold -> clockHold.clock() <= time);
        found.ifPresent(clockHold -> requireNotBefore(time, clockHold.clock()));
        return found;
    }

    private static void requireNotBefore(long time, long earliest) {
        if (time < earliest) {
            throw new Refusal(
                    Refusal.Cause.TIME,
                    "time " + time + " is in the past: "
                            + (earliest == Model.NEVER
                                    ? "the run has no time left"
                                    : "the earliest safe time is " + earliest));
        }
    }

    /** Keeps GVT from passing a time, or lifts the barrier if the time is {@link Model#NEVER}. */
    public void moveBarrier(Barrier barrier, long time) {
        requests.await(() -> {
            boolean isSafe = time >= barrier.time || clockHoldBy(time).isPresent();
            if (isSafe) {
                controller.gvtLimit.set(barrier, time);
            }
            return isSafe;
        });
    }

    /** Puts a barrier some ticks ahead of GVT, and returns its time. */
    public long putBarrierAhead(Barrier barrier, long ticks) {
        return requests.until(() -> controller
                .clockHold(clockHold -> clockHold.clock() <= GvtLimit.later(controller.gvt(), ticks))
                .map(clockHold -> {
                    long time = Math.max(clockHold.clock(), GvtLimit.later(controller.gvt(), ticks));
                    controller.gvtLimit.set(barrier, time);
                    return time;
                }));
    }

    public Pauses pauses() {
        return pauses;
    }

    /** Stops the run, and waits until it has ended or the wait times out. */
    public void stop() {
        stop.run();
        try {
            requests.await(() -> false);
        } catch (Refusal endedOrLate) {
            // The run's status tells the client whether it has ended.
        }
    }

    public View view() {
        HostsSnapshot snapshot = snapshot();
        return requests.call(() -> new View(
                snapshot,
                controller.local.machine().algorithm().operators(),
                controller.local.nowNs(),
                controller.local.lagNs(),
                Optional.ofNullable(trail).flatMap(AckTrail::story)));
    }

    private HostsSnapshot snapshot() {
        AtomicLong time = new AtomicLong();
        List<String> parts = requests.ask(() -> {
            time.set(Math.min(controller.gvt(), plan.workload().endTime()));
            List<CompletableFuture<String>> asked = controller.liveNodes().stream()
                    .map(liveNode -> liveNode.snapshot(controller.gvt()))
                    .toList();
            return CompletableFuture.allOf(asked.toArray(CompletableFuture[]::new))
                    .thenApply(unused ->
                            asked.stream().map(CompletableFuture::join).toList());
        });
        HostsSnapshot snapshot = HostsSnapshot.of(parts, time.get());
        mostCommitted.accumulateAndGet(snapshot.committed(), Math::max);
        return snapshot;
    }

    /** Returns the live figures for the run's summary. Call it only after the engine has stopped. */
    public LiveFigures figures(boolean stoppedByClient) {
        return new LiveFigures(
                stoppedByClient,
                controller.injections.injected(),
                controller.injections.commitNs(),
                pace == null ? OptionalLong.empty() : OptionalLong.of(pace.mostBehindNs()));
    }

    /** Tells clients that the run is over, and that every event before {@code time} is committed. */
    public void end(long time, long committedEvents, Map<String, @Nullable Object> how) {
        mostCommitted.accumulateAndGet(committedEvents - committedBefore, Math::max);
        controller.feed.end(time, how);
        controller.end();
    }
}
