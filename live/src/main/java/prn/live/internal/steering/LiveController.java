package prn.live.internal.steering;

import java.util.List;
import java.util.Optional;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.BooleanSupplier;
import java.util.function.IntConsumer;
import java.util.function.LongSupplier;
import java.util.function.LongUnaryOperator;
import java.util.function.Predicate;
import java.util.stream.Stream;
import prn.engine.internal.machine.Plan;
import prn.engine.internal.watch.Steering;
import prn.host.internal.Nodes;
import prn.sim.Model;

/**
 * The engine's side of a {@link Router}: a state machine that turns clients' requests into limits for the
 * {@link LiveNode}s. Any engine thread that finds it free steps it. The members that are not public are for requests,
 * which run within that step.
 */
public final class LiveController implements Steering.Emulated {
    /** How long the cycle engine sleeps when the machine has nothing to do. */
    private static final long IDLE_SLEEP_NS = 1_000_000;

    /**
     * A paced run without a server ends once it has had no events for this long. The delay lets news from other
     * processes arrive.
     */
    private static final long DRAINED_NS = 50_000_000;

    /** What the run is doing. */
    public enum State {
        RUNNING,
        /** The run has no events. */
        WAITING,
        /** GVT is at a client's barrier. */
        HELD,
        PAUSED,
        ENDED
    }

    /** Whether emulated time runs freely, runs until the next phase of an acknowledgment, or stands still. */
    enum Motion {
        FREE,
        FOLLOWING,
        FROZEN
    }

    final RequestQueue requests = new RequestQueue();
    final LocalLiveNode local;
    final GvtLimit gvtLimit;
    final Injections injections;
    final Feed feed;
    Motion motion = Motion.FREE;

    /** Counts the times that the engine has found nothing to do. */
    long idleSleeps;

    private final ReentrantLock stepping = new ReentrantLock();
    private final long endTime;
    private final boolean isServed;
    private List<LiveNode> liveNodes;
    private Nodes nodes;
    private LongUnaryOperator writtenBelow;
    private LiveNode.Limits limits;
    private long holdsBegun;
    private boolean wantsClockHold;
    private long gvt;
    private boolean isDrained;
    private long drainedAtNs;
    private volatile State state = State.RUNNING;

    LiveController(Plan plan, LocalLiveNode local, GvtLimit gvtLimit, Injections injections) {
        this.local = local;
        this.gvtLimit = gvtLimit;
        this.injections = injections;
        endTime = plan.workload().endTime();
        isServed = plan.description().has(LiveFlags.SERVE);
        liveNodes = List.of(local);
        nodes = new Nodes(plan.pairs(), 1);
        writtenBelow = read -> local.machine().runState().stream.releasedBelow(read);
        limits = local.limits();
        gvt = local.gvt();
        feed = new Feed(gvt);
    }

    /**
     * Adds the other processes of the run. Must be called before the first step.
     *
     * @param written returns the time below which the rows of every process have been given to the feed
     */
    public void addRemoteNodes(Nodes all, List<? extends LiveNode> others, LongSupplier written) {
        nodes = all;
        liveNodes = Stream.<LiveNode>concat(Stream.of(local), others.stream()).toList();
        writtenBelow = read -> Math.min(read, written.getAsLong());
    }

    @Override
    public boolean serve() {
        boolean served = step();
        if (!served && local.isAtLimit()) {
            requests.sleep(LocalLiveNode.SLEEP_AT_LIMIT_NS);
        }
        return served;
    }

    @Override
    public void wakeHostsThrough(IntConsumer waker) {
        local.wakeThrough(waker);
    }

    @Override
    public int grantSteps(int most, BooleanSupplier isIdle) {
        boolean served = step();
        served |= local.attendAll();
        if (isFrozen() || (isIdle.getAsBoolean() && holdsGvt())) {
            if (!served) {
                idleSleeps++;
                requests.sleep(IDLE_SLEEP_NS);
            }
            return 0;
        }
        boolean clientWaits = limits.holdNumber() != 0 || injections.isTiming();
        return isFollowing() ? 1 : clientWaits ? 1 + nodes.hosts() / 16 : most;
    }

    @Override
    public boolean holdsGvt() {
        return local.isHeld();
    }

