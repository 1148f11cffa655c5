package prn.live.internal.steering;

import java.util.ArrayDeque;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.jspecify.annotations.Nullable;
import prn.host.internal.Host;
import prn.host.internal.HostAccess;
import prn.host.internal.HostController;
import prn.host.internal.HostCounters;
import prn.host.internal.HostProbe;
import prn.host.internal.Input;
import prn.host.internal.Message;
import prn.host.internal.statistics.Statistics;
import prn.sim.Model;
import prn.text.internal.Json;

/** One host's part in a live run. Only the host's thread calls it, except for {@link #add} and {@link #clockHold}. */
final class LiveHost implements HostController, HostProbe {
    /**
     * How many uncommitted events a host may have and still execute past the limit. It is small, because an injection
     * undoes such work, and a watching client would never see it happen.
     */
    private static final int EVENTS_PAST_LIMIT = 32;

    private static final int ROLLBACKS_KEPT = 4;

    private final LocalLiveNode liveNode;
    private final int id;
    private final Queue<Runnable> tasks = new ConcurrentLinkedQueue<>();
    private final ArrayDeque<List<Long>> rollbacks = new ArrayDeque<>();
    private @Nullable Host host;
    private LiveNode.Limits limits;
    private volatile LiveNode.ClockHold clockHold = LiveNode.ClockHold.none(0);
    private long promised;
    private boolean promisedWork;
    private long latestEvent = -1;
    private boolean hasInjected;

    LiveHost(LocalLiveNode liveNode, int id) {
        this.liveNode = liveNode;
        this.id = id;
        limits = liveNode.limits();
        promised = limits.limit();
    }

    void attachTo(Host built) {
        host = built;
        built.controlledBy(this);
    }

    Host host() {
        return Objects.requireNonNull(host);
    }

    void add(Runnable task) {
        tasks.add(task);
    }

    LiveNode.ClockHold clockHold() {
        return clockHold;
    }

    @Override
    @SuppressWarnings("ReferenceEquality")
    public boolean attend() {
        // Read the limits first: an injection is queued before the limits that end its clock hold, and must be sent
        // before the clock rises.
        LiveNode.Limits latest = liveNode.limits();
        hasInjected = false;
        for (Runnable task = tasks.poll(); task != null; task = tasks.poll()) {
            task.run();
        }
        boolean isFreed = latest != limits && latest.holdNumber() == 0;
        limits = latest;
        if (limits.holdNumber() != 0
                && (clockHold.holdNumber() != limits.holdNumber() || clockHold.clock() != promised)) {
            clockHold = new LiveNode.ClockHold(limits.holdNumber(), id, promised, true, promisedWork);
        }
        return isFreed || hasInjected;
    }

    @Override
    public long clockFor(long earliestWork) {
        long latest = earliestWork == Model.NEVER ? latestEvent : Math.max(latestEvent, earliestWork);
        liveNode.raiseFrontier(host().counters().reachedEnd ? Model.NEVER : latest + 1);
        long ceiling = limits.holdNumber() != 0 ? 0 : followsFrontier() ? liveNode.frontier() : limits.limit();
        long clock = Math.min(earliestWork, Math.max(ceiling, promised));
        promisedWork = clock == earliestWork || (clock == promised && promisedWork);
        boolean freesGvt = clock > promised && promised <= liveNode.gvt();
        promised = clock;
        if (freesGvt) {
            liveNode.timeLag();
        }
        return clock;
    }

    long promised() {
        return promised;
    }

    boolean followsFrontier() {
        return id == 0 && limits.limit() == Model.NEVER && limits.waitsForEvents();
    }

    /**
     * Returns whether the host keeps GVT at or below a time only because of the live run, and not for work of its own.
     */
    boolean holdsAt(long time) {
        return promised <= time && promised < host().earliestWork();
    }

    @Override
    public boolean mayExecute(long time, int uncommitted) {
        return time < limits.limit() || uncommitted < EVENTS_PAST_LIMIT;
    }

    @Override
    public void executing(int lp, int source, long time) {
        latestEvent = Math.max(latestEvent, time);
    }

    @Override
    public void sending(Message message) {
        if (!message.isControl()) {
            latestEvent = Math.max(latestEvent, message.time());
        }
    }

    @Override
    public void rolledBack(int lp, long time, int events) {
        if (rollbacks.size() == ROLLBACKS_KEPT) {
            rollbacks.remove();
        }
        rollbacks.add(List.of(host().counters().rollbacks, (long) lp, time, (long) events));
    }

    @Override
    public void gvtRead(long gvt) {
        liveNode.noteGvt(gvt);
    }

    void inject(Input input) {
        if (input.time() < promised) {
            throw new IllegalStateException("host " + id + " was to inject an event below its own clock");
        }
        new HostAccess(host()).inject(input);
        hasInjected = true;
    }

    Map<String, @Nullable Object> query(int lp, long gvt) {
        long time = Math.max(gvt, host().gvt());
        HostAccess access = new HostAccess(host());
        access.commitBelow(time);
        return Json.object(
                "lp",
                lp,
                "time",
                liveNode.shown(time),
                "words",
                access.words(lp),
                "state",
                StateText.of(access.state(lp)));
    }

    /** Returns the host's row of a {@link HostsSnapshot}, and adds its statistics to {@code all}. */
    Map<String, @Nullable Object> snapshot(long gvt, Statistics all) {
        HostAccess access = new HostAccess(host());
        access.commitBelow(Math.max(gvt, host().gvt()));
        synchronized (all) {
            all.addAll(access.statistics());
        }
        HostCounters counters = host().counters();
        return Json.object(
                "clock",
                host().earliestWork(),
                "next",
                access.earliestUncommitted(host().earliestWork()),
                "committed",
                counters.committed,
                "uncommitted",
                host().uncommitted(),
                "undone",
                counters.undone,
                "rollbacks",
                counters.rollbacks,
                "latest",
                List.copyOf(rollbacks));
    }
}
