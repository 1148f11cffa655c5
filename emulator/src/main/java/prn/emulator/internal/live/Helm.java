package prn.emulator.internal.live;

import java.util.List;
import java.util.Optional;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.LongSupplier;
import java.util.function.LongUnaryOperator;
import java.util.function.Predicate;
import java.util.stream.Stream;
import prn.emulator.internal.machine.Plan;
import prn.host.internal.Nodes;
import prn.sim.Model;

/**
 * The run's end of a {@link Router}: a state machine that the engine steps, which turns what clients want into orders to the
 * stations. Whichever thread finds it free steps it, and all that is not public is for errands, which run in that step.
 */
public final class Helm {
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

    final Errands errands = new Errands();
    final LocalStation local;
    final Reins reins;
    final Injections injections;
    final Feed feed;
    Motion motion = Motion.FREE;

    /** Counts the times that the engine has found nothing to do. */
    long rests;

    private final ReentrantLock stepping = new ReentrantLock();
    private final long endTime;
    private final boolean isServed;
    private List<Station> stations;
    private Nodes nodes;
    private LongUnaryOperator writtenBelow;
    private Station.Order order;
    private long catches;
    private boolean wantsGrip;
    private long gvt;
    private boolean isDrained;
    private long drainedAtNs;
    private volatile State state = State.RUNNING;

    Helm(Plan plan, LocalStation local, Reins reins, Injections injections) {
        this.local = local;
        this.reins = reins;
        this.injections = injections;
        endTime = plan.workload().endTime();
        isServed = plan.description().has(LiveFlags.SERVE);
        stations = List.of(local);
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
    public void spread(Nodes all, List<? extends Station> others, LongSupplier written) {
        nodes = all;
        stations = Stream.<Station>concat(Stream.of(local), others.stream()).toList();
        writtenBelow = read -> Math.min(read, written.getAsLong());
    }

    public LocalStation station() {
        return local;
    }

    /** Does what is due, unless another thread is at it, and returns whether a client got anything. */
    public boolean step() {
        if (stepping.isLocked() || !stepping.tryLock()) {
            return false;
        }
        try {
            long nowNs = System.nanoTime();
            readGvt();
            wantsGrip = false;
            boolean worked = errands.tryAll(nowNs);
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
        for (int node = 1; node < stations.size(); node++) {
            local.raiseFrontier(stations.get(node).frontier());
        }

        long limit = reins.limit(gvt, nowNs, afresh);
        // A GVT that is only at the frontier may be that of hosts which have not spoken yet.
        drainedAtNs = isDrained ? drainedAtNs : nowNs;
        isDrained = gvt > local.frontier();
        boolean isOver = (limit >= endTime && limit != Model.NEVER)
                || local.machine().runState().stream.hasStopped()
                || (!isServed && isDrained && nowNs - drainedAtNs > DRAINED_NS);
        long catching = !wantsGrip ? 0 : order.catching() != 0 ? order.catching() : ++catches;
        Station.Order next = new Station.Order(isOver ? Model.NEVER : limit, isServed && !isOver, catching);
        if (next.limit() != order.limit()
                || next.waitsForEvents() != order.waitsForEvents()
                || catching != order.catching()) {
            order = next;
            stations.forEach(station -> station.obey(next));
        }
        State now = isPaused()
                ? State.PAUSED
                : gvt >= reins.barrier() ? State.HELD : gvt >= local.frontier() ? State.WAITING : State.RUNNING;
        if (now != state) {
            state = now;
        }
    }

    /**
     * Has every host keep its clock where it is, and returns the least once it is good enough, or can fall no further. That is
     * so when GVT has come up to it. Whoever gets it may use it in this step, and the hosts go on when nobody waits.
     */
    Optional<Station.Grip> grip(Predicate<Station.Grip> isGoodEnough) {
        long catching = order.catching();
        Optional<Station.Grip> found = Optional.of(
                        Station.Grip.leastOf(catching, stations.stream().map(Station::grip)))
                .filter(grip -> catching != 0 && (grip.host() >= 0 || grip.isOfAll()))
                .filter(grip -> grip.clock() <= gvt || motion == Motion.FROZEN || isGoodEnough.test(grip));
        wantsGrip |= found.isEmpty();
        return found;
    }

    long gvt() {
        return gvt;
    }

    boolean isPaused() {
        return motion != Motion.FREE || reins.pause() != Model.NEVER;
    }

    List<Station> stations() {
        return stations;
    }

    Station stationOf(int host) {
        return stations.get(nodes.nodeOf(host));
    }

    State state() {
        return state;
    }

    void end() {
        state = State.ENDED;
        errands.end();
    }

    /** Lets one of the engine's threads sleep for a moment, unless a client waits. */
    public void nap() {
        errands.sleep(LocalStation.NAP_NS);
    }

    /** Returns whether GVT stands still because it is meant to. Any thread; the answer is approximate. */
    public boolean isAtRest() {
        return state != State.RUNNING || gvt >= order.limit();
    }

    /** Returns whether emulated time must stand still. This and the rest are for the cycle engine. */
    public boolean isFrozen() {
        return motion == Motion.FROZEN;
    }

    /** Returns whether it must be stepped after every step of the machine. */
    public boolean isFollowing() {
        return motion == Motion.FOLLOWING;
    }

    /** Returns whether it should be stepped often, since a client waits on emulated time. */
    public boolean isUrgent() {
        return order.catching() != 0 || injections.isTiming();
    }

    /** Lets the engine sleep for a moment, when the machine has nothing to do. */
    public void rest(long ns) {
        rests++;
        errands.sleep(ns);
    }
}
