package prn.emulator.internal.live;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;
import prn.emulator.internal.describe.Flags;
import prn.emulator.internal.inputs.InputRecorder;
import prn.emulator.internal.inputs.Wish;
import prn.emulator.internal.machine.Algorithm;
import prn.emulator.internal.machine.Plan;
import prn.host.internal.Cut;
import prn.host.internal.Input;
import prn.host.internal.Workload;
import prn.network.Operator;
import prn.sim.Model;
import prn.text.internal.Formats;
import prn.text.internal.Json;

/**
 * The Host Router of Steinman et al., <i>Global Virtual Time and Distributed Synchronization</i>: all that clients can do to a
 * live run. Any thread may call it. A call waits until the run has got to it, and throws a {@link Refusal} if it cannot be met.
 * Times are ticks.
 */
public final class Router {

    /** Gives clients a way in. The module {@code study} provides it, and a {@link java.util.ServiceLoader} finds it. */
    public interface Front {
        /** Takes a port, or with 0 a free one. */
        Door open(int port);
    }

    /** A way in that is open. */
    public interface Door extends AutoCloseable {
        /** Begins to answer, and returns the address that a user needs. */
        String serve(Router router);

        /** Returns whether any client has come. */
        boolean wasUsed();

        @Override
        void close();
    }

    /** The machine at a glance. The clock is the engine's. */
    public record View(
            Survey survey, List<Operator> operators, long clockNs, long lagNs, Optional<AckTrail.Story> story) {}

    private final Plan plan;
    private final Helm helm;
    private final Errands errands;
    private final @Nullable Pace pace;
    private final @Nullable AckTrail trail;
    private final Pauses pauses;
    private final LongSupplier committed;
    private final long committedBefore;
    private final Runnable stop;
    private final AtomicLong mostCommitted = new AtomicLong();

    /**
     * Makes one for a run that has not begun, and may resume from a cut.
     *
     * @param committed returns about how many events it has committed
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
        LocalStation station = new LocalStation(workload, from == null ? 0 : from.counts.time());
        helm = new Helm(
                plan,
                station,
                new Reins(pace, plan.pairs()),
                new Injections(from == null ? workload.inputs() : from.inputs(), workload.endTime(), recorder));
        errands = helm.errands;
        boolean hasAcks = plan.get(Flags.ENGINE).isEmulated()
                && plan.algorithm().has(Algorithm.Trait.TWO_PHASE_ACKS)
                && plan.pairs() > 1;
        trail = hasAcks ? new AckTrail(station.vectors(), plan.get(Flags.ACK_LANES)) : null;
        pauses = new Pauses(helm, trail, plan.pairs(), this::survey);
    }

    /** Returns the plan, with the instruments that this needs. */
    public Plan watchedPlan() {
        return trail == null
                ? plan.watchedBy(helm.local)
                : plan.watchedBy(helm.local).watchedBy(trail);
    }

    public Plan plan() {
        return plan;
    }

    public Helm helm() {
        return helm;
    }

    public Feed feed() {
        return helm.feed;
    }

    public boolean followsAcks() {
        return trail != null;
    }

    /** Never waits. Its GVT is never ahead of the feed's rows. */
    public Map<String, @Nullable Object> status() {
        return Json.object(
                "state", Formats.word(helm.state()),
                "gvt", helm.local.shown(helm.feed.time()),
                "committedEvents", committedBefore + mostCommitted.accumulateAndGet(committed.getAsLong(), Math::max),
                "behindSeconds", pace == null ? null : (double) pace.behindNs() / 1e9,
                "lps", plan.model().lps(),
                "ticksPerUnit", plan.model().ticksPerUnit(),
                "endTime", helm.local.shown(Model.NEVER));
    }

    /** Returns an LP's committed state as JSON, at a time that is not before any that the feed has told. */
    public String query(int lp) {
        return errands.ask(() ->
                helm.stationOf(helm.local.machine().partition().hostOf(lp)).query(lp, helm.gvt()));
    }

