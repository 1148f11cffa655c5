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
 * The run's end of a {@link Router}: a state machine that the engine steps, which turns what clients want into orders to the
 * liveNodes. Whichever thread finds it free steps it, and all that is not public is for requests, which run in that step.
 */
public final class LiveController implements Steering.Emulated {
    /** How long the cycle engine sleeps when the machine has nothing to do. */
    private static final long REST_NS = 1_000_000;

    /** With nobody to inject, a paced run ends once its events have run out for this long. Other processes' news takes a moment. */
    private static final long DRAINED_NS = 50_000_000;

    /** What the run is doing. */
    public enum State {
        RUNNING,
        /** It has no events. */
        WAITING,
        /** GVT is at a client's barrier. */
        HELD,
        PAUSED,
        ENDED
    }

    /** Whether emulated time runs: as ever, for one phase of an acknowledgment, or not at all. */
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
    long rests;

    private final ReentrantLock stepping = new ReentrantLock();
    private final long endTime;
    private final boolean isServed;
    private List<LiveNode> liveNodes;
    private Nodes nodes;
    private LongUnaryOperator writtenBelow;
    private LiveNode.Limits order;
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
        order = local.order();
        gvt = local.gvt();
        feed = new Feed(gvt);
    }

    /**
     * Adds the other processes of a run, before the first step.
     *
     * @param written returns the time below which all their rows, and this one's, have been given to the feed
     */
    public void spread(Nodes all, List<? extends LiveNode> others, LongSupplier written) {
        nodes = all;
        liveNodes = Stream.<LiveNode>concat(Stream.of(local), others.stream()).toList();
        writtenBelow = read -> Math.min(read, written.getAsLong());
    }

    @Override
    public boolean serve() {
        boolean served = step();
        if (!served && local.isAtLimit()) {
            requests.sleep(LocalLiveNode.NAP_NS);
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
                rests++;
                requests.sleep(REST_NS);
            }
            return 0;
        }
        boolean clientWaits = order.holdNumber() != 0 || injections.isTiming();
        return isFollowing() ? 1 : clientWaits ? 1 + nodes.hosts() / 16 : most;
    }

    @Override
    public boolean holdsGvt() {
        return local.isHeld();
    }

    /** Does what is due, unless another thread is at it, and returns whether a client got anything. */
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

    private void steer(long nowNs, boolean afresh) {
        for (int node = 1; node < liveNodes.size(); node++) {
            local.raiseFrontier(liveNodes.get(node).frontier());
        }

        long limit = gvtLimit.limit(gvt, nowNs, afresh);
        // A GVT that is only at the frontier may be that of hosts which have not spoken yet.
        drainedAtNs = isDrained ? drainedAtNs : nowNs;
        isDrained = gvt > local.frontier();
        boolean isOver = (limit >= endTime && limit != Model.NEVER)
                || local.machine().runState().stream.hasStopped()
                || (!isServed && isDrained && nowNs - drainedAtNs > DRAINED_NS);
        long holdNumber = !wantsClockHold ? 0 : order.holdNumber() != 0 ? order.holdNumber() : ++holdsBegun;
        LiveNode.Limits next = new LiveNode.Limits(isOver ? Model.NEVER : limit, isServed && !isOver, holdNumber);
        if (next.limit() != order.limit()
                || next.waitsForEvents() != order.waitsForEvents()
                || holdNumber != order.holdNumber()) {
            order = next;
            liveNodes.forEach(liveNode -> liveNode.obey(next));
        }
        State now = isPaused()
                ? State.PAUSED
                : gvt >= gvtLimit.barrier() ? State.HELD : gvt >= local.frontier() ? State.WAITING : State.RUNNING;
        if (now != state) {
            state = now;
        }
    }

    /**
     * Has every host keep its clock where it is, and returns the least once it is good enough, or can fall no further. That is
     * so when GVT has come up to it. Whoever gets it may use it in this step, and the hosts go on when nobody waits.
     */
    Optional<LiveNode.ClockHold> clockHold(Predicate<LiveNode.ClockHold> isGoodEnough) {
        long holdNumber = order.holdNumber();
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
        return state != State.RUNNING || gvt >= order.limit();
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