    /**
     * Runs pending requests and updates the limits, unless another thread is doing so. Returns whether any request
     * finished.
     */
    private boolean step() {
        if (stepping.isLocked() || !stepping.tryLock()) {
            return false;
        }
        try {
            long nowNs = System.nanoTime();
            readGvt();
            wantsClockHold = false;
            boolean worked = requests.tryAll(nowNs);
            steer(nowNs, worked);
            return worked;
        } finally {
            stepping.unlock();
        }
    }

    private void readGvt() {
        if (local.gvt() > gvt) {
            gvt = local.gvt();
            injections.pass(gvt, local.nowNs());
        }

        if (feed.time() < gvt && gvt != Model.NEVER) {
            long below = writtenBelow.applyAsLong(gvt);
            feed.advance(Math.min(
                    below, Math.min(endTime, local.machine().runState().stream.end())));
        }
    }

    private void steer(long nowNs, boolean refreshPace) {
        for (int node = 1; node < liveNodes.size(); node++) {
            local.raiseFrontier(liveNodes.get(node).frontier());
        }

        long limit = gvtLimit.limit(gvt, nowNs, refreshPace);
        // GVT must be past the frontier: if it is only at the frontier, some hosts may not have reported yet.
        drainedAtNs = isDrained ? drainedAtNs : nowNs;
        isDrained = gvt > local.frontier();
        boolean isOver = (limit >= endTime && limit != Model.NEVER)
                || local.machine().runState().stream.hasStopped()
                || (!isServed && isDrained && nowNs - drainedAtNs > DRAINED_NS);
        long holdNumber = !wantsClockHold ? 0 : limits.holdNumber() != 0 ? limits.holdNumber() : ++holdsBegun;
        LiveNode.Limits next = new LiveNode.Limits(isOver ? Model.NEVER : limit, isServed && !isOver, holdNumber);
        if (next.limit() != limits.limit()
                || next.waitsForEvents() != limits.waitsForEvents()
                || holdNumber != limits.holdNumber()) {
            limits = next;
            liveNodes.forEach(liveNode -> liveNode.setLimits(next));
        }
        State now = isPaused()
                ? State.PAUSED
                : gvt >= gvtLimit.barrier() ? State.HELD : gvt >= local.frontier() ? State.WAITING : State.RUNNING;
        if (now != state) {
            state = now;
        }
    }

    /**
     * Asks every host to hold its clock still, and returns the least clock once it is good enough or can fall no
     * further, which is so when GVT has reached it. Until then the result is empty, and the caller asks again in the
     * next step. A result is valid only in this step, since the hosts go on as soon as no request waits for the hold.
     */
    Optional<LiveNode.ClockHold> clockHold(Predicate<LiveNode.ClockHold> isGoodEnough) {
        long holdNumber = limits.holdNumber();
        Optional<LiveNode.ClockHold> found = Optional.of(LiveNode.ClockHold.leastOf(
                        holdNumber, liveNodes.stream().map(LiveNode::clockHold)))
                .filter(clockHold -> holdNumber != 0 && (clockHold.host() >= 0 || clockHold.isOfAll()))
                .filter(clockHold ->
                        clockHold.clock() <= gvt || motion == Motion.FROZEN || isGoodEnough.test(clockHold));
        wantsClockHold |= found.isEmpty();
        return found;
    }

    long gvt() {
        return gvt;
    }

    boolean isPaused() {
        return motion != Motion.FREE || gvtLimit.pause() != Model.NEVER;
    }

    List<LiveNode> liveNodes() {
        return liveNodes;
    }

    LiveNode nodeOf(int host) {
        return liveNodes.get(nodes.nodeOf(host));
    }

    State state() {
        return state;
    }

    void end() {
        state = State.ENDED;
        requests.end();
    }

    @Override
    public boolean isAtRest() {
        return state != State.RUNNING || gvt >= limits.limit();
    }

    /** Returns whether emulated time must stand still. */
    boolean isFrozen() {
        return motion == Motion.FROZEN;
    }

    /** Returns whether a client follows an acknowledgment, and so must see every step of the machine. */
    boolean isFollowing() {
        return motion == Motion.FOLLOWING;
    }
}