    /** Injects an event, and returns its time. */
    public long inject(Wish wish) {
        record Sent(long time, CompletableFuture<String> taken) {}
        AtomicLong askedNs = new AtomicLong(Long.MAX_VALUE);
        Sent sent = errands.until(() -> {
            askedNs.accumulateAndGet(helm.local.nowNs(), Math::min);
            Optional<Station.Grip> found =
                    wish.time().isPresent() ? gripBy(wish.time().getAsLong()) : helm.grip(this::isEarlyEnough);
            return found.map(grip -> {
                Input input = helm.injections.add(wish, wish.time().orElse(grip.clock()));
                if (wish.time().isEmpty() && !helm.isPaused() && helm.reins.barrier() == Model.NEVER) {
                    helm.injections.time(input.time(), askedNs.get());
                }
                return new Sent(input.time(), helm.stationOf(grip.host()).inject(grip.host(), input));
            });
        });
        try {
            // From then on, a checkpoint has it.
            errands.await(sent.taken()::isDone);
        } catch (Refusal late) {
            // It is injected and recorded all the same.
        }
        return sent.time();
    }

    /**
     * Waiting for GVT to come up to the least clock would add a round. That is worth it only if the clock may be far ahead, as
     * when the earliest event is in flight and every host is idle.
     */
    private boolean isEarlyEnough(Station.Grip grip) {
        return grip.clock() <= helm.reins.pacedTime() || (grip.isOfAll() && grip.isWork());
    }

    /** Finds a host whose clock is not past a time, or refuses that time. */
    private Optional<Station.Grip> gripBy(long time) {
        requireNotBefore(time, helm.gvt());
        Optional<Station.Grip> found = helm.grip(grip -> grip.clock() <= time);
        found.ifPresent(grip -> requireNotBefore(time, grip.clock()));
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

    /** Keeps GVT from passing a time; or with {@link Model#NEVER}, lifts the barrier. */
    public void moveBarrier(Barrier barrier, long time) {
        errands.await(() -> {
            boolean isSafe = time >= barrier.time || gripBy(time).isPresent();
            if (isSafe) {
                helm.reins.set(barrier, time);
            }
            return isSafe;
        });
    }

    /** Puts a barrier so far ahead of GVT, and returns its time. */
    public long putBarrierAhead(Barrier barrier, long ticks) {
        return errands.until(() -> helm.grip(grip -> grip.clock() <= Reins.later(helm.gvt(), ticks))
                .map(grip -> {
                    long time = Math.max(grip.clock(), Reins.later(helm.gvt(), ticks));
                    helm.reins.set(barrier, time);
                    return time;
                }));
    }

    public Pauses pauses() {
        return pauses;
    }

    /** Returns once the run has ended, or else when that has taken too long. */
    public void stop() {
        stop.run();
        try {
            errands.await(() -> false);
        } catch (Refusal endedOrLate) {
            // The status tells which.
        }
    }

    public View view() {
        Survey survey = survey();
        return errands.call(() -> new View(
                survey,
                helm.local.machine().algorithm().operators(),
                helm.local.nowNs(),
                helm.local.lagNs(),
                Optional.ofNullable(trail).flatMap(AckTrail::story)));
    }

    private Survey survey() {
        AtomicLong time = new AtomicLong();
        List<String> parts = errands.ask(() -> {
            time.set(Math.min(helm.gvt(), plan.workload().endTime()));
            List<CompletableFuture<String>> asked = helm.stations().stream()
                    .map(station -> station.survey(helm.gvt()))
                    .toList();
            return CompletableFuture.allOf(asked.toArray(CompletableFuture[]::new))
                    .thenApply(unused ->
                            asked.stream().map(CompletableFuture::join).toList());
        });
        Survey survey = Survey.of(parts, time.get());
        mostCommitted.accumulateAndGet(survey.committed(), Math::max);
        return survey;
    }

    /** Returns what a run's summary says of its live side, once nothing steps it any more. */
    public LiveFigures figures(boolean stoppedByClient) {
        return new LiveFigures(
                stoppedByClient,
                helm.injections.injected(),
                helm.injections.commitNs(),
                pace == null ? OptionalLong.empty() : OptionalLong.of(pace.mostBehindNs()));
    }

    /** Tells clients that the run is over, with all before a time committed. */
    public void end(long time, long committedEvents, Map<String, @Nullable Object> how) {
        mostCommitted.accumulateAndGet(committedEvents - committedBefore, Math::max);
        helm.feed.end(time, how);
        helm.end();
    }
}
